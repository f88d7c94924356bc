// A run of points that is compressed on its own. It starts with its first point, uncompressed.
#pragma once

#include "read/las_points.h"
#include "read/laz/layout.h"

typedef struct {
    uint64_t start, end; // in the file
    uint64_t point_count;
} ww_laz_chunk;
