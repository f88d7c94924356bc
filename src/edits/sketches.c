#include "edits/sketches.h"

#include "edits/fittings.h"

enum { ENVELOPE_WALLS = 6, INDOOR_RAYS = 64 };
static const double SNAP = 0.6;       // a line may fall short of a wall, or overshoot it, by this much
static const double BITE = 0.02;      // a candidate reaches this far into what it ends at
static const double SHY = 0.002;      // and stays this far from what it must not cut
static const double CAP = 0.1;        // thickness of the candidate at a free end
static const double MAX_HALLWAY = 10; // unscanned length before a drawn wall
static const double INDOOR_SHARE = 0.75;
static const double MAX_INDENTATION_DEPTH = 2, MAX_INDENTATION_WIDTH = 3;
static const double BESIDE = 0.15; // how far from a face a ray passes it

typedef struct {
    ww_scope *scope;
    const ww_findings *found;
    WW_ARRAY(ww_wall_candidate) walls;
    ww_box box;
} sketcher;

static ww_vec3 corner_of(const ww_zone *zone, int corner) {
    const ww_box *box = &zone->box;
    return ww_to_outer(&zone->frame,
                       (ww_vec3){corner & 1 ? box->high.x : box->low.x, corner & 2 ? box->high.y : box->low.y,
                                 corner & 4 ? box->high.z : box->low.z});
}

static void reach_over(ww_wall_candidate *wall, const ww_zone *zone) {
    ww_frame frame = ww_plane_frame(wall->faces[0]);
    ww_rect reach = {wall->reach_low, wall->reach_high};
    for (int corner = 0; corner < 8; corner++) {
        ww_vec3 at = ww_to_inner(&frame, corner_of(zone, corner));
        reach = ww_rect_with(reach, (ww_vec2){at.x, at.y});
    }
    wall->reach_low = reach.low;
    wall->reach_high = reach.high;
}

static void add_candidate(sketcher *job, ww_plane face, double thickness, const ww_zone *reach) {
    ww_wall_candidate wall = {.kind = face.normal.z == 0 ? WW_WALL_UPRIGHT : WW_WALL_LEVEL,
                              .faces = {face, ww_plane_behind(face, thickness)},
                              .surfaces = {WW_NONE, WW_NONE},
                              .reach_low = {INFINITY, INFINITY},
                              .reach_high = {-INFINITY, -INFINITY}};
    reach_over(&wall, reach);
    WW_PUSH(job->scope, job->walls, wall);
}

// The four edges of a zone are its low and high x, and its low and high y.
static double *edge_of(ww_zone *zone, int edge) {
    double *edges[] = {&zone->box.low.x, &zone->box.high.x, &zone->box.low.y, &zone->box.high.y};
    return edges[edge];
}

static double sign_of(int edge) {
    return edge % 2 ? 1 : -1;
}

static ww_vec3 outward_of(const ww_zone *zone, int edge) {
    return ww_scale(edge < 2 ? zone->frame.x : zone->frame.y, sign_of(edge));
}

static ww_plane plane_at(ww_zone *zone, int edge) {
    ww_vec3 outward = outward_of(zone, edge);
    return (ww_plane){outward, ww_dot(outward, zone->frame.origin) + sign_of(edge) * *edge_of(zone, edge)};
}

static ww_frame upright_frame(ww_vec3 origin, ww_vec3 along) {
    ww_vec3 x = ww_unit((ww_vec3){along.x, along.y, 0});
    return (ww_frame){x, {0, 0, 1}, {x.y, -x.x, 0}, origin};
}

static bool is_indoors(const sketcher *job, ww_vec3 point) {
    ww_random random = ww_random_stream(job->found->settings.seed, 0);
    ww_fan fan = ww_fan_create(INDOOR_RAYS, &random);
    int hits = 0;
    for (int i = 0; i < INDOOR_RAYS; i++) {
        hits += ww_cast(job->found->scene, point, ww_fan_sphere(&fan)).front;
    }
    return hits >= INDOOR_SHARE * INDOOR_RAYS;
}

// See ww_sketch.hallway.
static double find_hallway(const sketcher *job, const ww_zone *body) {
    const ww_frame *frame = &body->frame;
    for (int step = 0; step * BESIDE < MAX_HALLWAY; step++) {
        for (int side = -1; side <= 1; side += 2) {
            double across = side * (body->box.high.z + (step + 1) * BESIDE);
            ww_vec3 point = ww_along(frame->origin, frame->z, across);
            if (ww_in_sight(job->found->scene, frame->origin, point) && is_indoors(job, point)) {
                return step ? across : 0;
            }
        }
    }
    return 0;
}

// Lets the candidates behind a scanned point run on to a drawn wall.
static void prolong(sketcher *job, int32_t surface, ww_vec3 point, ww_zone body) {
    body.box = ww_box_grown(body.box, BESIDE);
    for (ww_wall_candidate *wall = job->walls.items; wall < job->walls.items + job->walls.count; wall++) {
        if (wall->surfaces[0] == surface || wall->surfaces[1] == surface) {
            ww_frame frame = ww_plane_frame(wall->faces[0]);
            ww_vec3 at = ww_to_inner(&frame, point);
            if (at.x >= wall->reach_low.x && at.x <= wall->reach_high.x && at.y >= wall->reach_low.y &&
                at.y <= wall->reach_high.y) {
                reach_over(wall, &body);
            }
        }
    }
}

// How far from the wall's centre the surface lies that an edge is meant to end at, or NAN. The ray passes at
// `offset` from the centre.
static double probe_edge(sketcher *job, ww_sketch *sketch, int edge, ww_vec3 offset) {
    const ww_frame *frame = &sketch->body.frame;
    ww_vec3 outward = outward_of(&sketch->body, edge);
    double drawn = fabs(*edge_of(&sketch->body, edge));
    ww_vec3 middle = ww_to_outer(frame, offset);
    // The second ray finds a pitched roof, which may pass far below the drawn top.
    const double starts[] = {fmax(0, drawn - SNAP - BITE), 0};
    for (int i = 0; i < 2; i++) {
        ww_hit hit = ww_cast(job->found->scene, ww_along(middle, outward, starts[i]), outward);
        if (!hit.front || starts[i] + hit.distance > drawn + SNAP) {
            continue;
        }
        const ww_surface *surface = &job->found->surfaces.items[hit.bitmap];
        double slant = -ww_dot(surface->plane.normal, outward);
        if (slant > 0.3 && (i == 0 || surface->kind == WW_SURFACE_SLOPED)) {
            if (sketch->hallway != 0) {
                prolong(job, hit.bitmap, ww_along(middle, outward, starts[i] + hit.distance), sketch->body);
            }
            ww_vec3 on_face = {offset.x, offset.y, copysign(sketch->body.box.high.z, offset.z)};
            return ww_plane_distance(surface->plane, ww_to_outer(frame, on_face)) / slant;
        }
    }
    return NAN;
}

// Moves an edge to the surface that it is meant to end at, and says whether there is one.
static bool snap_edge(sketcher *job, ww_sketch *sketch, int edge) {
    const ww_box *box = &sketch->body.box;
    double end = NAN;
    for (int side = -1; side <= 1; side += 2) {
        for (int station = -1; station <= 1; station++) {
            double across = sketch->hallway != 0 ? sketch->hallway : side * (box->high.z + BESIDE);
            double aside = 0.6 * station * (edge < 2 ? box->high.y : box->high.x);
            end = fmax(end, probe_edge(job, sketch, edge,
                                       (ww_vec3){edge < 2 ? 0 : aside, edge < 2 ? aside : 0, across}));
        }
    }
    if (end > 0) {
        *edge_of(&sketch->body, edge) = sign_of(edge) * end;
    }
    return end > 0;
}

// Moves the walls round everything, which come first, out beyond a zone.
static void enclose(sketcher *job, const ww_zone *zone) {
    double thickness = job->found->settings.virtual_thickness;
    for (int corner = 0; corner < 8; corner++) {
        ww_vec3 point = corner_of(zone, corner);
        for (ww_wall_candidate *wall = job->walls.items; wall < job->walls.items + ENVELOPE_WALLS; wall++) {
            double beyond = -ww_plane_distance(wall->faces[0], point);
            if (beyond > 0) {
                wall->faces[0].offset -= beyond + BITE;
                wall->faces[1] = ww_plane_behind(wall->faces[0], thickness);
                job->box = ww_box_join(job->box, ww_box_grown((ww_box){point, point}, thickness + SNAP));
            }
        }
    }
}

static ww_sketch draw_wall(sketcher *job, const ww_edit *edit) {
    ww_vec3 axis = ww_sub(edit->other, edit->at);
    ww_vec3 centre = ww_along(edit->at, axis, 0.5);
    if (!ww_boxes_meet(ww_box_grown(job->found->walls.box, MAX_HALLWAY), (ww_box){centre, centre})) {
        ww_refuse_edit(job->scope, edit, "lies far from the scan");
    }
    ww_vec3 half = {ww_length(axis) / 2, edit->height / 2, edit->width / 2};
    ww_sketch sketch = {
        edit, {upright_frame(centre, axis), {ww_scale(half, -1), half}}, (int32_t)job->walls.count, 0};
    sketch.hallway = find_hallway(job, &sketch.body);
    bool ends_at_surface[4];
    for (int edge = 0; edge < 4; edge++) {
        ends_at_surface[edge] = snap_edge(job, &sketch, edge);
    }
    enclose(job, &sketch.body);
    ww_zone reach = sketch.body;
    for (int edge = 0; edge < 4; edge++) {
        *edge_of(&reach, edge) += sign_of(edge) * (ends_at_surface[edge] ? BITE : -SHY);
    }
    ww_vec3 normal = reach.frame.z;
    add_candidate(job, ww_plane_through(normal, ww_along(centre, normal, half.z)), edit->width, &reach);
    reach.box = ww_box_grown(reach.box, -SHY);
    for (int edge = 0; edge < 4; edge++) {
        if (!ends_at_surface[edge]) { // a wall can end only at another
            add_candidate(job, plane_at(&sketch.body, edge), CAP, &reach);
        }
    }
    return sketch;
}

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
        if (ww_bitmap_at(&segments->bitmaps[index], (ww_vec3){point.x, point.y, point.z + step * BESIDE})) {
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
static double clearance(const sketcher *job, const ww_zone *zone, ww_vec3 start, ww_vec3 direction) {
    ww_hit hit = ww_cast(job->found->scene, ww_to_outer(&zone->frame, start), direction);
    return hit.front ? hit.distance : INFINITY;
}

// The box from a segment back to the wall, and from floor to ceiling. Says whether there is one round
// `point`.
static bool box_behind(const sketcher *job, const ww_segment *segment, ww_vec3 point, double depth,
                       ww_zone *zone) {
    ww_vec3 normal = segment->plane.normal;
    zone->frame = upright_frame(ww_along(point, normal, depth), (ww_vec3){-normal.y, normal.x, 0});
    ww_rect extent = ww_segment_extent(segment, &job->found->cloud, &zone->frame);
    ww_vec3 back = ww_scale(zone->frame.z, -1);
    double to_wall = INFINITY;
    const double stations[] = {extent.low.x - BESIDE, 0, extent.high.x + BESIDE};
    for (size_t i = 0; i < WW_COUNT_OF(stations); i++) {
        to_wall = fmin(to_wall, BITE + clearance(job, zone, (ww_vec3){stations[i], 0, -BITE}, back));
    }
    ww_vec3 before = {0, 0, BESIDE};
    zone->box = (ww_box){{extent.low.x, -clearance(job, zone, before, (ww_vec3){0, 0, -1}), -to_wall},
                         {extent.high.x, clearance(job, zone, before, (ww_vec3){0, 0, 1}), 0}};
    return to_wall > depth && to_wall < MAX_INDENTATION_DEPTH &&
           extent.high.x - extent.low.x < MAX_INDENTATION_WIDTH &&
           isfinite(zone->box.high.y - zone->box.low.y) &&
           ww_in_sight(job->found->scene, point, ww_along(zone->frame.origin, back, BITE));
}

// Looks for something that stands out from a wall round `point`, among all planes that were scanned.
static bool find_indentation(const sketcher *job, ww_vec3 point, ww_zone *found) {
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

static void outline_indentation(sketcher *job, ww_zone *body) {
    double thickness = fmin(job->found->settings.virtual_thickness,
                            fmin(body->box.high.x - body->box.low.x, -body->box.low.z));
    bool is_free[2];
    for (int edge = 0; edge < 2; edge++) {
        double gap = clearance(job, body, (ww_vec3){0, 0, BESIDE}, outward_of(body, edge));
        is_free[edge] = gap > fabs(*edge_of(body, edge)) + BESIDE;
        *edge_of(body, edge) = is_free[edge] ? *edge_of(body, edge) : sign_of(edge) * gap;
    }
    ww_zone reach = {body->frame, ww_box_grown(body->box, -SHY)};
    add_candidate(job, ww_plane_through(body->frame.z, body->frame.origin), thickness, &reach);
    for (int edge = 0; edge < 2; edge++) {
        if (is_free[edge]) {
            add_candidate(job, plane_at(body, edge), thickness, &reach);
        }
    }
}

ww_sketches ww_sketch_edits(ww_scope *scope, const ww_findings *findings, const ww_edits *edits) {
    sketcher job = {.scope = scope, .found = findings, .box = findings->walls.box};
    for (size_t i = 0; i < findings->walls.count; i++) {
        WW_PUSH(scope, job.walls, findings->walls.items[i]);
    }
    ww_sketches sketches = {0};
    for (const ww_edit *edit = edits->items; edit < edits->items + edits->count; edit++) {
        ww_sketch sketch = {.edit = edit, .candidate = WW_NONE};
        if (edit->kind == WW_EDIT_ADD_WALL) {
            sketch = draw_wall(&job, edit);
        } else if (edit->kind == WW_EDIT_OUTSIDE && find_indentation(&job, edit->at, &sketch.body)) {
            outline_indentation(&job, &sketch.body);
        } else {
            continue;
        }
        WW_PUSH(scope, sketches.list, sketch);
    }
    sketches.walls = (ww_wall_candidates){job.walls.items, job.walls.count, job.box};
    return sketches;
}

// Whether `point` lies in a drawn wall that runs as `wall` does.
static bool is_drawn(const ww_sketches *sketches, const ww_wall *wall, ww_vec3 point, double margin) {
    ww_vec2 axis = ww_sub2(wall->end, wall->start);
    for (size_t i = 0; i < sketches->list.count; i++) {
        const ww_sketch *sketch = &sketches->list.items[i];
        double along = fabs(ww_dot(sketch->body.frame.x, ww_unit((ww_vec3){axis.x, axis.y, 0})));
        if (sketch->candidate != WW_NONE && along > 0.98 && ww_zone_holds(&sketch->body, point, margin)) {
            return true;
        }
    }
    return false;
}

void ww_drop_openings_in_drawn_walls(ww_building *building, const ww_sketches *sketches) {
    size_t kept = 0;
    for (size_t i = 0; i < building->opening_count; i++) {
        ww_opening opening = building->openings[i];
        if (!is_drawn(sketches, &building->walls[opening.wall], ww_opening_centre(building, &opening),
                      BESIDE)) {
            building->openings[kept++] = opening;
        }
    }
    building->opening_count = kept;
}

void ww_mark_drawn_walls_assumed(ww_building *building, const ww_sketches *sketches) {
    for (ww_wall *wall = building->walls; wall < building->walls + building->wall_count; wall++) {
        ww_box bounds = ww_solid_bounds(wall->solid);
        ww_vec3 start = {wall->start.x, wall->start.y, (bounds.low.z + bounds.high.z) / 2};
        ww_vec3 end = {wall->end.x, wall->end.y, start.z};
        if (is_drawn(sketches, wall, ww_scale(ww_add(start, end), 0.5), 0) &&
            is_drawn(sketches, wall, start, SNAP) && is_drawn(sketches, wall, end, SNAP)) {
            wall->accuracy.is_position_measured = wall->accuracy.is_thickness_measured = false;
        }
    }
}
