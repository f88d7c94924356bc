// The Point Cloud Library's PCD: text, binary and compressed.
#pragma once

#include "read/sink.h"
#include "read/source.h"

// Looks at the first lines, and uses none.
bool ww_is_pcd(ww_source *source);
void ww_read_pcd(ww_source *source, ww_sink sink);
