// E57 (ASTM E2807): any number of scans, each with its own pose and fields.
#pragma once

#include "read/sink.h"
#include "read/source.h"

// Looks at the first bytes, and uses none.
bool ww_is_e57(ww_source *source);
void ww_read_e57(ww_source *source, ww_sink sink);
