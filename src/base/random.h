// Seeded random numbers (SplitMix64). Give each item of a parallel loop its own stream.
#pragma once

#include <stdint.h>

typedef struct {
    uint64_t state;
} ww_random;

static inline uint64_t ww_hash(uint64_t x) {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
}

static inline ww_random ww_random_stream(uint64_t seed, uint64_t item) {
    return (ww_random){ww_hash(ww_hash(seed + 1) + item)};
}

static inline uint64_t ww_random_bits(ww_random *random) {
    random->state += 0x9e3779b97f4a7c15U;
    return ww_hash(random->state);
}

// In [0, 1).
static inline double ww_random_unit(ww_random *random) {
    return (double)(ww_random_bits(random) >> 11) * 0x1p-53;
}
