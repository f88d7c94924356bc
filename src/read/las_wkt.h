// Coordinate systems in well-known text: version 1, Esri's dialect of it, and version 2.
#pragma once

#include "base/scope.h"
#include "read/sink.h"

#define WW_FOOT 0.3048
#define WW_US_FOOT (1200.0 / 3937)

// The name is that of the horizontal system. A local system gives units alone.
ww_file_facts ww_wkt_facts(ww_scope *scope, const char *wkt);
