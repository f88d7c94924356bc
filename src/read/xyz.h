// Text with a point on each line: XYZ, CSV and TXT, and PTS, which adds a count above each scan.
#pragma once

#include "read/sink.h"
#include "read/source.h"

// Takes any text with rows of numbers, so ask the other readers first.
bool ww_is_xyz(ww_source *source);
void ww_read_xyz(ww_source *source, ww_sink sink);
