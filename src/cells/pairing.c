#include "cells/pairing.h"

#include "base/box_tree.h"
#include "base/ranking.h"

static const double MIN_THICKNESS = 0.03;
static const double MIN_OVERLAP = 0.25; // square metres
// A paired wall stands in for this much more of its surfaces, which covers the gaps where other walls meet it.
static const double PAIR_MARGIN = 0.45;

typedef struct {
    ww_scope *scope;
    const ww_surfaces *surfaces;
    const ww_settings *settings;
    const ww_box *bounds;
    const ww_box_tree *tree;
    ww_bitmap *unpaired; // for each surface, the pixels that no candidate stands behind yet
    WW_ARRAY(ww_wall_candidate) walls;
    WW_ARRAY(double) ranks; // low ones cut first
} pairing;

static ww_wall_kind kind_of(const ww_surface *surface) {
    return surface->kind == WW_SURFACE_UPRIGHT ? WW_WALL_UPRIGHT : surface->kind == WW_SURFACE_LEVEL ? WW_WALL_LEVEL : WW_WALL_SLOPED;
}

static ww_plane plane_behind(ww_plane face, double thickness) {
    return ww_plane_flipped((ww_plane){face.normal, face.offset - thickness});
}

static void add_wall(pairing *job, ww_wall_candidate wall, ww_rect reach, double rank) {
    reach = ww_rect_grown(reach, isinf(job->settings->reach) ? INFINITY : 0);
    wall.reach_low = reach.low;
    wall.reach_high = reach.high;
    WW_PUSH(job->scope, job->walls, wall);
    WW_PUSH(job->scope, job->ranks, rank);
}

// Adds a wall behind each cluster of the pixels of `part`, which lies on surface `front`.
static void add_walls_behind(pairing *job, ww_scope *scratch, const ww_bitmap *part, int32_t front, int32_t back) {
    const ww_surface *surface = &job->surfaces->items[front];
    ww_wall_candidate wall = {.kind = kind_of(surface), .surfaces = {front, back}};
    wall.faces[0] = surface->plane;
    wall.faces[1] = back == WW_NONE ? plane_behind(surface->plane, job->settings->virtual_thickness) : job->surfaces->items[back].plane;
    ww_frame frame = ww_plane_frame(surface->plane);
    ww_bitmap clusters = ww_bitmap_dilated(scratch, part, fmin(job->settings->reach, 1));
    for (size_t i = 0; i < ww_bitmap_size(&clusters); i++) {
        clusters.pixels[i] = clusters.pixels[i] ? WW_PIXEL_FILLED : WW_PIXEL_EMPTY;
    }
    ww_blobs blobs = ww_bitmap_blobs(scratch, &clusters, WW_PIXEL_FILLED);
    for (const ww_blob *blob = blobs.items; blob < blobs.items + blobs.count; blob++) {
        ww_window window = {part->width, part->height, 0, 0};
        double area = 0;
        for (uint32_t k = 0; k < blob->pixels.count; k++) {
            int32_t pixel = blobs.pixels[blob->pixels.first + k];
            if (part->pixels[pixel]) {
                window = ww_window_with(window, pixel % part->width, pixel / part->width);
                area += part->pixel * part->pixel;
            }
        }
        if (area < fmin(MIN_OVERLAP, surface->area / 2)) {
            continue;
        }
        add_wall(job, wall, ww_rect_grown(ww_window_extent(part, window, &frame), job->settings->reach), -area);
        for (int side = 0; side < 2 && back != WW_NONE; side++) {
            ww_bitmap *rest = &job->unpaired[wall.surfaces[side]];
            ww_rect covered = ww_rect_grown(ww_window_extent(part, window, &rest->frame), fmin(PAIR_MARGIN, job->settings->reach / 2));
            ww_bitmap_set(rest, ww_bitmap_window(rest, covered), WW_PIXEL_EMPTY);
        }
    }
}

// Notes, at each pixel of `front` that `back` stands behind, whether it is the nearest so far.
static void offer_partner(const pairing *job, int32_t front, int32_t back, int32_t *partners, float *depths) {
    const ww_bitmap *bitmap = &job->surfaces->bitmaps[front];
    const ww_bitmap *behind = &job->surfaces->bitmaps[back];
    ww_window window = ww_bitmap_window(bitmap, ww_window_extent(behind, (ww_window){0, 0, behind->width, behind->height}, &bitmap->frame));
    for (int y = window.y0; y < window.y1; y++) {
        for (int x = window.x0; x < window.x1; x++) {
            size_t pixel = (size_t)y * bitmap->width + x;
            if (!bitmap->pixels[pixel]) {
                continue;
            }
            ww_vec3 point = ww_pixel_centre(bitmap, x, y);
            double depth = -ww_plane_distance(job->surfaces->items[back].plane, point);
            if (depth >= MIN_THICKNESS && depth <= job->settings->max_thickness &&
                (!partners[pixel] || depth < depths[pixel]) && ww_bitmap_at(behind, point)) {
                partners[pixel] = back + 1;
                depths[pixel] = (float)depth;
            }
        }
    }
}

// Each pair is made once, from the pixels of its smaller surface, which comes later.
static void pair_surface(pairing *job, int32_t front) {
    ww_scope *scratch = ww_scope_create(job->scope);
    const ww_surface *surfaces = job->surfaces->items;
    const ww_bitmap *bitmap = &job->surfaces->bitmaps[front];
    int32_t *partners = WW_NEW(scratch, int32_t, ww_bitmap_size(bitmap)); // counted from 1
    float *depths = WW_NEW(scratch, float, ww_bitmap_size(bitmap));
    ww_ints near = {0};
    ww_ints larger = {0};
    ww_box_tree_find(scratch, job->tree, ww_box_grown(job->bounds[front], job->settings->max_thickness), &near);
    for (size_t k = 0; k < near.count; k++) {
        int32_t back = near.items[k];
        if (surfaces[back].kind == surfaces[front].kind &&
            ww_dot(surfaces[back].plane.normal, surfaces[front].plane.normal) <= -cos(job->settings->pairing_angle * WW_DEGREE)) {
            offer_partner(job, front, back, partners, depths);
            if (back < front) {
                WW_PUSH(scratch, larger, back);
            }
        }
    }
    ww_bitmap overlap = ww_bitmap_copy(scratch, bitmap);
    for (size_t k = 0; k < larger.count; k++) {
        bool any = false;
        for (size_t i = 0; i < ww_bitmap_size(bitmap); i++) {
            overlap.pixels[i] = partners[i] == larger.items[k] + 1;
            any |= overlap.pixels[i];
        }
        if (any) {
            add_walls_behind(job, scratch, &overlap, front, larger.items[k]);
        }
    }
    ww_scope_destroy(scratch);
}

// Whether some wall's face already closes the end at `tip`, where `outward` points away from the wall.
static bool is_closed(const pairing *job, ww_scope *scratch, ww_vec3 tip, ww_vec3 outward, double thickness) {
    ww_ints near = {0};
    ww_box_tree_find(scratch, job->tree, ww_box_grown((ww_box){tip, tip}, thickness / 2 + 0.15), &near);
    for (size_t k = 0; k < near.count; k++) {
        const ww_surface *other = &job->surfaces->items[near.items[k]];
        if (other->kind == WW_SURFACE_UPRIGHT && fabs(ww_dot(other->plane.normal, outward)) > 0.3 &&
            fabs(ww_plane_distance(other->plane, tip)) < 0.15) {
            return true;
        }
    }
    return false;
}

// The end of a thin wall is too narrow to be detected, but no room can go round it without a face there.
static void cap_free_ends(pairing *job, ww_wall_candidate wall) {
    ww_scope *scratch = ww_scope_create(job->scope);
    ww_frame frame = ww_plane_frame(wall.faces[0]);
    ww_frame back_frame = ww_plane_frame(wall.faces[1]);
    ww_rect front = job->surfaces->items[wall.surfaces[0]].extent;
    ww_rect back = job->surfaces->items[wall.surfaces[1]].extent;
    for (int sign = -1; sign <= 1; sign += 2) {
        ww_vec3 a = ww_to_outer(&frame, (ww_vec3){sign < 0 ? front.low.x : front.high.x, (front.low.y + front.high.y) / 2, 0});
        ww_vec3 b = ww_to_outer(&back_frame, (ww_vec3){sign < 0 ? back.high.x : back.low.x, a.z, 0});
        ww_vec3 outward = ww_scale(frame.x, sign);
        ww_vec3 tip = ww_scale(ww_add(a, b), 0.5);
        double thickness = -ww_plane_distance(wall.faces[0], b);
        double overshoot = ww_dot(ww_sub(a, b), outward);
        if (fabs(overshoot) > 0.15 || is_closed(job, scratch, tip, outward, thickness)) {
            continue;
        }
        ww_plane face = {outward, ww_dot(outward, tip) + fabs(overshoot) / 2 - job->surfaces->tolerance / 3};
        ww_wall_candidate cap = {.kind = WW_WALL_UPRIGHT, .faces = {face, plane_behind(face, 0.05)}, .surfaces = {WW_NONE, WW_NONE}};
        ww_frame cap_frame = ww_plane_frame(face);
        double middle = ww_to_inner(&cap_frame, tip).x;
        add_wall(job, cap, (ww_rect){{middle - thickness / 4, front.low.y - 0.3}, {middle + thickness / 4, front.high.y + 0.3}}, 0);
    }
    ww_scope_destroy(scratch);
}

static ww_box add_envelope(pairing *job) {
    ww_box all = ww_box_empty();
    for (size_t i = 0; i < job->surfaces->count; i++) {
        all = ww_box_join(all, job->bounds[i]);
    }
    all = ww_box_grown(all, 0.03);
    const ww_plane faces[6] = {{{0, 0, 1}, all.low.z}, {{0, 0, -1}, -all.high.z}, {{1, 0, 0}, all.low.x},
                               {{-1, 0, 0}, -all.high.x}, {{0, 1, 0}, all.low.y}, {{0, -1, 0}, -all.high.y}};
    double thickness = job->settings->virtual_thickness;
    for (int i = 0; i < 6; i++) {
        ww_wall_candidate wall = {.kind = i < 2 ? WW_WALL_LEVEL : WW_WALL_UPRIGHT,
                                  .faces = {faces[i], plane_behind(faces[i], thickness)}, .surfaces = {WW_NONE, WW_NONE}};
        add_wall(job, wall, (ww_rect){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}}, -INFINITY);
    }
    return ww_box_grown(all, thickness + 0.5);
}

ww_wall_candidates ww_pair_surfaces(ww_scope *scope, const ww_surfaces *surfaces, const ww_settings *settings) {
    ww_scope *scratch = ww_scope_create(scope);
    ww_box *bounds = WW_NEW(scratch, ww_box, surfaces->count);
    pairing job = {.scope = scratch, .surfaces = surfaces, .settings = settings, .bounds = bounds,
                   .unpaired = WW_NEW(scratch, ww_bitmap, surfaces->count)};
    for (size_t i = 0; i < surfaces->count; i++) {
        bounds[i] = ww_bitmap_bounds(&surfaces->bitmaps[i]);
        job.unpaired[i] = ww_bitmap_copy(scratch, &surfaces->bitmaps[i]);
    }
    job.tree = ww_box_tree_create(scratch, bounds, surfaces->count);
    for (size_t i = 0; i < surfaces->count; i++) {
        pair_surface(&job, (int32_t)i);
    }
    for (size_t i = 0, pairs = job.walls.count; i < pairs; i++) {
        if (job.walls.items[i].kind == WW_WALL_UPRIGHT) {
            cap_free_ends(&job, job.walls.items[i]);
        }
    }
    for (size_t i = 0; i < surfaces->count; i++) {
        ww_scope *inner = ww_scope_create(scratch);
        add_walls_behind(&job, inner, &job.unpaired[i], (int32_t)i, WW_NONE);
        ww_scope_destroy(inner);
    }
    ww_box box = add_envelope(&job);
    ww_wall_candidates walls = {WW_NEW(scope, ww_wall_candidate, job.walls.count), job.walls.count, box};
    const int32_t *order = ww_rank(scratch, job.ranks.items, job.ranks.count);
    for (size_t i = 0; i < walls.count; i++) {
        walls.items[i] = job.walls.items[order[i]];
    }
    ww_scope_destroy(scratch);
    return walls;
}
