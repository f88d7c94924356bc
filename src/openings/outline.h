// A gap's edges and filling, measured on the points and not in pixels.
#pragma once

#include "openings/gap.h"

typedef struct {
    ww_range spans[2];  // along the wall, and in height
    ww_range limits[2]; // how far an edge that was hidden may lie; the span itself where it was seen
    double offset;      // of the frame or the leaf, to the left of the axis
} ww_outline;

ww_outline ww_outline_of(ww_scope *scope, const ww_elevation *elevation, const ww_gap *gap);
