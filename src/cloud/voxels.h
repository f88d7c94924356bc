// Points sorted into a sparse grid, with each voxel's neighbours at hand.
#pragma once

#include "base/array.h"
#include "cloud/cloud.h"

enum { WW_VOXEL_COLUMNS = 9 };

typedef struct {
    double size;
    size_t count;
    uint32_t *first_point; // count + 1 entries
    uint32_t (*columns)[WW_VOXEL_COLUMNS];
} ww_voxels;

// Sorts the cloud by voxel.
ww_voxels ww_voxels_create(ww_scope *scope, ww_cloud *cloud, double size);

// The 27 voxels round a voxel, itself included, lie in nine columns. This gives the occupied ones of a
// column, which are consecutive.
static inline ww_span ww_voxel_column(const ww_voxels *voxels, size_t voxel, int column) {
    uint32_t packed = voxels->columns[voxel][column];
    return (ww_span){packed >> 2, packed & 3};
}

// Sorts the cloud by `groups`, which run from 0 to `group_count` - 1, keeping the order within each. Gives
// the first point of each group, and the count after them.
uint32_t *ww_cloud_group(ww_scope *scope, ww_cloud *cloud, const int32_t *groups, size_t group_count);
