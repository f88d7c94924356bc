#include "surfaces/holes.h"

#include "base/parallel.h"

static const ww_vec3 UP = {0, 0, 1};
static const ww_vec3 DOWN = {0, 0, -1};
static const double DOOR_WIDTH = 2.6;
static const double PORTAL_WIDTH = 6;
static const double WINDOW_HEIGHT = 1.8;
static const double ALCOVE_WIDTH = 1.3;
static const double BEAM_DEPTH = 0.35;
static const double LEAF_DEPTH = 0.25;
static const double CUPBOARD_DEPTH = 0.8;

typedef struct {
    ww_surfaces *surfaces;
    const ww_ray_scene *everything;
    const ww_ray_scene *structure;
} filling;

// A floor goes on under a ceiling, and a ceiling over a floor, unless the scanner saw through the hole.
static bool level_goes_on(const filling *job, const ww_bitmap *bitmap, ww_vec3 from, ww_vec3 to) {
    ww_vec3 normal = bitmap->frame.z;
    ww_vec3 lift = ww_scale(normal, 0.06);
    ww_hit opposite = ww_cast(job->structure, ww_add(to, lift), normal);
    return opposite.front && opposite.distance > 0.5 &&
           !ww_cast(job->everything, ww_add(to, lift), ww_scale(normal, -1)).front &&
           ww_in_sight(job->structure, ww_add(from, lift), ww_add(to, lift)) &&
           ww_in_sight(job->structure, ww_sub(from, lift), ww_sub(to, lift));
}

static void fill_level(ww_scope *scope, const filling *job, ww_bitmap *bitmap) {
    static const int steps[4][2] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    bool *tried = WW_NEW(scope, bool, ww_bitmap_size(bitmap));
    ww_ints front = {0};
    for (size_t i = 0; i < ww_bitmap_size(bitmap); i++) {
        if (bitmap->pixels[i]) {
            WW_PUSH(scope, front, (int32_t)i);
        }
    }
    size_t next = 0;
    // Furniture hides much more of a floor than of a ceiling.
    double depth = bitmap->frame.z.z > 0 ? 3 * WW_SHADOW_DEPTH : WW_SHADOW_DEPTH;
    for (int ring = 0; ring * bitmap->pixel < depth; ring++) {
        for (size_t end = front.count; next < end; next++) {
            for (int k = 0; k < 4; k++) {
                int x = front.items[next] % bitmap->width + steps[k][0];
                int y = front.items[next] / bitmap->width + steps[k][1];
                int32_t index = y * bitmap->width + x;
                if (x < 0 || y < 0 || x >= bitmap->width || y >= bitmap->height || bitmap->pixels[index] ||
                    tried[index]) {
                    continue;
                }
                tried[index] = true;
                // From two pixels back, since the last may already overshoot a wall.
                ww_vec3 from = ww_pixel_centre(bitmap, x - 2 * steps[k][0], y - 2 * steps[k][1]);
                if (level_goes_on(job, bitmap, from, ww_pixel_centre(bitmap, x, y))) {
                    bitmap->pixels[index] = WW_PIXEL_FILLED;
                    WW_PUSH(scope, front, index);
                }
            }
        }
    }
}

// Hangs a curtain from every lower edge, down to the next support or the floor.
static void hang_curtains(const filling *job, ww_bitmap *bitmap) {
    int lowest = ww_bitmap_occupied(bitmap).y0;
    for (int x = 0; x < bitmap->width; x++) {
        for (int y = bitmap->height - 1; y > 0; y--) {
            if (*ww_pixel(bitmap, x, y) != WW_PIXEL_SCANNED || *ww_pixel(bitmap, x, y - 1)) {
                continue;
            }
            ww_hit floor = ww_cast(job->structure,
                                   ww_along(ww_pixel_centre(bitmap, x, y + 1), bitmap->frame.z, 0.15), DOWN);
            int bottom =
                floor.bitmap == WW_NONE ? lowest : y + 1 - (int)(floor.distance / bitmap->pixel + 0.5);
            for (int below = y - 1; below >= WW_MAX(bottom, 0) && !*ww_pixel(bitmap, x, below); below--) {
                *ww_pixel(bitmap, x, below) = WW_PIXEL_FILLED;
            }
        }
    }
}

// Whether what hangs over the hole is no lintel, but the edge of a lower ceiling.
static bool is_under_ceiling_step(const filling *job, const ww_bitmap *bitmap, ww_window hole) {
    int votes = 0;
    for (int k = 1; k <= 3; k++) {
        ww_vec3 head = ww_pixel_centre(bitmap, hole.x0 + (hole.x1 - hole.x0) * k / 4, hole.y1);
        ww_hit ceiling =
            ww_cast(job->structure, ww_along(ww_along(head, bitmap->frame.z, -0.95), DOWN, 0.4), UP);
        votes += ceiling.front && fabs(ceiling.distance - 0.4) < 0.12;
    }
    return votes >= 2;
}

// Whether another wall stands at the side of the hole that `step` points to.
static bool meets_wall(const filling *job, const ww_bitmap *bitmap, ww_window hole, int step) {
    ww_vec3 edge =
        ww_pixel_centre(bitmap, step > 0 ? hole.x1 - 2 : hole.x0 + 1, (2 * hole.y0 + 3 * hole.y1) / 5);
    ww_vec3 outward = ww_scale(bitmap->frame.x, step);
    return ww_cast(job->structure, ww_along(edge, bitmap->frame.z, 0.1), outward).distance < 0.5 ||
           ww_cast(job->structure, ww_along(edge, bitmap->frame.z, -0.2), outward).distance < 0.5;
}

// Whether a leaf stands right behind the pixel, or something before it that would hide a wall there.
static bool is_accounted_for(const filling *job, const ww_bitmap *bitmap, int x, int y) {
    ww_vec3 centre = ww_pixel_centre(bitmap, x, y);
    ww_hit before = ww_cast(job->everything, centre, bitmap->frame.z);
    ww_hit behind = ww_cast(job->everything, centre, ww_scale(bitmap->frame.z, -1));
    return (behind.front && behind.distance < LEAF_DEPTH) ||
           (!before.front && before.distance < CUPBOARD_DEPTH);
}

// Whether the real wall shows a little way behind a pixel of a hole: under a cornice, or at the back of an
// alcove. A door's leaf shows there too, but is smaller than its wall and not far back.
static bool shows_wall(const filling *job, const ww_bitmap *bitmap, int x, int y, bool is_roomy) {
    ww_hit behind = ww_cast(job->structure, ww_along(ww_pixel_centre(bitmap, x, y), bitmap->frame.z, -0.01),
                            ww_scale(bitmap->frame.z, -1));
    const ww_surface *surfaces = job->surfaces->items;
    return behind.front && behind.distance < CUPBOARD_DEPTH &&
           (surfaces[behind.bitmap].area > surfaces[bitmap - job->surfaces->bitmaps].area ||
            (is_roomy && behind.distance > LEAF_DEPTH));
}

// A beam over a wide opening is shallower than a lintel.
static bool has_lintel(const filling *job, const ww_bitmap *bitmap, ww_window hole) {
    int x = (hole.x0 + hole.x1) / 2;
    // Under a gallery the slab's edge adds to the beam, but the ceiling behind still tells.
    ww_hit ceiling =
        ww_cast(job->structure, ww_along(ww_pixel_centre(bitmap, x, hole.y1), bitmap->frame.z, -0.95), UP);
    return ww_pixel_value(bitmap, x, hole.y1 + (int)(BEAM_DEPTH / bitmap->pixel)) &&
           !(ceiling.front && ceiling.distance < BEAM_DEPTH - bitmap->pixel / 2);
}

static bool is_hole_in_wall(const filling *job, const ww_bitmap *bitmap, const ww_blobs *blobs,
                            const ww_blob *hole) {
    int columns = hole->window.x1 - hole->window.x0;
    int rows = hole->window.y1 - hole->window.y0;
    bool is_roomy = columns * bitmap->pixel > ALCOVE_WIDTH && rows * bitmap->pixel > WINDOW_HEIGHT;
    int left = 0;
    int right = 0;
    int sill = 0;
    uint32_t accounted = 0;
    uint32_t recessed = 0;
    for (uint32_t k = 0; k < hole->pixels.count; k++) {
        int x = blobs->pixels[hole->pixels.first + k] % bitmap->width;
        int y = blobs->pixels[hole->pixels.first + k] / bitmap->width;
        left += ww_pixel_value(bitmap, x - 1, y) == WW_PIXEL_SCANNED;
        right += ww_pixel_value(bitmap, x + 1, y) == WW_PIXEL_SCANNED;
        sill += ww_pixel_value(bitmap, x, y - 1) == WW_PIXEL_SCANNED;
        accounted += is_accounted_for(job, bitmap, x, y);
        recessed += shows_wall(job, bitmap, x, y, is_roomy);
    }
    if (recessed > 0.35 * hole->pixels.count) {
        return false;
    }
    bool framed =
        2 * WW_MIN(left, right) > rows &&
        columns * bitmap->pixel <= (has_lintel(job, bitmap, hole->window) ? PORTAL_WIDTH : DOOR_WIDTH);
    bool door_sized = columns * bitmap->pixel <= DOOR_WIDTH && rows * bitmap->pixel < WW_DOOR_HEIGHT &&
                      (2 * left > rows || meets_wall(job, bitmap, hole->window, -1)) &&
                      (2 * right > rows || meets_wall(job, bitmap, hole->window, 1));
    bool is_hidden = accounted > 0.6 * hole->pixels.count && 4 * (left + right) > rows &&
                     has_lintel(job, bitmap, hole->window);
    bool is_window =
        2 * sill > columns && (rows * bitmap->pixel < WINDOW_HEIGHT ||
                               (2 * (left + right) > rows && has_lintel(job, bitmap, hole->window)));
    return is_window || is_hidden ||

           ((framed || door_sized) && !is_under_ceiling_step(job, bitmap, hole->window));
}

static void fill_upright(ww_scope *scope, const filling *job, ww_bitmap *bitmap) {
    hang_curtains(job, bitmap);
    ww_blobs holes = ww_bitmap_blobs(scope, bitmap, WW_PIXEL_FILLED);
    for (const ww_blob *hole = holes.items; hole < holes.items + holes.count; hole++) {
        if (!is_hole_in_wall(job, bitmap, &holes, hole)) {
            ww_bitmap_set_blob(bitmap, &holes, hole, WW_PIXEL_EMPTY);
        }
    }
}

static void fill_slabs(ww_scope *worker, void *data, size_t begin, size_t end) {
    const filling *job = data;
    ww_scope *scratch = ww_scope_create(worker);
    for (size_t i = begin; i < end; i++) {
        if (job->surfaces->items[i].kind == WW_SURFACE_LEVEL) {
            fill_level(scratch, job, &job->surfaces->bitmaps[i]);
        } else if (job->surfaces->items[i].kind == WW_SURFACE_SLOPED) {
            ww_bitmap_fill_enclosed(scratch, &job->surfaces->bitmaps[i]); // skylights
        }
    }
    ww_scope_destroy(scratch);
}

static void fill_walls(ww_scope *worker, void *data, size_t begin, size_t end) {
    const filling *job = data;
    ww_scope *scratch = ww_scope_create(worker);
    for (size_t i = begin; i < end; i++) {
        if (job->surfaces->items[i].kind == WW_SURFACE_UPRIGHT) {
            fill_upright(scratch, job, &job->surfaces->bitmaps[i]);
        }
    }
    ww_scope_destroy(scratch);
}

void ww_fill_holes(ww_scope *scope, ww_surfaces *surfaces, const ww_ray_scene *everything) {
    ww_range_fn *const passes[] = {fill_slabs, fill_walls}; // curtains need floors to end on
    for (size_t pass = 0; pass < WW_COUNT_OF(passes); pass++) {
        ww_scope *scratch = ww_scope_create(scope);
        filling job = {surfaces, everything,
                       ww_ray_scene_create(scratch, surfaces->bitmaps, surfaces->count, NULL)};
        ww_parallel_for(scratch, surfaces->count, 1, passes[pass], &job);
        ww_scope_destroy(scratch);
    }
}
