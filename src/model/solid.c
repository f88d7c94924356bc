#include "model/solid.h"

#include <stdlib.h>

#include "base/sets.h"

static const double touching = 4 * WW_HAIRLINE;

void ww_solid_add(ww_scope *scope, ww_solid *solid, ww_region region, ww_height bottom, ww_height top) {
    for (size_t i = 0; i < region.count; i++) {
        ww_box bounds = ww_polygon_bounds(region.items[i]);
        bounds.low.z = ww_polygon_range(region.items[i], bottom).low;
        bounds.high.z = ww_polygon_range(region.items[i], top).high;
        WW_PUSH(scope, *solid, (ww_prism){region.items[i], bottom, top, bounds});
    }
}

void ww_solid_append(ww_scope *scope, ww_solid *solid, ww_solid more) {
    for (size_t i = 0; i < more.count; i++) {
        WW_PUSH(scope, *solid, more.items[i]);
    }
}

ww_solid ww_solid_copy(ww_scope *scope, ww_solid solid) {
    ww_solid copy = {WW_NEW(scope, ww_prism, solid.count), solid.count, solid.count};
    for (size_t i = 0; i < solid.count; i++) {
        copy.items[i] = solid.items[i];
        copy.items[i].plan = ww_polygon_copy(scope, solid.items[i].plan);
    }
    return copy;
}

double ww_solid_volume(ww_solid solid) {
    double volume = 0;
    for (size_t i = 0; i < solid.count; i++) {
        volume += ww_polygon_integral(solid.items[i].plan,
                                      ww_height_over(solid.items[i].top, solid.items[i].bottom));
    }
    return volume;
}

ww_box ww_solid_bounds(ww_solid solid) {
    ww_box bounds = ww_box_empty();
    for (size_t i = 0; i < solid.count; i++) {
        bounds = ww_box_join(bounds, solid.items[i].bounds);
    }
    return bounds;
}

ww_box *ww_prism_boxes(ww_scope *scope, ww_solid solid) {
    ww_box *boxes = WW_NEW(scope, ww_box, solid.count);
    for (size_t i = 0; i < solid.count; i++) {
        boxes[i] = ww_box_grown(solid.items[i].bounds, touching / 2);
    }
    return boxes;
}

ww_range ww_solid_extent(ww_solid solid, ww_vec2 direction) {
    ww_range extent = ww_range_empty();
    for (size_t i = 0; i < solid.count; i++) {
        extent = ww_range_join(extent, ww_polygon_range(solid.items[i].plan, (ww_height){0, direction}));
    }
    return extent;
}

bool ww_solid_is_level(ww_solid solid) {
    for (size_t i = 0; i < solid.count; i++) {
        if (!ww_is_level(solid.items[i].bottom) || !ww_is_level(solid.items[i].top)) {
            return false;
        }
    }
    return true;
}

bool ww_solid_contains(ww_solid solid, ww_vec3 point) {
    ww_vec2 at = {point.x, point.y};
    for (size_t i = 0; i < solid.count; i++) {
        const ww_prism *prism = &solid.items[i];
        if (ww_boxes_meet(prism->bounds, (ww_box){point, point}) &&
            point.z >= ww_height_at(prism->bottom, at) && point.z <= ww_height_at(prism->top, at) &&
            ww_polygon_contains(prism->plan, at)) {
            return true;
        }
    }
    return false;
}

bool ww_solids_touch(ww_plan plan, ww_solid a, ww_solid b) {
    for (size_t i = 0; i < a.count; i++) {
        for (size_t j = 0; j < b.count; j++) {
            if (ww_boxes_meet(ww_box_grown(a.items[i].bounds, touching), b.items[j].bounds) &&
                ww_plan_distance(plan, a.items[i].plan, b.items[j].plan) < touching) {
                return true;
            }
        }
    }
    return false;
}

static ww_region plans_of(ww_scope *scope, const ww_prism *prisms, size_t count) {
    ww_region plans = {0};
    for (size_t i = 0; i < count; i++) {
        WW_PUSH(scope, plans, prisms[i].plan);
    }
    return plans;
}

ww_region ww_solid_footprint(ww_plan plan, ww_solid solid) {
    ww_region plans = plans_of(plan.scope, solid.items, solid.count);
    return plans.count > 1 ? ww_plan_union(plan, plans) : plans;
}

static int compare_heights(ww_height a, ww_height b) {
    double first[] = {round(a.z * 1e4), round(a.slope.x * 1e6), round(a.slope.y * 1e6)};
    double second[] = {round(b.z * 1e4), round(b.slope.x * 1e6), round(b.slope.y * 1e6)};
    size_t i = first[0] != second[0] ? 0 : 1 + (first[1] == second[1]);
    return WW_COMPARE(first[i], second[i]);
}

static int compare_planes(const ww_prism *a, const ww_prism *b) {
    int order = compare_heights(a->bottom, b->bottom);
    return order ? order : compare_heights(a->top, b->top);
}

static int compare_prisms(const void *first, const void *second) {
    const ww_prism *a = first;
    const ww_prism *b = second;
    int order = compare_planes(a, b);
    order = order ? order : WW_COMPARE(a->plan.rings[0].corners[0].x, b->plan.rings[0].corners[0].x);
    order = order ? order : WW_COMPARE(a->plan.rings[0].corners[0].y, b->plan.rings[0].corners[0].y);
    return order ? order : WW_COMPARE(a->plan.rings[0].corners[1].x, b->plan.rings[0].corners[1].x);
}

ww_solid ww_solid_merged(ww_plan plan, ww_solid solid) {
    if (solid.count < 2) {
        return solid;
    }
    ww_solid sorted = {0};
    ww_solid_append(plan.scope, &sorted, solid);
    qsort(sorted.items, sorted.count, sizeof *sorted.items, compare_prisms);
    ww_solid merged = {0};
    for (size_t first = 0, end = 0; first < sorted.count; first = end) {
        ww_prism *run = &sorted.items[first];
        while (end < sorted.count && compare_planes(run, &sorted.items[end]) == 0) {
            end++;
        }
        ww_region plans = ww_solid_footprint(plan, (ww_solid){run, end - first, 0});
        ww_solid_add(plan.scope, &merged, plans, run->bottom, run->top);
    }
    ww_free(sorted.items);
    return merged;
}

// Adds what `cutter` leaves of `prism`, unless it takes nothing.
static bool cut_prism(ww_plan plan, ww_prism prism, const ww_prism *cutter, ww_solid *rest) {
    if (!ww_boxes_meet(ww_box_grown(prism.bounds, -WW_HAIRLINE), cutter->bounds)) {
        return false;
    }
    ww_region hit = ww_plan_intersection(plan, prism.plan, cutter->plan);
    hit = ww_plan_where_positive(plan, hit, ww_height_over(cutter->top, prism.bottom));
    hit = ww_plan_where_positive(plan, hit, ww_height_over(prism.top, cutter->bottom));
    if (hit.count == 0) {
        return false;
    }
    ww_region beside = {&prism.plan, 1, 1};
    for (size_t i = 0; i < hit.count; i++) {
        beside = ww_plan_difference(plan, beside, hit.items[i]);
    }
    ww_region below = ww_plan_where_positive(plan, hit, ww_height_over(cutter->bottom, prism.bottom));
    ww_region above = ww_plan_where_positive(plan, hit, ww_height_over(prism.top, cutter->top));
    ww_solid_add(plan.scope, rest, beside, prism.bottom, prism.top);
    ww_solid_add(plan.scope, rest, below, prism.bottom, cutter->bottom);
    ww_solid_add(plan.scope, rest, above, cutter->top, prism.top);
    return true;
}

ww_solid ww_solid_minus(ww_plan plan, ww_solid solid, ww_solid cutter) {
    ww_solid rest = {0};
    ww_solid_append(plan.scope, &rest, solid);
    bool changed = false;
    for (size_t c = 0; c < cutter.count; c++) {
        // Backwards, so that the pieces added at the end are not cut again.
        for (size_t i = rest.count; i-- > 0;) {
            if (cut_prism(plan, rest.items[i], &cutter.items[c], &rest)) {
                rest.items[i] = rest.items[--rest.count];
                changed = true;
            }
        }
    }
    if (!changed) {
        ww_free(rest.items);
        return solid;
    }
    return ww_solid_merged(plan, rest);
}

ww_solid ww_solid_between(ww_plan plan, ww_solid solid, ww_range heights) {
    ww_box bounds = ww_box_grown(ww_solid_bounds(solid), 1);
    ww_polygon around = ww_polygon_of_box(plan.scope, bounds);
    ww_region everywhere = {&around, 1, 1};
    ww_solid beyond = {0};
    if (heights.low > bounds.low.z) {
        ww_solid_add(plan.scope, &beyond, everywhere, ww_level(bounds.low.z), ww_level(heights.low));
    }
    if (heights.high < bounds.high.z) {
        ww_solid_add(plan.scope, &beyond, everywhere, ww_level(heights.high), ww_level(bounds.high.z));
    }
    return ww_solid_minus(plan, solid, beyond);
}

ww_solids ww_solid_split(ww_scope *scope, ww_solid solid, int32_t *sets) {
    ww_solids parts = {0};
    size_t *part_of = WW_NEW(scope, size_t, solid.count);
    for (int32_t i = 0; i < (int32_t)solid.count; i++) {
        int32_t set = ww_sets_find(sets, i);
        if (set == i) {
            part_of[i] = parts.count;
            WW_PUSH(scope, parts, (ww_solid){0});
        }
        WW_PUSH(scope, parts.items[part_of[set]], solid.items[i]);
    }
    ww_free(part_of);
    return parts;
}

ww_solids ww_solid_parts(ww_plan plan, ww_solid solid) {
    ww_box *boxes = ww_prism_boxes(plan.scope, solid);
    ww_ints *near = ww_plan_meeting_boxes(plan, boxes, solid.count, boxes, solid.count);
    int32_t *sets = ww_sets_create(plan.scope, solid.count);
    for (int32_t i = 0; i < (int32_t)solid.count; i++) {
        for (size_t k = 0; k < near[i].count; k++) {
            int32_t j = near[i].items[k];
            if (j < i && ww_sets_find(sets, i) != ww_sets_find(sets, j) &&
                ww_solids_touch(plan, ww_solid_of(&solid.items[i]), ww_solid_of(&solid.items[j]))) {
                ww_sets_join(sets, i, j);
            }
        }
    }
    return ww_solid_split(plan.scope, solid, sets);
}

ww_solid *ww_solid_prisms_near(ww_plan plan, const ww_box *queries, size_t count, ww_solid others) {
    ww_ints *meeting =
        ww_plan_meeting_boxes(plan, queries, count, ww_prism_boxes(plan.scope, others), others.count);
    ww_solid *near = WW_NEW(plan.scope, ww_solid, count);
    for (size_t q = 0; q < count; q++) {
        for (size_t k = 0; k < meeting[q].count; k++) {
            ww_prism prism = others.items[meeting[q].items[k]];
            if (ww_boxes_meet(ww_box_grown(queries[q], -WW_HAIRLINE), prism.bounds)) {
                WW_PUSH(plan.scope, near[q], prism);
            }
        }
    }
    return near;
}
