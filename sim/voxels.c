#include "voxels.h"

#include "base/random.h"

// 8 x 8 x 8 voxels. Key 0 marks a free slot.
struct sim_brick {
    uint64_t key;
    uint8_t rows[8][8];
};

static sim_brick *slot_for(const sim_voxels *voxels, uint64_t key) {
    size_t slot = ww_hash(key) & (voxels->capacity - 1);
    while (voxels->bricks[slot].key && voxels->bricks[slot].key != key) {
        slot = (slot + 1) & (voxels->capacity - 1);
    }
    return &voxels->bricks[slot];
}

static void grow(sim_voxels *voxels) {
    sim_voxels old = *voxels;
    voxels->capacity = old.capacity ? 2 * old.capacity : 1024;
    voxels->bricks = WW_NEW(voxels->scope, sim_brick, voxels->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.bricks[i].key) {
            *slot_for(voxels, old.bricks[i].key) = old.bricks[i];
        }
    }
    ww_free(old.bricks);
}

// The odd fraction keeps surfaces at round coordinates off the voxels' faces.
static uint64_t voxel_index(double coordinate, double size) {
    return (uint64_t)(coordinate / size + 0x1p23 + 0.37);
}

bool sim_claim_voxel(sim_voxels *voxels, ww_vec3 point) {
    if (4 * voxels->count >= 3 * voxels->capacity) {
        grow(voxels);
    }
    uint64_t x = voxel_index(point.x, voxels->size), y = voxel_index(point.y, voxels->size),
             z = voxel_index(point.z, voxels->size);
    uint64_t key = (x / 8) << 42 | (y / 8) << 21 | z / 8;
    sim_brick *brick = slot_for(voxels, key);
    voxels->count += !brick->key;
    brick->key = key;
    uint8_t *row = &brick->rows[z % 8][y % 8], bit = 1U << (x % 8);
    bool first = !(*row & bit);
    *row |= bit;
    return first;
}
