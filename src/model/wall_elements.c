// From overlapping drafts to walls that share no volume.
#include "base/box_tree.h"
#include "base/sets.h"
#include "model/contact.h"
#include "model/storeys.h"
#include "model/wall_drafts.h"

static const double parallel_angle = 10 * WW_DEGREE;
static const double min_overhang = 0.35; // beyond another wall, to count as passing it
static const double max_nub_height = 0.7;
static const double min_thickness = 0.04;
static const double min_length = 0.1;
static const double min_height = 0.3;
static const double min_tall_share = 0.7; // of a wall's height
static const double min_main_share = 0.1; // of a wall's volume
static const double max_step = 0.35;
static const double max_stub_length = 0.45;
static const double max_stub_volume = 0.12;
static const double max_speck_volume = 0.001;

// Where a draft lay before anything was cut from it.
typedef struct {
    ww_range along, across;
    double top;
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

static int scanned_faces(const ww_wall_draft *draft) {
    return (draft->surfaces[0] != WW_NONE) + (draft->surfaces[1] != WW_NONE);
}

// Whether `a` keeps what both claim.
static bool prevails(const ww_wall_draft *a, course of_a, const ww_wall_draft *b, course of_b) {
    int lead = scanned_faces(a) - scanned_faces(b);
    if (!are_parallel(a, b)) {
        bool a_passes = passes(a, of_a, b, of_b);
        bool b_passes = passes(b, of_b, a, of_a);
        lead = a_passes - b_passes;
        // At a corner, the higher wall would otherwise keep a nub over the lower.
        if (!a_passes && !b_passes && fabs(of_a.top - of_b.top) > min_height) {
            return of_a.top > of_b.top;
        }
    }
    return lead ? lead > 0 : width(of_a.along) > width(of_b.along) - WW_HAIRLINE;
}

// A wall loses only what another holds at that moment, so no order of pairs can open a gap.
static void settle_overlaps(ww_plan plan, ww_wall_drafts drafts) {
    course *courses = WW_NEW(plan.scope, course, drafts.count);
    for (size_t i = 0; i < drafts.count; i++) {
        const ww_wall_draft *draft = &drafts.items[i];
        courses[i] = (course){ww_solid_extent(draft->solid, draft->direction),
                              ww_solid_extent(draft->solid, left_of(draft->direction)),
                              ww_solid_bounds(draft->solid).high.z};
    }
    ww_box *boxes = ww_draft_boxes(plan.scope, drafts, -WW_HAIRLINE / 2);
    ww_ints *near = ww_meeting_boxes(plan.scope, boxes, drafts.count, boxes, drafts.count);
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

// Whether the slabs take the prism: a low one in or against them, such as a nub over a lower wall.
static bool goes_to_slabs(ww_assembly *assembly, ww_prism *prism, ww_solid slabs) {
    ww_plan plan = assembly->plan;
    if (width(ww_box_heights(prism->bounds)) > max_nub_height) {
        return false;
    }
    ww_solid rest = ww_solid_minus(plan, ww_solid_of(prism), slabs);
    if (rest.count && !ww_solids_touch(plan, rest, slabs)) {
        return false;
    }
    ww_solid_append(plan.scope, &assembly->slab_mass, rest);
    return true;
}

static bool is_tall(const ww_prism *prism, ww_solid wall) {
    return width(ww_box_heights(prism->bounds)) >
           min_tall_share * width(ww_box_heights(ww_solid_bounds(wall)));
}

// The heights that the wall's main prisms have in common, but for large steps.
static ww_range common_heights(ww_solid wall) {
    ww_range all = ww_box_heights(ww_solid_bounds(wall));
    ww_range common = all;
    double volume = ww_solid_volume(wall);
    for (size_t p = 0; p < wall.count; p++) {
        ww_range own = ww_box_heights(wall.items[p].bounds);
        if (ww_solid_volume(ww_solid_of(&wall.items[p])) > min_main_share * volume) {
            common.low = own.low < all.low + max_step ? fmax(common.low, own.low) : common.low;
            common.high = own.high > all.high - max_step ? fmin(common.high, own.high) : common.high;
        }
    }
    return common;
}

static ww_prism prism_between(ww_prism prism, double low, double high) {
    prism.bottom = ww_level(prism.bounds.low.z = low);
    prism.top = ww_level(prism.bounds.high.z = high);
    return prism;
}

// One base, on the lowest floor that the wall meets, and one top. The slabs take what lay beyond.
static ww_solid levelled(ww_assembly *assembly, ww_solid wall, ww_solid spaces, ww_solid slabs) {
    ww_plan plan = assembly->plan;
    ww_range wanted = common_heights(wall);
    wanted.low = fmax(wanted.low, ww_contact_heights(plan, wall, spaces).low);
    for (size_t p = 0; p < wall.count; p++) {
        ww_prism *prism = &wall.items[p];
        ww_range own = ww_box_heights(prism->bounds);
        if (!ww_solid_is_level(ww_solid_of(prism)) || ww_range_overlap(own, wanted) < min_height) {
            continue;
        }
        ww_prism foot = prism_between(*prism, own.low, wanted.low);
        ww_prism head = prism_between(*prism, wanted.high, own.high);
        own.low = wanted.low > own.low + WW_HAIRLINE && goes_to_slabs(assembly, &foot, slabs) ? wanted.low
                                                                                              : own.low;
        own.high = wanted.high < own.high - WW_HAIRLINE && goes_to_slabs(assembly, &head, slabs) ? wanted.high
                                                                                                 : own.high;
        *prism = prism_between(*prism, own.low, own.high);
    }
    return ww_solid_merged(plan, wall);
}

// Keeps of each wall only what no slab can take and a space sees.
static void drop_scraps(ww_assembly *assembly, ww_wall_drafts drafts) {
    ww_plan plan = assembly->plan;
    ww_box *boxes = ww_draft_boxes(plan.scope, drafts, WW_CONTACT_MARGIN);
    ww_solid *slabs = ww_solid_prisms_near(plan, boxes, drafts.count, assembly->slab_mass);
    ww_solid *spaces = ww_solid_prisms_near(plan, boxes, drafts.count, assembly->space_mass);
    for (size_t i = 0; i < drafts.count; i++) {
        ww_solid solid = drafts.items[i].solid;
        ww_solid kept = {0};
        for (size_t p = 0; p < solid.count; p++) {
            ww_prism *prism = &solid.items[p];
            bool is_gable = !ww_is_level(prism->top) && !drafts.items[i].is_block;
            // A tall prism, or one under a roof, is part of the body even where it is hidden.
            ww_solid judged = is_gable || is_tall(prism, solid) ? solid : ww_solid_of(prism);
            if ((is_gable || !goes_to_slabs(assembly, prism, slabs[i])) &&
                ww_solid_has_contact(plan, judged, spaces[i])) {
                WW_PUSH(plan.scope, kept, *prism);
            }
        }
        drafts.items[i].solid = levelled(assembly, kept, spaces[i], slabs[i]);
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
        .surfaces = {draft->surfaces[0], draft->surfaces[1]},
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

static bool is_stub(const ww_wall *wall) {
    return is_offcut(wall) || ww_solid_volume(wall->solid) < max_stub_volume ||
           fmax(wall->thickness, ww_distance2(wall->start, wall->end)) < max_stub_length;
}

// Stubs that touch are the facets of one pier, and join the largest among them.
static void gather_stubs(ww_plan plan, ww_wall *walls, size_t count, const ww_ints *near) {
    int32_t *sets = ww_sets_create(plan.scope, count);
    int32_t *largest = ww_sets_create(plan.scope, count);
    for (int32_t i = 0; i < (int32_t)count; i++) {
        for (size_t k = 0; k < near[i].count && is_stub(&walls[i]); k++) {
            const ww_wall *other = &walls[near[i].items[k]];
            if (near[i].items[k] < i && other->storey == walls[i].storey && is_stub(other) &&
                ww_solids_touch(plan, walls[i].solid, other->solid)) {
                ww_sets_join(sets, i, near[i].items[k]);
            }
        }
    }
    for (int32_t i = 0; i < (int32_t)count; i++) {
        int32_t *best = &largest[ww_sets_find(sets, i)];
        *best = ww_solid_volume(walls[i].solid) > ww_solid_volume(walls[*best].solid) ? i : *best;
    }
    for (int32_t i = 0; i < (int32_t)count; i++) {
        int32_t host = largest[ww_sets_find(sets, i)];
        if (host != i && !is_offcut(&walls[host])) {
            ww_solid_append(plan.scope, &walls[host].solid, walls[i].solid);
            walls[i].solid.count = 0;
        }
    }
}

// What is left of a wall that lies nearly within another becomes part of that one.
static void add_walls(ww_assembly *assembly, ww_wall_drafts drafts) {
    ww_plan plan = assembly->plan;
    ww_wall *walls = WW_NEW(plan.scope, ww_wall, drafts.count);
    for (size_t i = 0; i < drafts.count; i++) {
        walls[i] = wall_of(assembly, &drafts.items[i]);
    }
    ww_box *boxes = ww_draft_boxes(plan.scope, drafts, 2 * WW_HAIRLINE);
    ww_ints *near = ww_meeting_boxes(plan.scope, boxes, drafts.count, boxes, drafts.count);
    gather_stubs(plan, walls, drafts.count, near);
    for (size_t i = 0; i < drafts.count; i++) {
        int32_t host =
            walls[i].solid.count && is_offcut(&walls[i]) ? host_of(plan, walls, boxes, i, near[i]) : WW_NONE;
        if (host != WW_NONE) {
            ww_solid_append(plan.scope, &walls[host].solid, walls[i].solid);
            walls[i].solid.count = 0;
        }
    }
    for (size_t i = 0; i < drafts.count; i++) {
        if (walls[i].solid.count > drafts.items[i].solid.count) {
            walls[i].solid = ww_solid_merged(plan, walls[i].solid);
        }
        if (walls[i].thickness > 0 && ww_solid_volume(walls[i].solid) > max_speck_volume) {
            WW_PUSH(plan.scope, assembly->walls, walls[i]);
        }
    }
}

void ww_assemble_walls(ww_assembly *assembly) {
    ww_wall_drafts drafts = ww_draft_walls(assembly);
    settle_overlaps(assembly->plan, drafts);
    drafts = separate_parts(assembly->plan, drafts);
    drop_scraps(assembly, drafts);
    add_walls(assembly, separate_parts(assembly->plan, drafts));
}
