// Convex polytopes, cut exactly by planes.
//
// A polytope is a list of vertices, and two of them share an edge if they share two planes. To keep it so, a
// cut acts as if it took a vanishingly thin layer from both halves: where more than three planes meet there
// are several vertices, with edges of no length between them.
#pragma once

#include "base/array.h"
#include "cells/exact.h"

// In ww_polytopes.lists. A count of 0 is the empty polytope.
typedef ww_span ww_polytope;

// Set `scope` and `planes`, and zero the rest. Setting the counts of `vertices` and `lists` back forgets the
// polytopes made since.
typedef struct {
    ww_scope *scope;
    const ww_exact_plane *planes;
    WW_ARRAY(ww_vertex) vertices;
    ww_ints lists;
    ww_ints behind, on, ahead; // the vertices of the polytope last split
    ww_ints section;           // the vertices that this split gave to the half behind the plane
    ww_ints front_section;     // and to the other half
} ww_polytopes;

typedef struct {
    ww_polytope negative, positive;
} ww_halves;

// The box within planes 0 to 5, of which 2 * axis and 2 * axis + 1 are opposite.
ww_polytope ww_polytope_box(ww_polytopes *store);

// If the plane misses the interior, one half is `whole` and the other is empty.
ww_halves ww_polytope_split(ww_polytopes *store, ww_polytope whole, int32_t plane);

// After a split into two halves: appends the planes of the edges of the polygon between them, in order round
// it. Edges of no length are left out. `edges` belongs to `scope`.
ww_span ww_polytope_section(ww_polytopes *store, ww_scope *scope, ww_ints *edges);
