// Which voxels of an endless grid hold a point, as a hash table of blocks of 8 x 8 x 8.
#pragma once

#include "base/array.h"

// Coordinates are fixed-point: this many bits lie within a voxel, and within a block.
enum { WW_VOXEL_BITS = 18, WW_BLOCK_BITS = WW_VOXEL_BITS + 3 };

typedef struct {
    uint64_t x, y, z;
} ww_grid_point;

typedef struct {
    ww_grid_point key;
    uint64_t occupied[8];
} ww_voxel_block;

// Start one as {0}.
typedef struct {
    WW_ARRAY(ww_voxel_block) blocks;
    uint32_t *slots; // open addressing: 1 + the index of a block, or 0
    int slot_bits;
} ww_occupancy;

static inline ww_grid_point ww_block_key(ww_grid_point at) {
    return (ww_grid_point){at.x >> WW_BLOCK_BITS, at.y >> WW_BLOCK_BITS, at.z >> WW_BLOCK_BITS};
}

// The table uses the high half, and leaves the low half to its callers.
static inline uint64_t ww_block_hash(ww_grid_point key) {
    uint64_t hash = key.x * 0x9e3779b97f4a7c15U + key.y * 0xc2b2ae3d27d4eb4fU + key.z * 0x165667b19e3779f9U;
    return (hash ^ hash >> 32) * 0xbf58476d1ce4e5b9U;
}

// Makes room for `count` more points.
void ww_occupancy_reserve(ww_scope *scope, ww_occupancy *grid, size_t count);
void ww_occupancy_release(ww_occupancy *grid);

// Enters the `chosen` of `points` in order, and allocates nothing. Gives each its block in `blocks` if it is
// the first of its voxel, and WW_NONE if not.
void ww_occupancy_enter(ww_occupancy *grid, const ww_grid_point *points, const uint32_t *chosen, size_t count,
                        int32_t *blocks);
