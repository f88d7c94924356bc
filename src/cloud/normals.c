#include "cloud/normals.h"

#include "base/moments.h"
#include "base/parallel.h"

static const double RADIUS = 1.15; // in voxels
static const double MIN_POINTS = 7;
// Less spread than this share of the radius, and the points are one scan line, whose normal is arbitrary.
static const double MIN_BREADTH = 0.2;

typedef struct {
    const ww_vec3f *points;
    const ww_voxels *voxels;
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

static ww_surfel fit_surfel(const estimation *job, size_t voxel) {
    ww_vec3 mean = voxel_mean(job, voxel);
    double radius = RADIUS * job->voxels->size;
    ww_moments moments = {0};
    for (int column = 0; column < WW_VOXEL_COLUMNS; column++) {
        ww_span near = ww_voxel_column(job->voxels, voxel, column);
        uint32_t end = job->voxels->first_point[near.first + near.count];
        for (uint32_t i = job->voxels->first_point[near.first]; i < end; i++) {
            ww_vec3 offset = ww_sub(ww_widen(job->points[i]), mean);
            ww_moments_add(&moments, offset, ww_dot(offset, offset) < radius * radius);
        }
    }
    ww_surfel surfel = {ww_narrow(mean), {0, 0, 1}, INFINITY};
    if (moments.weight >= MIN_POINTS) {
        ww_plane_fit fit = ww_fit_plane(&moments);
        if (fit.spreads[1] >= MIN_BREADTH * radius) {
            ww_vec3 centre = ww_along(mean, fit.normal, ww_dot(fit.normal, fit.centre));
            surfel = (ww_surfel){ww_narrow(centre), ww_narrow(fit.normal), (float)fit.spreads[0]};
        }
    }
    return surfel;
}

static void fit_surfels(ww_scope *worker, void *data, size_t begin, size_t end) {
    (void)worker;
    estimation *job = data;
    for (size_t voxel = begin; voxel < end; voxel++) {
        job->surfels[voxel] = fit_surfel(job, voxel);
    }
}

ww_surfel *ww_estimate_normals(ww_scope *scope, const ww_cloud *cloud, const ww_voxels *voxels) {
    estimation job = {cloud->points, voxels, WW_NEW(scope, ww_surfel, voxels->count)};
    ww_parallel_for(scope, voxels->count, 4096, fit_surfels, &job);
    return job.surfels;
}
