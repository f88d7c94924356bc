// Planes with integer coefficients, the points where three of them meet, and exact tests on those.
//
// Coordinates here are metres from the middle of the scene, and at most WW_EXACT_RANGE along each axis.
#pragma once

#include <stdint.h>

#include "base/vec.h"

enum { WW_EXACT_RANGE = 16384 };

// The points with dot(normal, p) = 4 * offset. Two such planes coincide only if they are equal: the largest
// component of a normal is always 2^26 in size, and an offset is 1 modulo 4, which its negation is not.
typedef struct {
    int32_t normal[3];
    int64_t offset;
} ww_exact_plane;

typedef struct {
    ww_vec3 position;  // rounded
    int32_t planes[3]; // what defines it, as indices into a table of planes
} ww_vertex;

// Moves the plane by at most 0.2 micrometres, and turns it by about 1e-8. Planes that coincide and face
// opposite ways each move forward, so that the solids behind them overlap and leave no gap. A plane beyond
// the range, or at infinity, comes nearer but stays beyond it.
ww_exact_plane ww_exact_snap(ww_plane plane);

ww_plane ww_exact_to_plane(ww_exact_plane plane);

// The sign of the determinant of three normals.
int ww_exact_handedness(const ww_exact_plane *table, int32_t a, int32_t b, int32_t c);

// The planes must meet in one point.
ww_vertex ww_exact_vertex(const ww_exact_plane *table, int32_t a, int32_t b, int32_t c);

// 1 on the side that the normal points to, -1 on the other, and 0 on the plane.
int ww_exact_side(const ww_exact_plane *table, const ww_vertex *vertex, int32_t plane);
