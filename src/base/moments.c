#include "base/moments.h"

typedef struct {
    double xx, xy, xz, yy, yz, zz;
} covariance;

static covariance covariance_of(const ww_moments *m) {
    ww_vec3 c = ww_moments_centre(m);
    double s = 1 / m->weight;
    return (covariance){m->xx * s - c.x * c.x, m->xy * s - c.x * c.y, m->xz * s - c.x * c.z,
                        m->yy * s - c.y * c.y, m->yz * s - c.y * c.z, m->zz * s - c.z * c.z};
}

void ww_moments_add_disc(ww_moments *m, ww_vec3 centre, ww_vec3 normal, double spread, double weight) {
    ww_moments_add(m, centre, weight);
    double s = weight * spread * spread;
    m->xx += s * (1 - normal.x * normal.x);
    m->xy -= s * normal.x * normal.y;
    m->xz -= s * normal.x * normal.z;
    m->yy += s * (1 - normal.y * normal.y);
    m->yz -= s * normal.y * normal.z;
    m->zz += s * (1 - normal.z * normal.z);
}

ww_moments ww_moments_joined(ww_moments a, ww_moments b) {
    return (ww_moments){a.weight + b.weight, ww_add(a.sum, b.sum), a.xx + b.xx, a.xy + b.xy,
                        a.xz + b.xz,         a.yy + b.yy,          a.yz + b.yz, a.zz + b.zz};
}

double ww_moments_misfit(const ww_moments *m, ww_plane plane) {
    covariance c = covariance_of(m);
    ww_vec3 n = plane.normal;
    double shift = ww_plane_distance(plane, ww_moments_centre(m));
    return shift * shift + c.xx * n.x * n.x + c.yy * n.y * n.y + c.zz * n.z * n.z +
           2 * (c.xy * n.x * n.y + c.xz * n.x * n.z + c.yz * n.y * n.z);
}

// The rows of C - value I span the plane across the eigenvector; take their best-conditioned pair.
static ww_vec3 eigenvector(covariance c, double value) {
    ww_vec3 rows[3] = {{c.xx - value, c.xy, c.xz}, {c.xy, c.yy - value, c.yz}, {c.xz, c.yz, c.zz - value}};
    ww_vec3 best = {0, 0, 1};
    double longest = 0;
    for (int i = 0; i < 3; i++) {
        ww_vec3 across = ww_cross(rows[i], rows[(i + 1) % 3]);
        if (ww_dot(across, across) > longest) {
            longest = ww_dot(across, across);
            best = across;
        }
    }
    return ww_unit(best);
}

ww_plane_fit ww_fit_plane(const ww_moments *m) {
    covariance c = covariance_of(m);
    double trace = c.xx + c.yy + c.zz;
    double minors = c.xx * c.yy + c.xx * c.zz + c.yy * c.zz - c.xy * c.xy - c.xz * c.xz - c.yz * c.yz;
    double determinant = c.xx * (c.yy * c.zz - c.yz * c.yz) - c.xy * (c.xy * c.zz - c.yz * c.xz) +
                         c.xz * (c.xy * c.yz - c.yy * c.xz);
    // Newton's method climbs from zero to the characteristic polynomial's least root, in a few steps on a
    // plane.
    double least = 0;
    for (int i = 0; i < 24; i++) {
        double slope = (3 * least - 2 * trace) * least + minors;
        double step = slope > 0 ? (determinant - ((least - trace) * least + minors) * least) / slope : 0;
        if (!(step > 1e-7 * least)) {
            break;
        }
        least += step;
    }
    double half = (trace - least) / 2;
    double gap = sqrt(fmax(0, half * half - (minors - 2 * half * least)));
    return (ww_plane_fit){ww_moments_centre(m),
                          eigenvector(c, least),
                          {sqrt(least), sqrt(fmax(0, half - gap)), sqrt(fmax(0, half + gap))}};
}

ww_vec3 ww_fit_upright_normal(const ww_moments *m) {
    covariance c = covariance_of(m);
    double along = atan2(2 * c.xy, c.xx - c.yy) / 2;
    return (ww_vec3){-sin(along), cos(along), 0};
}
