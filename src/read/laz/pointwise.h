// The chunks of point formats 0 to 5, where all fields share one stream.
#pragma once

#include "read/laz/chunk.h"
#include "read/laz/coder.h"

typedef struct ww_laz_pointwise ww_laz_pointwise;

// Gives the chunk's first point.
ww_laz_pointwise *ww_laz_pointwise_open(ww_scope *scope, const ww_source *source, const ww_laz_layout *layout,
                                        ww_laz_chunk chunk, ww_las_point *first);
void ww_laz_pointwise_decode(ww_laz_pointwise *decoder, ww_las_point *points, size_t count);
const ww_laz_coder *ww_laz_pointwise_coder(const ww_laz_pointwise *decoder);
