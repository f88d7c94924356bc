// Normals by principal component analysis, one for the handful of points in each voxel.
#pragma once

#include "cloud/voxels.h"

typedef struct {
    ww_vec3f centre; // on the fitted plane
    ww_vec3f normal; // of either sign
    float roughness; // standard deviation about that plane; INFINITY where the points span no plane
} ww_surfel;

// For each voxel, from the points within about one voxel size of its own points' mean. Where those are
// rougher than `smooth`, they are tried as two layers.
ww_surfel *ww_estimate_normals(ww_scope *scope, const ww_cloud *cloud, const ww_voxels *voxels,
                               double smooth);
