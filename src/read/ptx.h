// Leica's PTX: scans as grids of points, each below its pose.
#pragma once

#include "read/sink.h"
#include "read/source.h"

// Looks at the first lines, and uses none.
bool ww_is_ptx(ww_source *source);
void ww_read_ptx(ww_source *source, ww_sink sink);
