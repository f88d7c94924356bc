#include "surfaces/fronts.h"

static const ww_vec3 UP = {0, 0, 1};
static const ww_vec3 DOWN = {0, 0, -1};
static const double MIN_AREA = 1.5;
static const double MIN_HEADROOM = 1.9;
static const double DEEPEST_REVEAL = 0.8;

// Fills the column of `point` from floor to ceiling if it parts indoors from outdoors, and says so.
static bool fill_column(const ww_ray_scene *scene, const ww_ray_scene *scanned, ww_bitmap *bitmap, int x,
                        ww_vec3 point, double foot) {
    ww_vec3 before = ww_along(point, bitmap->frame.z, 0.25);
    ww_hit ceiling = ww_cast(scene, before, UP);
    // Furniture at the glass hides the floor there.
    ww_hit floor = ww_cast(scene, before, DOWN);
    double drop = floor.front ? floor.distance : point.z - foot;
    if (!ceiling.front || ceiling.distance + drop < MIN_HEADROOM ||
        ww_cast(scanned, ww_along(point, bitmap->frame.z, -DEEPEST_REVEAL), UP).front ||
        ww_cast(scene, ww_along(point, bitmap->frame.z, -0.02), ww_scale(bitmap->frame.z, -1)).distance <
            DEEPEST_REVEAL) {
        return false;
    }
    double y = ww_to_inner(&bitmap->frame, point).y;
    ww_window rows = ww_bitmap_window(bitmap, (ww_rect){{0, y - drop}, {0, y + ceiling.distance}});
    for (int row = rows.y0; row < rows.y1; row++) {
        if (!*ww_pixel(bitmap, x, row)) {
            *ww_pixel(bitmap, x, row) = WW_PIXEL_FILLED;
        }
    }
    return true;
}

// Sweeps along one row, and goes on from each stretch of support for as long as it can.
static void sweep(const ww_ray_scene *scene, const ww_ray_scene *scanned, ww_bitmap *bitmap, int y,
                  int step) {
    double foot =
        ww_pixel_centre(bitmap, 0, WW_MAX(ww_bitmap_occupied(bitmap).y0, y - (int)(1.5 / bitmap->pixel))).z;
    bool going = false;
    for (int x = step > 0 ? 0 : bitmap->width - 1; x >= 0 && x < bitmap->width; x += step) {
        if (*ww_pixel(bitmap, x, y)) {
            going = true;
        } else if (going) {
            ww_vec3 point = ww_pixel_centre(bitmap, x, y);
            ww_vec3 last = ww_pixel_centre(bitmap, x - 2 * step, y);
            going = ww_in_sight(scene, ww_along(last, bitmap->frame.z, 0.25),
                                ww_along(point, bitmap->frame.z, 0.25)) &&
                    ww_in_sight(scene, ww_along(point, bitmap->frame.z, 0.01),
                                ww_along(point, bitmap->frame.z, 0.25)) &&
                    fill_column(scene, scanned, bitmap, x, point, foot);
        }
    }
}

void ww_fill_fronts(ww_scope *scope, ww_surfaces *surfaces, const ww_ray_scene *scanned) {
    ww_scope *scratch = ww_scope_create(scope);
    const ww_ray_scene *scene = ww_ray_scene_create(scratch, surfaces->bitmaps, surfaces->count, NULL);
#pragma omp parallel for num_threads(ww_threads(scope)) schedule(dynamic, 4)
    for (size_t i = 0; i < surfaces->count; i++) {
        ww_bitmap *bitmap = &surfaces->bitmaps[i];
        ww_window occupied = ww_bitmap_occupied(bitmap);
        int rows = occupied.y1 - occupied.y0;
        if (surfaces->items[i].kind == WW_SURFACE_UPRIGHT && surfaces->items[i].area >= MIN_AREA) {
            // A row for each storey.
            for (int k = 0, count = (int)(rows * bitmap->pixel / 2.5 + 0.3); k < count; k++) {
                sweep(scene, scanned, bitmap, occupied.y0 + rows * (2 * k + 1) / (2 * count), 1);
                sweep(scene, scanned, bitmap, occupied.y0 + rows * (2 * k + 1) / (2 * count), -1);
            }
        }
    }
    ww_scope_destroy(scratch);
}
