// Weighted first and second moments of points, and the planes that fit them.
#pragma once

#include "base/vec.h"

typedef struct {
    double weight;
    ww_vec3 sum;
    double xx, xy, xz, yy, yz, zz;
} ww_moments;

typedef struct {
    ww_vec3 centre;
    ww_vec3 normal;    // of either sign
    double spreads[3]; // standard deviations along the principal axes, ascending
} ww_plane_fit;

static inline void ww_moments_add(ww_moments *m, ww_vec3 p, double weight) {
    ww_vec3 q = ww_scale(p, weight);
    m->weight += weight;
    m->sum = ww_add(m->sum, q);
    m->xx += q.x * p.x;
    m->xy += q.x * p.y;
    m->xz += q.x * p.z;
    m->yy += q.y * p.y;
    m->yz += q.y * p.z;
    m->zz += q.z * p.z;
}

// Adds a disc of points about `centre`, with the given standard deviation along its plane.
void ww_moments_add_disc(ww_moments *m, ww_vec3 centre, ww_vec3 normal, double spread, double weight);
ww_moments ww_moments_joined(ww_moments a, ww_moments b);

static inline ww_vec3 ww_moments_centre(const ww_moments *m) {
    return ww_scale(m->sum, 1 / m->weight);
}

// The mean squared distance of the points from a plane.
double ww_moments_misfit(const ww_moments *m, ww_plane plane);

// Principal component analysis. The weight must be positive.
ww_plane_fit ww_fit_plane(const ww_moments *m);
// The normal, of either sign, of the best vertical plane.
ww_vec3 ww_fit_upright_normal(const ww_moments *m);
