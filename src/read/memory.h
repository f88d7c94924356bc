// Points that a caller holds in memory.
#pragma once

#include "base/scope.h"
#include "read/sink.h"

// Both arrays hold x, y, z in turn. `normals` may be NULL.
void ww_read_memory(ww_scope *scope, const double *points, const double *normals, size_t count, ww_sink sink);
