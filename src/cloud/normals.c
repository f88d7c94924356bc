#include "cloud/normals.h"

#include "base/moments.h"
#include "base/parallel.h"

enum { RUN = 64 };
static const double RADIUS = 1.15; // in voxels
static const double MIN_POINTS = 7;
// Less spread than this share of the radius, and the points are one scan line, whose normal is arbitrary.
static const double MIN_BREADTH = 0.2;

typedef struct {
    const ww_vec3f *points;
    const ww_voxels *voxels;
    double smooth;
    ww_surfel *surfels;
} estimation;

static ww_vec3 voxel_mean(const estimation *job, size_t voxel) {
    const uint32_t *first = job->voxels->first_point + voxel;
    ww_vec3 sum = {0, 0, 0};
    for (uint32_t i = first[0]; i < first[1]; i++) {
        sum = ww_add(sum, ww_widen(job->points[i]));
    }
    return ww_scale(sum, 1.0 / (first[1] - first[0]));
}

static inline void add_all(ww_moments *moments, const ww_vec3 *offsets, int count) {
    for (int i = 0; i < count; i++) {
        ww_moments_add(moments, offsets[i], 1);
    }
}

// The moments, about `mean`, of the near points: those on the positive side of `side`, if it is given.
static inline ww_moments gather(const estimation *job, size_t voxel, ww_vec3 mean, const ww_plane *side) {
    double radius = RADIUS * job->voxels->size;
    ww_moments moments = {0};
    ww_vec3 offsets[RUN];
    int count = 0;
    for (int column = 0; column < WW_VOXEL_COLUMNS; column++) {
        ww_span near = ww_voxel_column(job->voxels, voxel, column);
        uint32_t end = job->voxels->first_point[near.first + near.count];
        for (uint32_t i = job->voxels->first_point[near.first]; i < end; i++) {
            ww_vec3 offset = ww_sub(ww_widen(job->points[i]), mean);
            offsets[count] = offset; // and kept by counting it, since a branch would mispredict
            count += (int)(ww_dot(offset, offset) < radius * radius) &
                     (!side || ww_plane_distance(*side, offset) > 0);
            if (count == RUN) {
                add_all(&moments, offsets, count);
                count = 0;
            }
        }
    }
    add_all(&moments, offsets, count);
    return moments;
}

static bool fit_sheet(const estimation *job, const ww_moments *moments, ww_plane_fit *fit) {
    if (moments->weight < MIN_POINTS) {
        return false;
    }
    *fit = ww_fit_plane(moments);
    return fit->spreads[1] >= MIN_BREADTH * RADIUS * job->voxels->size;
}

// Both faces of a thin panel lie within the radius. The surfel then takes one of them, the same all over the
// panel, and leaves the other to a later pass.
static void separate_layers(const estimation *job, size_t voxel, ww_vec3 mean, ww_plane_fit *fit) {
    ww_plane middle = ww_plane_through(fit->normal, fit->centre);
    if (ww_dot(middle.normal, (ww_vec3){0.31, 0.53, 0.79}) < 0) {
        middle = ww_plane_flipped(middle);
    }
    double beyond = -ww_plane_distance(middle, (ww_vec3){0, 0, 0}) / fit->spreads[0];
    ww_plane side = beyond > 0.7 ? ww_plane_flipped(middle) : middle;
    ww_moments half = gather(job, voxel, mean, &side);
    ww_plane_fit layer;
    if (fit_sheet(job, &half, &layer) && layer.spreads[0] < 0.3 * fit->spreads[0] &&
        fabs(ww_dot(layer.normal, fit->normal)) > 0.95) {
        *fit = layer;
    }
}

static ww_surfel fit_surfel(const estimation *job, size_t voxel) {
    ww_vec3 mean = voxel_mean(job, voxel);
    ww_moments moments = gather(job, voxel, mean, NULL);
    ww_plane_fit fit;
    if (!fit_sheet(job, &moments, &fit)) {
        return (ww_surfel){ww_narrow(mean), {0, 0, 1}, INFINITY};
    }
    if (fit.spreads[0] > job->smooth && moments.weight >= 2 * MIN_POINTS) {
        separate_layers(job, voxel, mean, &fit);
    }
    ww_vec3 centre = ww_along(mean, fit.normal, ww_dot(fit.normal, fit.centre));
    return (ww_surfel){ww_narrow(centre), ww_narrow(fit.normal), (float)fit.spreads[0]};
}

static void fit_surfels(ww_scope *worker, void *data, size_t begin, size_t end) {
    (void)worker;
    estimation *job = data;
    for (size_t voxel = begin; voxel < end; voxel++) {
        job->surfels[voxel] = fit_surfel(job, voxel);
    }
}

ww_surfel *ww_estimate_normals(ww_scope *scope, const ww_cloud *cloud, const ww_voxels *voxels,
                               double smooth) {
    estimation job = {cloud->points, voxels, smooth, WW_NEW(scope, ww_surfel, voxels->count)};
    ww_parallel_for(scope, voxels->count, 4096, fit_surfels, &job);
    return job.surfels;
}
