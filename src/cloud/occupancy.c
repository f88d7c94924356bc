#include "cloud/occupancy.h"

enum { GROUP = 64, FEWEST_SLOT_BITS = 10, MOST_SLOT_BITS = 28 };

static bool same_key(ww_grid_point a, ww_grid_point b) {
    return ((a.x ^ b.x) | (a.y ^ b.y) | (a.z ^ b.z)) == 0;
}

static size_t first_slot(const ww_occupancy *grid, ww_grid_point key) {
    return ww_block_hash(key) >> (64 - grid->slot_bits);
}

static inline uint32_t *find_slot(const ww_occupancy *grid, ww_grid_point key, size_t at) {
    size_t mask = ((size_t)1 << grid->slot_bits) - 1;
    while (grid->slots[at] && !same_key(grid->blocks.items[grid->slots[at] - 1].key, key)) {
        at = (at + 1) & mask;
    }
    return &grid->slots[at];
}

void ww_occupancy_reserve(ww_scope *scope, ww_occupancy *grid, size_t count) {
    WW_RESERVE(scope, grid->blocks, grid->blocks.count + count);
    int bits = WW_MAX(grid->slot_bits, FEWEST_SLOT_BITS);
    while ((grid->blocks.count + count) >> (bits - 1)) {
        bits++;
    }
    if (bits == grid->slot_bits) {
        return;
    }
    if (bits > MOST_SLOT_BITS) {
        ww_fail(scope, WW_ERROR_MEMORY, "the cloud is too large to thin at this spacing");
    }
    ww_free(grid->slots);
    grid->slots = WW_NEW(scope, uint32_t, (size_t)1 << bits);
    grid->slot_bits = bits;
    for (size_t i = 0; i < grid->blocks.count; i++) {
        ww_grid_point key = grid->blocks.items[i].key;
        *find_slot(grid, key, first_slot(grid, key)) = (uint32_t)i + 1;
    }
}

void ww_occupancy_release(ww_occupancy *grid) {
    ww_free(grid->blocks.items);
    ww_free(grid->slots);
    *grid = (ww_occupancy){0};
}

static inline int32_t enter_point(ww_occupancy *grid, ww_grid_point at, size_t first) {
    uint32_t *slot = find_slot(grid, ww_block_key(at), first);
    if (!*slot) {
        grid->blocks.items[grid->blocks.count++] = (ww_voxel_block){.key = ww_block_key(at)};
        *slot = (uint32_t)grid->blocks.count;
    }
    uint64_t *layer = &grid->blocks.items[*slot - 1].occupied[at.z >> WW_VOXEL_BITS & 7];
    uint64_t bit = UINT64_C(1) << ((at.y >> WW_VOXEL_BITS & 7) * 8 + (at.x >> WW_VOXEL_BITS & 7));
    bool is_first = !(*layer & bit);
    *layer |= bit;
    return is_first ? (int32_t)*slot - 1 : WW_NONE;
}

// Points in no order each miss the cache twice. Taken in groups, they wait for memory together.
void ww_occupancy_enter(ww_occupancy *grid, const ww_grid_point *points, const uint32_t *chosen, size_t count,
                        int32_t *blocks) {
    for (size_t begin = 0; begin < count; begin += GROUP) {
        size_t size = WW_MIN(count - begin, GROUP);
        const uint32_t *group = chosen + begin;
        size_t slots[GROUP];
        for (size_t i = 0; i < size; i++) {
            slots[i] = first_slot(grid, ww_block_key(points[group[i]]));
            __builtin_prefetch(&grid->slots[slots[i]]);
        }
        for (size_t i = 0; i < size; i++) {
            const ww_voxel_block *block = &grid->blocks.items[WW_MAX(grid->slots[slots[i]], 1) - 1];
            __builtin_prefetch(&block->key);
            __builtin_prefetch(&block->occupied[points[group[i]].z >> WW_VOXEL_BITS & 7]);
        }
        for (size_t i = 0; i < size; i++) {
            blocks[group[i]] = enter_point(grid, points[group[i]], slots[i]);
        }
    }
}
