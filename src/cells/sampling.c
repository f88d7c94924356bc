#include "cells/sampling.h"

// The point of a face that `share`, from 0 to 1, of its area comes before.
static ww_vec3 point_on_face(const ww_complex *complex, const ww_face *face, double share,
                             ww_random *random) {
    const ww_vec3 *corners = complex->corners + face->corners.first;
    double rest = share * face->area;
    for (uint32_t k = 2;; k++) {
        ww_vec3 a = ww_sub(corners[k - 1], corners[0]);
        ww_vec3 b = ww_sub(corners[k], corners[0]);
        double area = ww_length(ww_cross(a, b)) / 2;
        if (rest < area || k + 1 == face->corners.count) {
            double outward = rest < area ? sqrt(rest / area) : 0.5;
            return ww_along(corners[0], ww_along(a, ww_sub(b, a), ww_random_unit(random)), outward);
        }
        rest -= area;
    }
}

void ww_sample_face(const ww_complex *complex, const ww_face *face, ww_random *random, ww_vec3 *points,
                    int count) {
    for (int i = 0; i < count; i++) {
        points[i] = point_on_face(complex, face, (i + ww_random_unit(random)) / count, random);
    }
}

// The cell is a pyramid on each face, with its apex at the centroid.
void ww_sample_cell(const ww_complex *complex, const ww_cell *cell, ww_random *random, ww_vec3 *points,
                    int count) {
    double share = cell->volume / count;
    double next = ww_random_unit(random) * share;
    int made = 0;
    for (uint32_t k = 0; k < cell->faces.count; k++) {
        const ww_face *face = &complex->faces[complex->cell_faces[cell->faces.first + k]];
        double volume =
            face->area * fabs(ww_plane_distance(complex->planes[face->plane], cell->centroid)) / 3;
        for (; made < count && next < volume; made++) {
            ww_vec3 base = point_on_face(complex, face, next / volume, random);
            points[made] =
                ww_along(cell->centroid, ww_sub(base, cell->centroid), cbrt(ww_random_unit(random)));
            next += share;
        }
        next -= volume;
    }
    while (made < count) {
        points[made++] = cell->centroid;
    }
}
