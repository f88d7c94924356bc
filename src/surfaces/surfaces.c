#include "surfaces/surfaces.h"

#include "base/parallel.h"
#include "surfaces/clutter.h"
#include "surfaces/grouping.h"
#include "surfaces/holes.h"
#include "surfaces/patches.h"

typedef struct {
    const ww_segments *segments;
    const ww_cloud *cloud;
    const ww_settings *settings;
    const ww_group *groups;
    ww_surfaces *surfaces;
} drawing;

static void draw_surfaces(ww_scope *worker, void *data, size_t begin, size_t end) {
    const drawing *job = data;
    for (size_t i = begin; i < end; i++) {
        const ww_group *group = &job->groups[i];
        ww_frame frame = ww_plane_frame(group->plane);
        ww_rect extent = ww_rect_empty();
        for (size_t k = 0; k < group->segments.count; k++) {
            extent = ww_rect_join(extent, ww_segment_extent(&job->segments->items[group->segments.items[k]],
                                                            job->cloud, &frame));
        }
        double margin = job->settings->dilation + (group->kind == WW_SURFACE_LEVEL ? WW_SHADOW_DEPTH : 0);
        double pixel = job->settings->label_pixel;
        ww_rect covered = ww_rect_grown(extent, ceil(margin / pixel) * pixel);
        if (group->kind == WW_SURFACE_UPRIGHT) {
            covered.low.y -= ceil(WW_DOOR_HEIGHT / pixel) * pixel;
            covered.low.x -= ceil(WW_DOORWAY_WIDTH / pixel) * pixel;
            covered.high.x += ceil(WW_DOORWAY_WIDTH / pixel) * pixel;
        }
        ww_bitmap *bitmap = &job->surfaces->bitmaps[i];
        *bitmap = ww_bitmap_create(worker, frame, covered, pixel);
        for (size_t k = 0; k < group->segments.count; k++) {
            ww_mark_segment(bitmap, &job->segments->items[group->segments.items[k]], job->cloud);
            job->surfaces->of_segment[group->segments.items[k]] = (int32_t)i;
        }
        job->surfaces->items[i] = (ww_surface){group->kind, group->plane, extent, ww_bitmap_area(bitmap)};
    }
}

static void drop_surfaces(ww_scope *scope, ww_surfaces *surfaces, const bool *dropped) {
    int32_t *renamed = WW_NEW(scope, int32_t, surfaces->count);
    int32_t kept = 0;
    for (size_t i = 0; i < surfaces->count; i++) {
        renamed[i] = dropped[i] ? WW_NONE : kept;
        if (!dropped[i]) {
            surfaces->items[kept] = surfaces->items[i];
            surfaces->bitmaps[kept++] = surfaces->bitmaps[i];
        }
    }
    surfaces->count = (size_t)kept;
    for (size_t i = 0; i < surfaces->segment_count; i++) {
        if (surfaces->of_segment[i] != WW_NONE) {
            surfaces->of_segment[i] = renamed[surfaces->of_segment[i]];
        }
    }
}

static void drop_small(ww_scope *scope, ww_surfaces *surfaces, const ww_settings *settings) {
    bool *small = WW_NEW(scope, bool, surfaces->count);
    for (size_t i = 0; i < surfaces->count; i++) {
        const ww_surface *surface = &surfaces->items[i];
        small[i] = surface->area <
                   (surface->kind == WW_SURFACE_UPRIGHT ? settings->min_wall_area : settings->min_slab_area);
    }
    drop_surfaces(scope, surfaces, small);
}

// Once doors and windows are filled, their leaves, frames and reveals face the inside of a wall.
static void drop_buried(ww_scope *scope, ww_surfaces *surfaces, double clearance,
                        const ww_settings *settings) {
    enum { RAYS = 64 };
    const ww_ray_scene *scene = ww_ray_scene_create(scope, surfaces->bitmaps, surfaces->count, NULL);
    ww_patches patches = ww_patches_create(scope, surfaces->bitmaps, surfaces->count, settings->patch_size);
    bool *buried = WW_NEW(scope, bool, surfaces->count);
#pragma omp parallel for num_threads(ww_threads(scope)) schedule(dynamic, 16)
    for (size_t i = 0; i < surfaces->count; i++) {
        const ww_frame *frame = &surfaces->bitmaps[i].frame;
        ww_random random = ww_random_stream(settings->seed, i);
        ww_fan fan = ww_fan_create(RAYS, &random);
        int fronts = 0;
        for (int k = 0; k < RAYS; k++) {
            ww_vec3 origin = ww_along(ww_patch_sample(&patches, i, k, RAYS)->centre, frame->z, clearance);
            fronts += ww_cast(scene, origin, ww_fan_diffuse(&fan, frame, 1)).front;
        }
        buried[i] = fronts < 0.25 * RAYS;
    }
    drop_surfaces(scope, surfaces, buried);
}

ww_surfaces ww_find_surfaces(ww_scope *scope, const ww_segments *segments, const ww_cloud *cloud,
                             const ww_settings *settings) {
    ww_scope *scratch = ww_scope_create(scope);
    const ww_ray_scene *everything = ww_ray_scene_create(scratch, segments->bitmaps, segments->count, NULL);
    const bool *clutter = ww_find_clutter(scratch, segments, everything, settings);
    ww_groups groups = ww_group_segments(scratch, segments, cloud, clutter, settings);
    ww_surfaces surfaces = {WW_NEW(scope, ww_surface, groups.count),
                            WW_NEW(scope, ww_bitmap, groups.count),
                            groups.count,
                            WW_NEW(scope, int32_t, segments->count),
                            segments->count,
                            segments->tolerance};
    for (size_t i = 0; i < segments->count; i++) {
        surfaces.of_segment[i] = WW_NONE;
    }
    drawing job = {segments, cloud, settings, groups.items, &surfaces};
    ww_parallel_for(scope, groups.count, 1, draw_surfaces, &job);
    drop_small(scratch, &surfaces, settings);
    ww_fill_holes(scratch, &surfaces, everything);
    drop_buried(scratch, &surfaces, segments->tolerance / 2, settings);
    ww_scope_destroy(scratch);
    return surfaces;
}
