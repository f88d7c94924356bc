#include "surfaces/doorways.h"

static const double MAX_WIDTH = 1.15;
static const double SAME_STOREY = 1.2;

typedef struct {
    ww_bitmap *bitmap;
    ww_blobs blobs;
    const ww_blob *blob;
    double z; // of its foot
} gap;

typedef struct {
    ww_scope *scope;
    const ww_ray_scene *structure, *everything;
    WW_ARRAY(gap) gaps;
    WW_ARRAY(double) doors; // the foot of each open door that has a lintel
} search;

// Whether a wall shows close behind the middle of a gap, yet further back than a shut leaf would.
static bool is_niche(const ww_ray_scene *scene, ww_vec3 middle, ww_vec3 normal) {
    ww_hit back = ww_cast(scene, middle, ww_scale(normal, -1));
    return back.front && back.distance > 0.15 && back.distance < 0.55;
}

// From the edge of a surface, along its face.
static double distance_to_cross_wall(const ww_ray_scene *scene, ww_vec3 edge, ww_vec3 outward,
                                     ww_vec3 normal) {
    const double run_up = 0.1;
    ww_vec3 start = ww_along(ww_along(edge, outward, -run_up), normal, 0.08);
    ww_hit hit = ww_cast(scene, start, outward);
    // In a noisy scan the pixels of the jamb's own reveal stand proud of the face.
    double passed = !hit.front && hit.distance < 2.5 * run_up ? hit.distance + 0.01 : 0;
    if (passed > 0) {
        hit = ww_cast(scene, ww_along(start, outward, passed), outward);
    }
    return passed + hit.distance - run_up;
}

// The width in pixels of a door that starts beside the scanned pixel (x, y), in the direction of `step`; or
// 0.
static int doorway_width(const ww_ray_scene *scene, const ww_bitmap *bitmap, int x, int y, int step) {
    int widest = (int)(MAX_WIDTH / bitmap->pixel);
    int width = 0;
    while (width <= widest && !ww_pixel_value(bitmap, x + (width + 1) * step, y)) {
        width++;
    }
    ww_vec3 edge = ww_pixel_centre(bitmap, x, y);
    ww_vec3 outward = ww_scale(bitmap->frame.x, step);
    double across = distance_to_cross_wall(scene, edge, outward, bitmap->frame.z);
    if (across < width * bitmap->pixel) {
        // A column or a fin is too short to hold a door on its own.
        bool long_enough = ww_pixel_value(bitmap, x - step * (int)(0.7 / bitmap->pixel), y);
        width = long_enough && across < MAX_WIDTH ? (int)(across / bitmap->pixel + 0.5) : 0;
    }
    if (width > widest || width * bitmap->pixel < 0.35) {
        return 0;
    }
    if (is_niche(scene, ww_along(edge, outward, (width + 1) * bitmap->pixel / 2), bitmap->frame.z)) {
        return 0;
    }
    // Behind a door the room widens, at least past the jamb. A passage keeps its width.
    ww_vec3 behind = ww_along(ww_along(edge, outward, 0.25), bitmap->frame.z, -0.5);
    double past_jamb = ww_cast(scene, behind, ww_scale(outward, -1)).distance;
    bool widens =
        past_jamb > 0.5 || past_jamb + ww_cast(scene, behind, outward).distance > width * bitmap->pixel + 0.5;
    return widens ? width : 0;
}

static void find_gaps(search *job, ww_bitmap *bitmap) {
    ww_bitmap doors = ww_bitmap_copy(job->scope, bitmap);
    ww_bitmap_clear(&doors);
    for (int y = 0; y < bitmap->height; y++) {
        for (int x = 0; x < bitmap->width; x++) {
            for (int step = -1; step <= 1 && *ww_pixel(bitmap, x, y); step += 2) {
                int width = ww_pixel_value(bitmap, x + step, y)
                                ? 0
                                : doorway_width(job->structure, bitmap, x, y, step);
                ww_window row = {step > 0 ? x + 1 : WW_MAX(x - width, 0), y,
                                 step > 0 ? WW_MIN(x + 1 + width, doors.width) : x, y + 1};
                ww_bitmap_set(&doors, row, WW_PIXEL_FILLED);
            }
        }
    }
    ww_blobs blobs = ww_bitmap_blobs(job->scope, &doors, WW_PIXEL_FILLED);
    for (const ww_blob *blob = blobs.items; blob < blobs.items + blobs.count; blob++) {
        if ((blob->window.y1 - blob->window.y0) * bitmap->pixel >= 1.6) {
            WW_PUSH(job->scope, job->gaps,
                    (gap){bitmap, blobs, blob, ww_pixel_centre(bitmap, 0, blob->window.y0).z});
        }
    }
    ww_free(doors.pixels);
}

static void find_doors_with_lintels(search *job, const ww_bitmap *bitmap) {
    ww_blobs holes = ww_bitmap_blobs(job->scope, bitmap, WW_PIXEL_FILLED);
    for (const ww_blob *hole = holes.items; hole < holes.items + holes.count; hole++) {
        ww_window w = hole->window;
        double width = (w.x1 - w.x0) * bitmap->pixel;
        double height = (w.y1 - w.y0) * bitmap->pixel;
        ww_vec3 middle = ww_pixel_centre(bitmap, (w.x0 + w.x1) / 2, (w.y0 + w.y1) / 2);
        ww_vec3 behind = ww_along(middle, bitmap->frame.z, -0.7);
        if (width > 0.55 && width < 2 && height > 1.75 && height < 2.6 &&
            ww_in_sight(job->everything, ww_along(middle, bitmap->frame.z, 0.7), behind) &&
            ww_cast(job->structure, behind, (ww_vec3){0, 0, 1}).front) {
            WW_PUSH(job->scope, job->doors, ww_pixel_centre(bitmap, 0, w.y0).z);
        }
    }
}

// The doors of a storey are built alike: where lintels are the rule, a gap without one is a passage.
static bool is_door(const search *job, const gap *candidate) {
    int balance = 0;
    for (size_t i = 0; i < job->gaps.count; i++) {
        balance += fabs(job->gaps.items[i].z - candidate->z) < SAME_STOREY;
    }
    for (size_t i = 0; i < job->doors.count; i++) {
        balance -= fabs(job->doors.items[i] - candidate->z) < SAME_STOREY;
    }
    return balance > 0;
}

void ww_fill_doorways(ww_scope *scope, ww_surfaces *surfaces, const ww_ray_scene *everything) {
    ww_scope *scratch = ww_scope_create(scope);
    search job = {.scope = scratch,
                  .structure = ww_ray_scene_create(scratch, surfaces->bitmaps, surfaces->count, NULL),
                  .everything = everything};
    for (size_t i = 0; i < surfaces->count; i++) {
        if (surfaces->items[i].kind == WW_SURFACE_UPRIGHT) {
            find_doors_with_lintels(&job, &surfaces->bitmaps[i]);
            find_gaps(&job, &surfaces->bitmaps[i]);
        }
    }
    for (size_t i = 0; i < job.gaps.count; i++) {
        const gap *found = &job.gaps.items[i];
        if (is_door(&job, found)) {
            ww_bitmap_set_blob(found->bitmap, &found->blobs, found->blob, WW_PIXEL_FILLED);
        }
    }
    ww_scope_destroy(scratch);
}
