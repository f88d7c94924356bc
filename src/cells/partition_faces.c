// The polygon that parts a node's children is pushed down one subtree, and each of its pieces down the other.
// What arrives has one cell on either side.
#include "cells/partition_faces.h"

typedef struct {
    ww_vertex vertex;
    int32_t edge; // the plane of the edge to the next corner
    int32_t side; // of the plane last tested
} corner;

typedef struct {
    int32_t nodes[2]; // how far it has come on the negative and the positive side; WW_NONE outside the box
    ww_span corners;
} piece;

typedef struct {
    ww_scope *scope, *scratch;
    const ww_partition *partition;
    const ww_cut_node *tree;
    int32_t plane; // of the polygon at hand
    WW_ARRAY(corner) piece_corners;
    WW_ARRAY(piece) pending;
    WW_ARRAY(ww_face) faces;
    WW_ARRAY(ww_vec3) corners;
} face_maker;

static void add_corner(face_maker *maker, int32_t edge_in, int32_t edge_out) {
    ww_vertex vertex = ww_exact_vertex(maker->partition->planes, maker->plane, edge_in, edge_out);
    WW_PUSH(maker->scratch, maker->piece_corners, (corner){vertex, edge_out, 0});
}

// The inward normals of successive edges turn the way the polygon does.
static bool is_counter_clockwise(const face_maker *maker, const int32_t *edges, uint32_t count) {
    const ww_exact_plane *planes = maker->partition->planes;
    ww_vertex before = ww_exact_vertex(planes, maker->plane, edges[count - 1], edges[0]);
    ww_vertex after = ww_exact_vertex(planes, maker->plane, edges[1], edges[2]);
    int inward = ww_exact_side(planes, &after, edges[0]) * ww_exact_side(planes, &before, edges[1]);
    return inward == ww_exact_handedness(planes, edges[0], edges[1], maker->plane);
}

static ww_span start_polygon(face_maker *maker, const int32_t *edges, uint32_t count) {
    bool forward = is_counter_clockwise(maker, edges, count);
    maker->piece_corners.count = 0;
    int32_t edge_in = edges[forward ? count - 1 : 0];
    for (uint32_t i = 0; i < count; i++) {
        int32_t edge_out = edges[forward ? i : count - 1 - i];
        add_corner(maker, edge_in, edge_out);
        edge_in = edge_out;
    }
    return (ww_span){0, count};
}

// 1 or -1 if the polygon keeps to that side of the plane, and 0 if it crosses. It never lies in the plane.
static int test_polygon(face_maker *maker, ww_span polygon, int32_t plane) {
    bool behind = false;
    bool ahead = false;
    for (uint32_t i = 0; i < polygon.count; i++) {
        corner *at = &maker->piece_corners.items[polygon.first + i];
        at->side = ww_exact_side(maker->partition->planes, &at->vertex, plane);
        behind |= at->side < 0;
        ahead |= at->side > 0;
    }
    return ahead - behind;
}

// The part on one side of the plane that test_polygon found it to cross.
static ww_span clip_polygon(face_maker *maker, ww_span polygon, int32_t plane, int side) {
    size_t first = maker->piece_corners.count;
    for (uint32_t i = 0; i < polygon.count; i++) {
        corner from = maker->piece_corners.items[polygon.first + i];
        int here = side * from.side;
        int next = side * maker->piece_corners.items[polygon.first + (i + 1) % polygon.count].side;
        if (here >= 0) {
            int32_t edge = here == 0 && next < 0 ? plane : from.edge;
            WW_PUSH(maker->scratch, maker->piece_corners, (corner){from.vertex, edge, 0});
        }
        if (here > 0 && next < 0) {
            add_corner(maker, from.edge, plane);
        } else if (here < 0 && next > 0) {
            add_corner(maker, plane, from.edge);
        }
    }
    return (ww_span){(uint32_t)first, (uint32_t)(maker->piece_corners.count - first)};
}

static int32_t cell_at(const face_maker *maker, int32_t leaf) {
    return leaf == WW_NONE ? WW_NONE : maker->tree[leaf].next;
}

static void add_face(face_maker *maker, piece done) {
    const corner *corners = &maker->piece_corners.items[done.corners.first];
    ww_span span = {(uint32_t)maker->corners.count, done.corners.count};
    ww_vec3 apex = corners[0].vertex.position;
    ww_vec3 previous = {0};
    ww_vec3 twice_area = {0};
    for (uint32_t i = 0; i < span.count; i++) {
        ww_vec3 spoke = ww_sub(corners[i].vertex.position, apex);
        twice_area = ww_add(twice_area, ww_cross(previous, spoke));
        previous = spoke;
        WW_PUSH(maker->scope, maker->corners, ww_add(corners[i].vertex.position, maker->partition->origin));
    }
    WW_PUSH(maker->scope, maker->faces,
            (ww_face){.positive = cell_at(maker, done.nodes[1]),
                      .negative = cell_at(maker, done.nodes[0]),
                      .plane = maker->plane,
                      .corners = span,
                      .area = ww_length(twice_area) / 2});
}

// Takes a piece down to a leaf on one of its two sides, and leaves what is cut off on the way for later.
static void sink(face_maker *maker, piece *part, int which) {
    int32_t *node = &part->nodes[which];
    while (*node != WW_NONE && maker->tree[*node].plane != WW_NONE) {
        ww_cut_node cut = maker->tree[*node];
        int side = test_polygon(maker, part->corners, cut.plane);
        if (side == 0) {
            piece rest = *part;
            rest.nodes[which] = cut.next + 1;
            rest.corners = clip_polygon(maker, part->corners, cut.plane, 1);
            WW_PUSH(maker->scratch, maker->pending, rest);
            part->corners = clip_polygon(maker, part->corners, cut.plane, -1);
        }
        *node = cut.next + (side > 0);
    }
}

static void add_faces(face_maker *maker, piece whole) {
    WW_PUSH(maker->scratch, maker->pending, whole);
    while (maker->pending.count) {
        piece part = maker->pending.items[--maker->pending.count];
        // The corners of the pieces that are still pending all come earlier.
        maker->piece_corners.count = part.corners.first + part.corners.count;
        sink(maker, &part, 0);
        sink(maker, &part, 1);
        add_face(maker, part);
    }
}

static void add_box_faces(face_maker *maker) {
    for (int32_t plane = 0; plane < WW_BOX_PLANES; plane++) {
        int32_t across = 2 * ((plane / 2 + 1) % 3);
        int32_t up = 2 * ((plane / 2 + 2) % 3);
        const int32_t edges[4] = {across, up, across + 1, up + 1};
        maker->plane = plane;
        add_faces(maker, (piece){{0, WW_NONE}, start_polygon(maker, edges, 4)});
    }
}

void ww_partition_faces(ww_scope *scope, const ww_partition *partition, ww_complex *complex) {
    face_maker maker = {
        .scope = scope, .scratch = ww_scope_create(scope), .partition = partition, .tree = complex->tree};
    add_box_faces(&maker);
    size_t node_count = 2 * complex->cell_count - 1;
    for (size_t node = 0; node < node_count; node++) {
        if (node % 4096 == 0) {
            ww_progress(scope, 0.5 + 0.5 * (double)node / (double)node_count);
        }
        ww_cut_node cut = complex->tree[node];
        if (cut.plane != WW_NONE) {
            ww_span section = partition->sections[node];
            maker.plane = cut.plane;
            ww_span polygon =
                start_polygon(&maker, &partition->section_edges.items[section.first], section.count);
            add_faces(&maker, (piece){{cut.next, cut.next + 1}, polygon});
        }
    }
    complex->faces = ww_resize(scope, maker.faces.items, maker.faces.count, sizeof(ww_face));
    complex->face_count = maker.faces.count;
    complex->corners = ww_resize(scope, maker.corners.items, maker.corners.count, sizeof(ww_vec3));
    ww_scope_destroy(maker.scratch);
}
