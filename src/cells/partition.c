#include "cells/partition.h"

#include <string.h>

#include "base/random.h"
#include "cells/polytope.h"

// A reach is drawn in by this much, so that a cell that only touches it stays whole.
#define TOUCHING 1e-5
// Keeps the indices of vertices, faces and corners within 32 bits.
#define MAX_CELLS 20000000

enum { REACH_PLANES = 4 };

// A leaf's walls, latest first. The pieces of a leaf share the entries that it had.
typedef struct {
    int32_t wall, earlier;
} membership;

typedef struct {
    ww_cut_node cut;
    int32_t walls; // a membership, or WW_NONE
    ww_span shape; // a leaf's polytope, or an inner node's section
} growing_node;

typedef struct {
    int32_t node;
    ww_polytope part;
} descent;

typedef struct {
    ww_scope *scope;   // ends when the tree is done
    ww_scope *scratch; // the partition's
    ww_partition partition;
    int32_t plane_count;
    int32_t *plane_slots; // a hash table of plane numbers plus one
    size_t slot_count;
    ww_polytopes polytopes;
    ww_polytope box;
    WW_ARRAY(growing_node) nodes;
    WW_ARRAY(membership) memberships;
    WW_ARRAY(descent) pending;
    ww_ints met;
} builder;

static ww_exact_plane snap(const builder *build, ww_plane plane) {
    return ww_exact_snap((ww_plane){plane.normal, -ww_plane_distance(plane, build->partition.origin)});
}

static bool same_plane(const ww_exact_plane *a, const ww_exact_plane *b) {
    return a->offset == b->offset && memcmp(a->normal, b->normal, sizeof a->normal) == 0;
}

static int32_t number_plane(builder *build, ww_plane plane) {
    double length = ww_length(plane.normal);
    if (!(fabs(length - 1) < 1e-3) || !isfinite(plane.offset)) {
        ww_fail(build->scope, WW_ERROR_INTERNAL, "a face of a wall candidate is not a valid plane");
    }
    ww_exact_plane snapped = snap(build, plane);
    uint64_t hash = ww_hash((uint64_t)snapped.offset);
    for (int axis = 0; axis < 3; axis++) {
        hash = ww_hash(hash + (uint32_t)snapped.normal[axis]);
    }
    size_t slot = hash % build->slot_count;
    for (; build->plane_slots[slot]; slot = (slot + 1) % build->slot_count) {
        if (same_plane(&build->partition.planes[build->plane_slots[slot] - 1], &snapped)) {
            return build->plane_slots[slot] - 1;
        }
    }
    build->partition.planes[build->plane_count++] = snapped;
    build->plane_slots[slot] = build->plane_count;
    return build->plane_count - 1;
}

static void number_box_planes(builder *build, ww_box box) {
    const ww_vec3 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    ww_vec3 middle = ww_scale(ww_add(box.low, box.high), 0.5);
    build->partition.origin = (ww_vec3){round(middle.x), round(middle.y), round(middle.z)};
    for (int axis = 0; axis < 3; axis++) {
        double size = ww_dot(axes[axis], ww_sub(box.high, box.low));
        if (!(size > TOUCHING && size < 2 * (WW_EXACT_RANGE - 1))) {
            ww_fail(build->scope, WW_ERROR_INPUT, "the scene is empty or more than 32 km across");
        }
        number_plane(build, ww_plane_flipped(ww_plane_through(axes[axis], box.low)));
        number_plane(build, ww_plane_through(axes[axis], box.high));
    }
}

static void number_planes(ww_scope *scope, builder *build, const ww_wall_candidates *walls,
                          ww_complex *complex) {
    size_t most = WW_BOX_PLANES + 2 * walls->count;
    build->partition.planes = WW_NEW(build->scratch, ww_exact_plane, most + REACH_PLANES);
    build->slot_count = 2 * most;
    build->plane_slots = WW_NEW(build->scope, int32_t, build->slot_count);
    number_box_planes(build, walls->box);
    complex->wall_count = walls->count;
    complex->wall_planes = ww_alloc(scope, walls->count, sizeof *complex->wall_planes);
    for (size_t wall = 0; wall < walls->count; wall++) {
        for (int face = 0; face < 2; face++) {
            complex->wall_planes[wall][face] = number_plane(build, walls->items[wall].faces[face]);
        }
    }
    complex->plane_count = (size_t)build->plane_count;
    complex->planes = WW_NEW(scope, ww_plane, complex->plane_count);
    for (size_t i = 0; i < complex->plane_count; i++) {
        complex->planes[i] = ww_exact_to_plane(build->partition.planes[i]);
        complex->planes[i].offset += ww_dot(complex->planes[i].normal, build->partition.origin);
    }
}

// The part of the box between the faces and within the reach. Its sides borrow the last places for planes.
static ww_polytope reach_prism(builder *build, const ww_wall_candidate *wall, const int32_t faces[2]) {
    ww_frame frame = ww_plane_frame(wall->faces[0]);
    const ww_plane sides[REACH_PLANES] = {
        ww_plane_flipped((ww_plane){frame.x, wall->reach_low.x + TOUCHING}),
        ww_plane_flipped((ww_plane){frame.y, wall->reach_low.y + TOUCHING}),
        {frame.x, wall->reach_high.x - TOUCHING},
        {frame.y, wall->reach_high.y - TOUCHING},
    };
    ww_polytope prism = build->box;
    for (int face = 0; face < 2; face++) {
        prism = ww_polytope_split(&build->polytopes, prism, faces[face]).negative;
    }
    for (int32_t side = 0; side < REACH_PLANES; side++) {
        build->partition.planes[build->plane_count + side] = snap(build, sides[side]);
        prism = ww_polytope_split(&build->polytopes, prism, build->plane_count + side).negative;
    }
    return prism;
}

static void descend(builder *build, int32_t node, ww_polytope part) {
    if (part.count) {
        WW_PUSH(build->scope, build->pending, (descent){node, part});
    }
}

// Lists in `met` the leaves that share a volume with the wall's reach.
static void find_leaves(builder *build, const ww_wall_candidate *wall, const int32_t faces[2]) {
    size_t vertex_count = build->polytopes.vertices.count;
    size_t list_count = build->polytopes.lists.count;
    build->met.count = 0;
    descend(build, 0, reach_prism(build, wall, faces));
    while (build->pending.count) {
        descent at = build->pending.items[--build->pending.count];
        ww_cut_node cut = build->nodes.items[at.node].cut;
        if (cut.plane == WW_NONE) {
            WW_PUSH(build->scope, build->met, at.node);
            continue;
        }
        ww_halves halves = ww_polytope_split(&build->polytopes, at.part, cut.plane);
        descend(build, cut.next + 1, halves.positive);
        descend(build, cut.next, halves.negative);
    }
    build->polytopes.vertices.count = vertex_count;
    build->polytopes.lists.count = list_count;
}

static void add_leaf(builder *build, ww_polytope shape, int32_t walls) {
    if (build->nodes.count / 2 >= MAX_CELLS) {
        ww_fail(build->scope, WW_ERROR_MEMORY, "the walls cut the scene into more than %d cells", MAX_CELLS);
    }
    WW_PUSH(build->scope, build->nodes, (growing_node){{WW_NONE, WW_NONE}, walls, shape});
}

// Returns the leaf that then holds the part behind the plane. There must be such a part.
static int32_t cut_leaf(builder *build, int32_t leaf, int32_t plane) {
    growing_node whole = build->nodes.items[leaf];
    ww_halves halves = ww_polytope_split(&build->polytopes, whole.shape, plane);
    if (halves.positive.count == 0) {
        return leaf;
    }
    int32_t negative = (int32_t)build->nodes.count;
    ww_span section = ww_polytope_section(&build->polytopes, build->scratch, &build->partition.section_edges);
    build->nodes.items[leaf] = (growing_node){{plane, negative}, WW_NONE, section};
    add_leaf(build, halves.negative, whole.walls);
    add_leaf(build, halves.positive, whole.walls);
    return negative;
}

static void insert_wall(builder *build, int32_t number, const ww_wall_candidate *wall,
                        const int32_t faces[2]) {
    find_leaves(build, wall, faces);
    for (size_t i = 0; i < build->met.count; i++) {
        int32_t between = cut_leaf(build, cut_leaf(build, build->met.items[i], faces[0]), faces[1]);
        int32_t *walls = &build->nodes.items[between].walls;
        WW_PUSH(build->scope, build->memberships, (membership){number, *walls});
        *walls = (int32_t)build->memberships.count - 1;
    }
}

static ww_span list_walls(ww_scope *scope, const builder *build, int32_t latest, ww_ints *list) {
    const membership *entries = build->memberships.items;
    ww_span span = {(uint32_t)list->count, 0};
    for (int32_t entry = latest; entry != WW_NONE; entry = entries[entry].earlier) {
        span.count++;
    }
    list->count += span.count;
    WW_RESERVE(scope, *list, list->count);
    size_t place = list->count;
    for (int32_t entry = latest; entry != WW_NONE; entry = entries[entry].earlier) {
        list->items[--place] = entries[entry].wall;
    }
    return span;
}

// Numbers the cells depth first, so that neighbours in space tend to be neighbours in memory.
static void finish_tree(ww_scope *scope, builder *build, ww_complex *complex) {
    complex->tree = WW_NEW(scope, ww_cut_node, build->nodes.count);
    complex->cells = WW_NEW(scope, ww_cell, (build->nodes.count + 1) / 2);
    build->partition.sections = WW_NEW(build->scratch, ww_span, build->nodes.count);
    ww_ints cell_walls = {0};
    ww_ints pending = {0};
    WW_PUSH(build->scope, pending, 0);
    while (pending.count) {
        int32_t at = pending.items[--pending.count];
        const growing_node *node = &build->nodes.items[at];
        complex->tree[at] = node->cut;
        if (node->cut.plane == WW_NONE) {
            complex->tree[at].next = (int32_t)complex->cell_count;
            complex->cells[complex->cell_count++].walls = list_walls(scope, build, node->walls, &cell_walls);
        } else {
            build->partition.sections[at] = node->shape;
            WW_PUSH(build->scope, pending, node->cut.next + 1);
            WW_PUSH(build->scope, pending, node->cut.next);
        }
    }
    complex->cell_walls = cell_walls.items;
    complex->cell_wall_count = cell_walls.count;
}

ww_partition ww_partition_build(ww_scope *scope, ww_scope *scratch, const ww_wall_candidates *walls,
                                ww_complex *complex) {
    builder build = {.scope = ww_scope_create(scratch), .scratch = scratch};
    number_planes(scope, &build, walls, complex);
    build.polytopes = (ww_polytopes){.scope = build.scope, .planes = build.partition.planes};
    build.box = ww_polytope_box(&build.polytopes);
    add_leaf(&build, build.box, WW_NONE);
    for (size_t wall = 0; wall < walls->count; wall++) {
        if (wall % 16 == 0) {
            ww_progress(scope, 0.5 * (double)wall / (double)walls->count);
        }
        insert_wall(&build, (int32_t)wall, &walls->items[wall], complex->wall_planes[wall]);
    }
    finish_tree(scope, &build, complex);
    ww_scope_destroy(build.scope);
    return build.partition;
}
