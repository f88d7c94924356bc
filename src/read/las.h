// LAS 1.0 to 1.4, plain or compressed as LAZ or COPC.
#pragma once

#include "read/sink.h"
#include "read/source.h"

// Looks at the first bytes, and uses none.
bool ww_is_las(ww_source *source);
void ww_read_las(ww_source *source, ww_sink sink);
