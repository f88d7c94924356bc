#include "surfaces/patches.h"

ww_window ww_patch_window(const ww_bitmap *bitmap, const ww_patch_grid *grid, int x, int y) {
    return (ww_window){x * grid->step, y * grid->step, WW_MIN((x + 1) * grid->step, bitmap->width),
                       WW_MIN((y + 1) * grid->step, bitmap->height)};
}

// Finds the occupied pixel nearest to the mean of all, if there is one.
static bool find_centre(const ww_bitmap *bitmap, ww_window window, ww_vec3 *centre) {
    ww_vec2 sum = {0, 0};
    int count = 0;
    for (int y = window.y0; y < window.y1; y++) {
        for (int x = window.x0; x < window.x1; x++) {
            if (*ww_pixel(bitmap, x, y)) {
                sum = (ww_vec2){sum.x + x, sum.y + y};
                count++;
            }
        }
    }
    double least = INFINITY;
    for (int y = window.y0; y < window.y1 && count; y++) {
        for (int x = window.x0; x < window.x1; x++) {
            ww_vec2 off = {x * count - sum.x, y * count - sum.y};
            if (*ww_pixel(bitmap, x, y) && off.x * off.x + off.y * off.y < least) {
                least = off.x * off.x + off.y * off.y;
                *centre = ww_pixel_centre(bitmap, x, y);
            }
        }
    }
    return count > 0;
}

ww_patches ww_patches_create(ww_scope *scope, const ww_bitmap *bitmaps, size_t count, double size) {
    ww_patch_grid *grids = WW_NEW(scope, ww_patch_grid, count);
    WW_ARRAY(ww_patch) patches = {0};
    for (size_t i = 0; i < count; i++) {
        const ww_bitmap *bitmap = &bitmaps[i];
        ww_patch_grid *grid = &grids[i];
        grid->step = (int)fmax(1, round(size / bitmap->pixel));
        grid->width = (bitmap->width + grid->step - 1) / grid->step;
        grid->height = (bitmap->height + grid->step - 1) / grid->step;
        grid->ids = WW_NEW(scope, int32_t, (size_t)grid->width * grid->height);
        grid->patches.first = (uint32_t)patches.count;
        for (int y = 0; y < grid->height; y++) {
            for (int x = 0; x < grid->width; x++) {
                ww_patch patch = {.bitmap = (int32_t)i, .x = x, .y = y};
                bool occupied = find_centre(bitmap, ww_patch_window(bitmap, grid, x, y), &patch.centre);
                grid->ids[(size_t)y * grid->width + x] = occupied ? (int32_t)patches.count : WW_NONE;
                if (occupied) {
                    WW_PUSH(scope, patches, patch);
                }
            }
        }
        grid->patches.count = (uint32_t)patches.count - grid->patches.first;
    }
    return (ww_patches){patches.items, patches.count, grids};
}
