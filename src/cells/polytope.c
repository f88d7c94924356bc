#include "cells/polytope.h"

static int32_t add_vertex(ww_polytopes *store, int32_t a, int32_t b, int32_t c) {
    WW_PUSH(store->scope, store->vertices, ww_exact_vertex(store->planes, a, b, c));
    return (int32_t)store->vertices.count - 1;
}

ww_polytope ww_polytope_box(ww_polytopes *store) {
    ww_polytope box = {(uint32_t)store->lists.count, 8};
    for (int32_t corner = 0; corner < 8; corner++) {
        WW_PUSH(store->scope, store->lists,
                add_vertex(store, corner % 2, 2 + corner / 2 % 2, 4 + corner / 4));
    }
    return box;
}

static void sort_by_side(ww_polytopes *store, ww_polytope whole, int32_t plane) {
    ww_ints *by_side[3] = {&store->behind, &store->on, &store->ahead};
    for (int side = 0; side < 3; side++) {
        by_side[side]->count = 0;
        WW_RESERVE(store->scope, *by_side[side], whole.count);
    }
    for (uint32_t i = 0; i < whole.count; i++) {
        int32_t vertex = store->lists.items[whole.first + i];
        ww_ints *group = by_side[1 + ww_exact_side(store->planes, &store->vertices.items[vertex], plane)];
        group->items[group->count++] = vertex;
    }
}

static bool find_edge(const ww_vertex *from, const ww_vertex *to, int32_t edge[3]) {
    int shared = 0;
    for (int i = 0; i < 3; i++) {
        int32_t plane = from->planes[i];
        edge[shared] = plane;
        shared += (plane == to->planes[0]) | (plane == to->planes[1]) | (plane == to->planes[2]);
    }
    return shared == 2;
}

// Adds to `cuts` a vertex on `plane` for each edge between the two groups.
static void cut_edges(ww_polytopes *store, const ww_ints *from, const ww_ints *to, int32_t plane,
                      ww_ints *cuts) {
    for (size_t i = 0; i < from->count; i++) {
        for (size_t j = 0; j < to->count; j++) {
            int32_t edge[3];
            if (find_edge(&store->vertices.items[from->items[i]], &store->vertices.items[to->items[j]],
                          edge)) {
                WW_PUSH(store->scope, *cuts, add_vertex(store, edge[0], edge[1], plane));
            }
        }
    }
}

static void append(ww_scope *scope, ww_ints *list, const ww_ints *more) {
    WW_RESERVE(scope, *list, list->count + more->count);
    for (size_t i = 0; i < more->count; i++) {
        list->items[list->count++] = more->items[i];
    }
}

static ww_polytope add_half(ww_polytopes *store, const ww_ints *kept, const ww_ints *cuts) {
    ww_polytope half = {(uint32_t)store->lists.count, (uint32_t)(kept->count + cuts->count)};
    append(store->scope, &store->lists, kept);
    append(store->scope, &store->lists, cuts);
    return half;
}

ww_halves ww_polytope_split(ww_polytopes *store, ww_polytope whole, int32_t plane) {
    sort_by_side(store, whole, plane);
    if (store->ahead.count == 0) {
        return (ww_halves){.negative = whole};
    }
    if (store->behind.count == 0) {
        return (ww_halves){.positive = whole};
    }
    store->section.count = store->front_section.count = 0;
    cut_edges(store, &store->behind, &store->ahead, plane, &store->section);
    append(store->scope, &store->front_section, &store->section);
    cut_edges(store, &store->behind, &store->on, plane, &store->section);
    cut_edges(store, &store->ahead, &store->on, plane, &store->front_section);
    ww_polytope negative = add_half(store, &store->behind, &store->section);
    return (ww_halves){negative, add_half(store, &store->ahead, &store->front_section)};
}

// Moves to place `at` of the section the first vertex from there on that has `edge`, if there is one, and
// returns the other edge of the vertex then at that place. The last plane of each is the cutting one.
static int32_t follow_edge(ww_polytopes *store, size_t at, int32_t edge) {
    int32_t *ring = store->section.items;
    for (size_t i = at; i < store->section.count; i++) {
        int32_t vertex = ring[i];
        const int32_t *planes = store->vertices.items[vertex].planes;
        if (planes[0] == edge || planes[1] == edge) {
            ring[i] = ring[at];
            ring[at] = vertex;
            break;
        }
    }
    const int32_t *planes = store->vertices.items[ring[at]].planes;
    return planes[0] == edge ? planes[1] : planes[0];
}

ww_span ww_polytope_section(ww_polytopes *store, ww_scope *scope, ww_ints *edges) {
    size_t first = edges->count;
    const int32_t *ring = store->section.items;
    size_t count = store->section.count;
    int32_t edge = store->vertices.items[ring[0]].planes[1];
    for (size_t i = 0; i < count; i++) {
        int32_t next_edge = follow_edge(store, (i + 1) % count, edge);
        if (ww_exact_side(store->planes, &store->vertices.items[ring[i]], next_edge) != 0) {
            WW_PUSH(scope, *edges, edge);
        }
        edge = next_edge;
    }
    return (ww_span){(uint32_t)first, (uint32_t)(edges->count - first)};
}
