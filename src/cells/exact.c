#include "cells/exact.h"

#include "base/array.h"

// Normals are shorter than 2^26.8 and offsets at most 2^41 + 1, so a 4 by 4 determinant stays below 2^124.
#define NORMAL_SCALE 0x1p26
#define OFFSET_UNIT 4.0
#define OFFSET_LIMIT 0x1p41

typedef __int128 wide;

// In units of OFFSET_UNIT.
typedef struct {
    wide scaled[3], weight;
} homogeneous;

static ww_vec3 normal_of(const ww_exact_plane *plane) {
    return (ww_vec3){plane->normal[0], plane->normal[1], plane->normal[2]};
}

ww_exact_plane ww_exact_snap(ww_plane plane) {
    ww_vec3 unit = plane.normal;
    double scale = NORMAL_SCALE / fmax(fabs(unit.x), fmax(fabs(unit.y), fabs(unit.z)));
    ww_exact_plane snapped = {.normal = {(int32_t)lround(unit.x * scale), (int32_t)lround(unit.y * scale),
                                         (int32_t)lround(unit.z * scale)}};
    double offset = plane.offset * ww_length(normal_of(&snapped)) / OFFSET_UNIT;
    snapped.offset = 4 * llround(fmax(-OFFSET_LIMIT, fmin(offset, OFFSET_LIMIT)) / 4) + 1;
    return snapped;
}

ww_plane ww_exact_to_plane(ww_exact_plane plane) {
    ww_vec3 normal = normal_of(&plane);
    return (ww_plane){ww_unit(normal), OFFSET_UNIT * (double)plane.offset / ww_length(normal)};
}

static int64_t cross_component(const ww_exact_plane *a, const ww_exact_plane *b, int axis) {
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    return (int64_t)a->normal[next] * b->normal[last] - (int64_t)a->normal[last] * b->normal[next];
}

// Cramer's rule.
static homogeneous intersect(const ww_exact_plane *a, const ww_exact_plane *b, const ww_exact_plane *c) {
    homogeneous point = {0};
    for (int axis = 0; axis < 3; axis++) {
        wide bc = cross_component(b, c, axis);
        wide ca = cross_component(c, a, axis);
        wide ab = cross_component(a, b, axis);
        point.scaled[axis] = bc * a->offset + ca * b->offset + ab * c->offset;
        point.weight += bc * a->normal[axis];
    }
    return point;
}

int ww_exact_handedness(const ww_exact_plane *table, int32_t a, int32_t b, int32_t c) {
    wide weight = intersect(&table[a], &table[b], &table[c]).weight;
    return WW_COMPARE(weight, 0);
}

static bool is_across_axis(const ww_exact_plane *plane, int axis) {
    return plane->normal[(axis + 1) % 3] == 0 && plane->normal[(axis + 2) % 3] == 0;
}

ww_vertex ww_exact_vertex(const ww_exact_plane *table, int32_t a, int32_t b, int32_t c) {
    const ww_exact_plane *planes[3] = {&table[a], &table[b], &table[c]};
    homogeneous point = intersect(planes[0], planes[1], planes[2]);
    double weight = (double)point.weight;
    double position[3];
    for (int axis = 0; axis < 3; axis++) {
        // A plane across the axis gives the coordinate unrounded, so all corners of a floor have one height.
        int i = 0;
        while (i < 3 && !is_across_axis(planes[i], axis)) {
            i++;
        }
        position[axis] = OFFSET_UNIT * (i < 3 ? (double)planes[i]->offset / planes[i]->normal[axis]
                                              : (double)point.scaled[axis] / weight);
    }
    return (ww_vertex){{position[0], position[1], position[2]}, {a, b, c}};
}

static int side_in_integers(const ww_exact_plane *table, const int32_t meeting[3],
                            const ww_exact_plane *plane) {
    homogeneous point = intersect(&table[meeting[0]], &table[meeting[1]], &table[meeting[2]]);
    wide height = -point.weight * plane->offset;
    for (int axis = 0; axis < 3; axis++) {
        height += point.scaled[axis] * plane->normal[axis];
    }
    return WW_COMPARE(height, 0) * WW_COMPARE(point.weight, 0);
}

int ww_exact_side(const ww_exact_plane *table, const ww_vertex *vertex, int32_t plane) {
    ww_vec3 at = vertex->position;
    double height = ww_dot(normal_of(&table[plane]), at) - OFFSET_UNIT * (double)table[plane].offset;
    // Each term is rounded three times in the position and three times in the dot product, by 2^-53.
    double error = 0x1p-49 * NORMAL_SCALE * (fabs(at.x) + fabs(at.y) + fabs(at.z));
    if (fabs(height) > error) {
        return height > 0 ? 1 : -1;
    }
    if (plane == vertex->planes[0] || plane == vertex->planes[1] || plane == vertex->planes[2]) {
        return 0;
    }
    return side_in_integers(table, vertex->planes, &table[plane]);
}
