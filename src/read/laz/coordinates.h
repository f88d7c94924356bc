// How LAZ predicts x, y and z, from version 2 on.
#pragma once

#include "base/array.h"
#include "read/laz/coder.h"

// Follows the median of a series with five values. Start it as {0}.
typedef struct {
    int32_t sorted[5];
    bool drops_lowest;
} ww_laz_median;

typedef struct {
    ww_laz_errors errors;
    ww_laz_model *contexts[22];
    uint32_t size_class; // of the latest error
} ww_laz_axis;

// Start it as {0}.
typedef struct {
    ww_laz_axis x, y, z;
    ww_laz_median x_steps[16], y_steps[16];
    uint32_t heights[8];
} ww_laz_coordinates;

WW_LAZ_INLINE uint32_t ww_laz_axis_error(ww_laz_coder *coder, ww_laz_axis *axis, uint32_t context) {
    axis->size_class = ww_laz_symbol(coder, &axis->contexts[context], 33);
    return ww_laz_error_in_class(coder, &axis->errors, axis->size_class);
}

WW_LAZ_INLINE int32_t ww_laz_clamp(int32_t value, int32_t low, int32_t high) {
    int32_t capped = WW_MIN(value, high);
    return WW_MAX(capped, low);
}

WW_LAZ_INLINE uint32_t ww_laz_step(ww_laz_coder *coder, ww_laz_axis *axis, uint32_t context,
                                   ww_laz_median *median) {
    int32_t *sorted = median->sorted, middle = sorted[2];
    int32_t step = (int32_t)((uint32_t)middle + ww_laz_axis_error(coder, axis, context));
    const int32_t *kept = sorted + median->drops_lowest;
    int32_t a = kept[0], b = kept[1], c = kept[2], d = kept[3];
    sorted[0] = WW_MIN(step, a);
    sorted[1] = ww_laz_clamp(step, a, b);
    sorted[2] = ww_laz_clamp(step, b, c);
    sorted[3] = ww_laz_clamp(step, c, d);
    sorted[4] = WW_MAX(step, d);
    median->drops_lowest = (step > middle) | ((step == middle) & !median->drops_lowest);
    return (uint32_t)step;
}

// Moves x and y on. `series` picks the earlier steps that predict this one.
WW_LAZ_INLINE void ww_laz_next_xy(ww_laz_coder *coder, ww_laz_coordinates *state, uint32_t series,
                                  uint32_t returns, uint32_t *x, uint32_t *y) {
    uint32_t single = returns == 1;
    *x += ww_laz_step(coder, &state->x, single, &state->x_steps[series]);
    *y += ww_laz_step(coder, &state->y, single + WW_MIN(state->x.size_class & ~1U, 20),
                      &state->y_steps[series]);
}

// For return `number` of `returns`, after its x and y.
WW_LAZ_INLINE uint32_t ww_laz_next_z(ww_laz_coder *coder, ww_laz_coordinates *state, uint32_t number,
                                     uint32_t returns) {
    uint32_t level = number < returns ? returns - number : number - returns;
    uint32_t size_class = (state->x.size_class + state->y.size_class) / 2;
    uint32_t *height = &state->heights[WW_MIN(level, 7)];
    *height += ww_laz_axis_error(coder, &state->z, (returns == 1) + WW_MIN(size_class & ~1U, 18));
    return *height;
}
