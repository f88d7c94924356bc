#include "surfaces/surfaces.h"

#include "base/parallel.h"
#include "surfaces/backs.h"
#include "surfaces/clutter.h"
#include "surfaces/doorways.h"
#include "surfaces/fronts.h"
#include "surfaces/grouping.h"
#include "surfaces/holes.h"
#include "surfaces/low_walls.h"
#include "surfaces/prune.h"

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
            covered.low.x -= ceil(WW_FRONT_LENGTH / pixel) * pixel;
            covered.high.x += ceil(WW_FRONT_LENGTH / pixel) * pixel;
        }
        ww_bitmap *bitmap = &job->surfaces->bitmaps[i];
        *bitmap = ww_bitmap_create(worker, frame, covered, pixel);
        bool is_open = true;
        for (size_t k = 0; k < group->segments.count; k++) {
            ww_mark_segment(bitmap, &job->segments->items[group->segments.items[k]], job->cloud);
            job->surfaces->of_segment[group->segments.items[k]] = (int32_t)i;
            is_open &= job->segments->items[group->segments.items[k]].is_open;
        }
        job->surfaces->items[i] =
            (ww_surface){group->kind, group->plane, extent, ww_bitmap_area(bitmap), is_open};
    }
}

ww_surfaces ww_find_surfaces(ww_scope *scope, const ww_segments *segments, const ww_cloud *cloud,
                             const ww_settings *settings) {
    ww_scope *scratch = ww_scope_create(scope);
    const ww_ray_scene *everything = ww_ray_scene_create(scratch, segments->bitmaps, segments->count, NULL);
    bool *clutter = ww_find_clutter(scratch, segments, everything, settings);
    ww_low_walls low_walls = ww_find_low_walls(scope, segments, cloud, everything, clutter);
    ww_groups groups = ww_group_segments(scratch, segments, cloud, clutter, settings);
    ww_surfaces surfaces = {WW_NEW(scope, ww_surface, groups.count),
                            WW_NEW(scope, ww_bitmap, groups.count),
                            groups.count,
                            WW_NEW(scope, int32_t, segments->count),
                            segments->count,
                            segments->tolerance,
                            low_walls};
    for (size_t i = 0; i < segments->count; i++) {
        surfaces.of_segment[i] = WW_NONE;
    }
    drawing job = {segments, cloud, settings, groups.items, &surfaces};
    ww_parallel_for(scope, groups.count, 1, draw_surfaces, &job);
    ww_prune_details(scratch, &surfaces, settings);
    ww_fill_holes(scratch, &surfaces, everything);
    ww_fill_doorways(scratch, &surfaces, everything);
    ww_prune_strays(scratch, &surfaces, settings);
    ww_fill_fronts(scratch, &surfaces, everything);
    ww_assume_backs(scope, &surfaces, settings);
    ww_scope_destroy(scratch);
    return surfaces;
}
