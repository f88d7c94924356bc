// PLY, in ASCII and in binary of either byte order.
#pragma once

#include "read/sink.h"
#include "read/source.h"

// Looks at the first bytes, and uses none.
bool ww_is_ply(ww_source *source);
void ww_read_ply(ww_source *source, ww_sink sink);
