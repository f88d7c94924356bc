// Rectangles of pixels.
#pragma once

#include "base/array.h"

// Pixels from `low` up to but without `high`. Axis 0 runs along the wall, and axis 1 up.
typedef struct {
    int low[2], high[2];
} ww_rect;

static inline int ww_rect_extent(ww_rect rect, int axis) {
    return rect.high[axis] - rect.low[axis];
}

// From `outside` pixels beyond an edge to `inside` pixels within it.
static inline ww_rect ww_rect_strip(ww_rect rect, int axis, int end, int outside, int inside) {
    int edge = end ? rect.high[axis] : rect.low[axis];
    rect.low[axis] = edge - (end ? inside : outside);
    rect.high[axis] = edge + (end ? outside : inside);
    return rect;
}

static inline ww_rect ww_rect_shrunk(ww_rect rect, int axis, int pixels) {
    pixels = WW_MIN(pixels, (ww_rect_extent(rect, axis) - 1) / 2);
    rect.low[axis] += pixels;
    rect.high[axis] -= pixels;
    return rect;
}

static inline int ww_rect_overlap(ww_rect a, ww_rect b, int axis) {
    return WW_MIN(a.high[axis], b.high[axis]) - WW_MAX(a.low[axis], b.low[axis]);
}

static inline ww_rect ww_rect_joined(ww_rect a, ww_rect b) {
    return (ww_rect){{WW_MIN(a.low[0], b.low[0]), WW_MIN(a.low[1], b.low[1])},
                     {WW_MAX(a.high[0], b.high[0]), WW_MAX(a.high[1], b.high[1])}};
}
