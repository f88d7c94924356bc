// A sparse set of voxels, a bit each, so that thinning a huge scan needs about two bytes a point.
#pragma once

#include "base/scope.h"
#include "base/vec.h"

typedef struct sim_brick sim_brick;

// Start one as {.scope = scope, .size = size}.
typedef struct {
    ww_scope *scope;
    double size;
    sim_brick *bricks;
    size_t count, capacity;
} sim_voxels;

// Whether this is the first point in its voxel.
bool sim_claim_voxel(sim_voxels *voxels, ww_vec3 point);
