// From overlapping drafts to walls that share no volume.
#include "model/storeys.h"
#include "model/wall_drafts.h"

static const double parallel_angle = 10 * WW_DEGREE;
static const double min_overhang = 0.35; // beyond another wall, to count as passing it
static const double max_nub_height = 0.7;
static const double min_thickness = 0.04;
static const double min_length = 0.1;
static const double min_height = 0.3;

// Where a draft lay before anything was cut from it.
typedef struct {
    ww_range along, across;
} course;

static ww_vec2 left_of(ww_vec2 direction) {
    return (ww_vec2){-direction.y, direction.x};
}

static double width(ww_range range) {
    return range.high - range.low;
}

static double middle(ww_range range) {
    return (range.low + range.high) / 2;
}

static bool are_parallel(const ww_wall_draft *a, const ww_wall_draft *b) {
    return fabs(ww_cross2(a->direction, b->direction)) < sin(parallel_angle);
}

// Whether `a` goes on at both sides of `b`.
static bool passes(const ww_wall_draft *a, course of_a, const ww_wall_draft *b, course of_b) {
    ww_vec2 normal = left_of(b->direction);
    ww_vec2 foot = ww_along2((ww_vec2){0, 0}, left_of(a->direction), middle(of_a.across));
    double first = ww_dot2(normal, ww_along2(foot, a->direction, of_a.along.low));
    double last = ww_dot2(normal, ww_along2(foot, a->direction, of_a.along.high));
    return fmin(first, last) < of_b.across.low - min_overhang &&
           fmax(first, last) > of_b.across.high + min_overhang;
}

// Whether `a` keeps what both claim.
static bool prevails(const ww_wall_draft *a, course of_a, const ww_wall_draft *b, course of_b) {
    int lead = are_parallel(a, b) ? ww_scanned_faces(a->candidate) - ww_scanned_faces(b->candidate)
                                  : passes(a, of_a, b, of_b) - passes(b, of_b, a, of_a);
    return lead ? lead > 0 : width(of_a.along) > width(of_b.along) - WW_HAIRLINE;
}

// A wall loses only what another holds at that moment, so no order of pairs can open a gap.
static void settle_overlaps(ww_plan plan, ww_wall_drafts drafts) {
    course *courses = WW_NEW(plan.scope, course, drafts.count);
    for (size_t i = 0; i < drafts.count; i++) {
        const ww_wall_draft *draft = &drafts.items[i];
        courses[i] = (course){ww_solid_extent(draft->solid, draft->direction),
                              ww_solid_extent(draft->solid, left_of(draft->direction))};
    }
    ww_box *boxes = ww_draft_boxes(plan.scope, drafts, -WW_HAIRLINE / 2);
    ww_ints *near = ww_plan_meeting_boxes(plan, boxes, drafts.count, boxes, drafts.count);
    // Parallel pairs go first, while neither has been notched by a crossing wall.
    for (int parallel = 1; parallel >= 0; parallel--) {
        for (size_t i = 0; i < drafts.count; i++) {
            for (size_t k = 0; k < near[i].count; k++) {
                size_t j = (size_t)near[i].items[k];
                ww_wall_draft *a = &drafts.items[i];
                ww_wall_draft *b = &drafts.items[j];
                if (j > i && are_parallel(a, b) == parallel) {
                    ww_wall_draft *loser = prevails(a, courses[i], b, courses[j]) ? b : a;
                    loser->solid = ww_solid_minus(plan, loser->solid, (loser == a ? b : a)->solid);
                }
            }
        }
    }
}

// Leaves to the slabs the low prisms that lie wholly in them, such as a nub over a lower wall.
static void drop_nubs(const ww_assembly *assembly, ww_wall_drafts drafts) {
    ww_plan plan = assembly->plan;
    ww_solid *slabs =
        ww_solid_prisms_near(plan, ww_draft_boxes(plan.scope, drafts, 0), drafts.count, assembly->slab_mass);
    for (size_t i = 0; i < drafts.count; i++) {
        ww_solid solid = drafts.items[i].solid;
        ww_solid kept = {0};
        for (size_t p = 0; p < solid.count; p++) {
            if (width(ww_box_heights(solid.items[p].bounds)) > max_nub_height ||
                ww_solid_minus(plan, ww_solid_of(&solid.items[p]), slabs[i]).count) {
                WW_PUSH(plan.scope, kept, solid.items[p]);
            }
        }
        drafts.items[i].solid = kept;
    }
}

static ww_wall_drafts separate_parts(ww_plan plan, ww_wall_drafts drafts) {
    ww_wall_drafts pieces = {0};
    for (size_t i = 0; i < drafts.count; i++) {
        ww_wall_draft piece = drafts.items[i];
        ww_solids parts = ww_solid_parts(plan, piece.solid);
        for (size_t p = 0; p < parts.count; p++) {
            piece.solid = parts.items[p];
            WW_PUSH(plan.scope, pieces, piece);
        }
    }
    return pieces;
}

// Where the draft lies to the left of the origin, at `station` along it.
static ww_range section(ww_scope *scope, const ww_wall_draft *draft, double station) {
    ww_vec2 left = left_of(draft->direction);
    if (draft->candidate->kind != WW_WALL_UPRIGHT) {
        ww_vec3 at = {draft->direction.x * station, draft->direction.y * station,
                      middle(ww_box_heights(ww_solid_bounds(draft->solid)))};
        return (ww_range){ww_plane_distance(draft->candidate->faces[1], at),
                          -ww_plane_distance(draft->candidate->faces[0], at)};
    }
    ww_height after = {0.01 - station, draft->direction};
    ww_height before = ww_height_over(ww_level(0.02), after);
    ww_range across = ww_range_empty();
    for (size_t i = 0; i < draft->solid.count; i++) {
        ww_ring cut = ww_ring_clipped(
            scope, ww_ring_clipped(scope, draft->solid.items[i].plan.rings[0], after), before);
        across = ww_range_join(across, ww_polygon_range((ww_polygon){&cut, 1}, (ww_height){0, left}));
    }
    return across;
}

static ww_wall wall_of(const ww_assembly *assembly, const ww_wall_draft *draft) {
    ww_range along = ww_solid_extent(draft->solid, draft->direction);
    ww_range across = section(assembly->plan.scope, draft, middle(along));
    ww_vec2 foot = ww_along2((ww_vec2){0, 0}, left_of(draft->direction), middle(across));
    return (ww_wall){
        .solid = draft->solid,
        .storey = ww_storey_holding(assembly, ww_solid_bounds(draft->solid).low.z),
        .start = ww_along2(foot, draft->direction, along.low),
        .end = ww_along2(foot, draft->direction, along.high),
        .thickness = width(across),
        .surfaces = {draft->candidate->surfaces[0], draft->candidate->surfaces[1]},
    };
}

static bool is_offcut(const ww_wall *wall) {
    return wall->thickness < min_thickness || ww_distance2(wall->start, wall->end) < min_length ||
           width(ww_box_heights(ww_solid_bounds(wall->solid))) < min_height;
}

// The wall that an offcut has the most of its box in common with.
static int32_t host_of(ww_plan plan, const ww_wall *walls, const ww_box *boxes, size_t offcut, ww_ints near) {
    int32_t host = WW_NONE;
    double best = 0;
    for (size_t k = 0; k < near.count; k++) {
        const ww_wall *wall = &walls[near.items[k]];
        ww_vec2 axis = ww_sub2(wall->end, wall->start);
        ww_vec2 direction = ww_along2((ww_vec2){0, 0}, axis, 1 / ww_distance2(wall->start, wall->end));
        double length = ww_range_overlap(ww_solid_extent(walls[offcut].solid, direction),
                                         ww_solid_extent(wall->solid, direction));
        double shared = fmax(length, WW_HAIRLINE) *
                        ww_range_overlap(ww_box_heights(boxes[offcut]), ww_box_heights(boxes[near.items[k]]));
        if (shared > best && !is_offcut(wall) && ww_solids_touch(plan, wall->solid, walls[offcut].solid)) {
            best = shared;
            host = near.items[k];
        }
    }
    return host;
}

// What is left of a wall that lies nearly within another becomes part of that one.
static void add_walls(ww_assembly *assembly, ww_wall_drafts drafts) {
    ww_plan plan = assembly->plan;
    ww_wall *walls = WW_NEW(plan.scope, ww_wall, drafts.count);
    for (size_t i = 0; i < drafts.count; i++) {
        walls[i] = wall_of(assembly, &drafts.items[i]);
    }
    ww_box *boxes = ww_draft_boxes(plan.scope, drafts, 2 * WW_HAIRLINE);
    ww_ints *near = ww_plan_meeting_boxes(plan, boxes, drafts.count, boxes, drafts.count);
    for (size_t i = 0; i < drafts.count; i++) {
        int32_t host = is_offcut(&walls[i]) ? host_of(plan, walls, boxes, i, near[i]) : WW_NONE;
        if (host != WW_NONE) {
            ww_solid_append(plan.scope, &walls[host].solid, walls[i].solid);
            walls[i].solid.count = 0;
        }
    }
    for (size_t i = 0; i < drafts.count; i++) {
        if (walls[i].solid.count > drafts.items[i].solid.count) {
            walls[i].solid = ww_solid_merged(plan, walls[i].solid);
        }
        if (walls[i].solid.count && walls[i].thickness > 0) {
            WW_PUSH(plan.scope, assembly->walls, walls[i]);
        }
    }
}

void ww_assemble_walls(ww_assembly *assembly) {
    ww_wall_drafts drafts = ww_draft_walls(assembly);
    settle_overlaps(assembly->plan, drafts);
    drop_nubs(assembly, drafts);
    add_walls(assembly, separate_parts(assembly->plan, drafts));
}
