#include "edits/indentations.h"

static const double MAX_INDENTATION_DEPTH = 2, MAX_INDENTATION_WIDTH = 3;

// How far an upright segment lies from `point`, which is square behind it if that is positive. NAN if the
// segment is not across from the point.
static double depth_behind(const ww_segments *segments, size_t index, ww_vec3 point) {
    ww_plane plane = segments->items[index].plane;
    double depth = -ww_plane_distance(plane, point);
    if (fabs(plane.normal.z) > 0.1 || fabs(depth) > MAX_INDENTATION_DEPTH ||
        !segments->items[index].points.count) {
        return NAN;
    }
    for (int step = -2; step <= 2; step++) {
        if (ww_bitmap_at(&segments->bitmaps[index],
                         (ww_vec3){point.x, point.y, point.z + step * WW_BESIDE})) {
            return depth;
        }
    }
    return NAN;
}

// A point behind one face of a door leaf is before its other face.
static bool is_screened(const ww_segments *segments, size_t index, ww_vec3 point, double depth) {
    for (size_t i = 0; i < segments->count; i++) {
        if (ww_dot(segments->items[i].plane.normal, segments->items[index].plane.normal) < -0.9) {
            double distance = -depth_behind(segments, i, point);
            if (distance > 0 && distance < depth) {
                return true;
            }
        }
    }
    return false;
}

// INFINITY unless the ray ends on the front of a surface.
static double clearance(const ww_sketcher *job, const ww_zone *zone, ww_vec3 start, ww_vec3 direction) {
    ww_hit hit = ww_cast(job->found->scene, ww_to_outer(&zone->frame, start), direction);
    return hit.front ? hit.distance : INFINITY;
}

// The box from a segment back to the wall, and from floor to ceiling. Says whether there is one round
// `point`.
static bool box_behind(const ww_sketcher *job, const ww_segment *segment, ww_vec3 point, double depth,
                       ww_zone *zone) {
    ww_vec3 normal = segment->plane.normal;
    zone->frame = ww_zone_frame(ww_along(point, normal, depth), (ww_vec3){-normal.y, normal.x, 0});
    ww_rect extent = ww_segment_extent(segment, &job->found->cloud, &zone->frame);
    ww_vec3 back = ww_scale(zone->frame.z, -1);
    double to_wall = INFINITY;
    const double stations[] = {extent.low.x - WW_BESIDE, 0, extent.high.x + WW_BESIDE};
    for (size_t i = 0; i < WW_COUNT_OF(stations); i++) {
        to_wall = fmin(to_wall, WW_BITE + clearance(job, zone, (ww_vec3){stations[i], 0, -WW_BITE}, back));
    }
    ww_vec3 before = {0, 0, WW_BESIDE};
    zone->box = (ww_box){{extent.low.x, -clearance(job, zone, before, (ww_vec3){0, 0, -1}), -to_wall},
                         {extent.high.x, clearance(job, zone, before, (ww_vec3){0, 0, 1}), 0}};
    return to_wall > depth && to_wall < MAX_INDENTATION_DEPTH &&
           extent.high.x - extent.low.x < MAX_INDENTATION_WIDTH &&
           isfinite(zone->box.high.y - zone->box.low.y) &&
           ww_in_sight(job->found->scene, point, ww_along(zone->frame.origin, back, WW_BITE));
}

bool ww_find_indentation(const ww_sketcher *job, ww_vec3 point, ww_zone *found) {
    const ww_segments *segments = &job->found->segments;
    double least_depth = INFINITY;
    for (size_t i = 0; i < segments->count; i++) {
        double depth = depth_behind(segments, i, point);
        ww_zone zone;
        if (depth > 0 && !is_screened(segments, i, point, depth) &&
            box_behind(job, &segments->items[i], point, depth, &zone) && -zone.box.low.z < least_depth) {
            least_depth = -zone.box.low.z;
            *found = zone;
        }
    }
    return isfinite(least_depth);
}

void ww_outline_indentation(ww_sketcher *job, ww_zone *body) {
    double thickness = fmin(job->found->settings.virtual_thickness,
                            fmin(body->box.high.x - body->box.low.x, -body->box.low.z));
    bool is_free[2];
    for (int edge = 0; edge < 2; edge++) {
        double gap = clearance(job, body, (ww_vec3){0, 0, WW_BESIDE}, ww_zone_outward(body, edge));
        is_free[edge] = gap > fabs(*ww_zone_edge(body, edge)) + WW_BESIDE;
        *ww_zone_edge(body, edge) = is_free[edge] ? *ww_zone_edge(body, edge) : ww_edge_sign(edge) * gap;
    }
    ww_zone reach = {body->frame, ww_box_grown(body->box, -WW_SHY)};
    ww_add_candidate(job, ww_plane_through(body->frame.z, body->frame.origin), thickness, &reach);
    for (int edge = 0; edge < 2; edge++) {
        if (is_free[edge]) {
            ww_add_candidate(job, ww_zone_plane(body, edge), thickness, &reach);
        }
    }
}
