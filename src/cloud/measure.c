#include "cloud/measure.h"

#include <string.h>

#include "base/array.h"
#include "base/moments.h"
#include "base/random.h"
#include "base/ranking.h"

enum { PROBES = 600, NEIGHBOURS = 40, SLOTS = 1 << 16, MOST_SHARES = 16 };
static const double BLOCK = 0.8;

// A probe looks for its neighbours in its own block only, so one pass over the cloud serves all probes.
typedef struct {
    ww_vec3f at;
    uint64_t block;
    int32_t next; // in the same slot, counted from 1
    int count;
    float distances[NEIGHBOURS]; // squared, ascending
    ww_vec3f offsets[NEIGHBOURS];
} probe;

static uint64_t block_of(ww_vec3f p) {
    // The offset makes truncation round down, and keeps block borders off round coordinates.
    const double shift = 1000000.37;
    return (uint64_t)(int64_t)(p.x / BLOCK + shift) << 42 ^ (uint64_t)(int64_t)(p.y / BLOCK + shift) << 21 ^
           (uint64_t)(int64_t)(p.z / BLOCK + shift);
}

static void offer(probe *to, ww_vec3f d) {
    float distance = d.x * d.x + d.y * d.y + d.z * d.z;
    if (to->count == NEIGHBOURS && distance >= to->distances[NEIGHBOURS - 1]) {
        return;
    }
    int i = to->count < NEIGHBOURS ? to->count++ : NEIGHBOURS - 1;
    for (; i > 0 && to->distances[i - 1] > distance; i--) {
        to->distances[i] = to->distances[i - 1];
        to->offsets[i] = to->offsets[i - 1];
    }
    to->distances[i] = distance;
    to->offsets[i] = d;
}

static void offer_points(probe *probes, const int32_t *slots, const ww_vec3f *points, size_t begin,
                         size_t end) {
    for (size_t i = begin; i < end; i++) {
        ww_vec3f p = points[i];
        uint64_t block = block_of(p);
        for (int32_t k = slots[ww_hash(block) % SLOTS]; k; k = probes[k - 1].next) {
            probe *to = &probes[k - 1];
            if (to->block == block) {
                offer(to, (ww_vec3f){p.x - to->at.x, p.y - to->at.y, p.z - to->at.z});
            }
        }
    }
}

// Each share of the cloud has its own copy of the probes. Merged in order, they break ties as one pass does.
static void find_neighbours(ww_scope *scope, const ww_cloud *cloud, probe *probes, const int32_t *slots) {
    int shares = WW_MIN(ww_threads(scope), MOST_SHARES);
    probe *copies = WW_NEW(scope, probe, (size_t)shares * PROBES);
#pragma omp parallel for num_threads(shares)
    for (int share = 0; share < shares; share++) {
        probe *own = memcpy(copies + (size_t)share * PROBES, probes, PROBES * sizeof *probes);
        offer_points(own, slots, cloud->points, cloud->count * share / shares,
                     cloud->count * (share + 1) / shares);
    }
    for (int i = 0; i < shares * PROBES; i++) {
        for (int k = 0; k < copies[i].count; k++) {
            offer(&probes[i % PROBES], copies[i].offsets[k]);
        }
    }
}

ww_grain ww_cloud_measure(ww_scope *scope, const ww_cloud *cloud) {
    if (!cloud->count) {
        return (ww_grain){0, 0};
    }
    ww_scope *scratch = ww_scope_create(scope);
    probe *probes = WW_NEW(scratch, probe, PROBES);
    int32_t *slots = WW_NEW(scratch, int32_t, SLOTS);
    for (int i = 0; i < PROBES; i++) {
        probes[i].at = cloud->points[ww_hash(i + 1) % cloud->count];
        probes[i].block = block_of(probes[i].at);
        int32_t *slot = &slots[ww_hash(probes[i].block) % SLOTS];
        probes[i].next = *slot;
        *slot = i + 1;
    }
    find_neighbours(scratch, cloud, probes, slots);
    double noises[PROBES];
    double spacings[PROBES];
    size_t count = 0;
    for (const probe *p = probes; p < probes + PROBES; p++) {
        if (p->count < NEIGHBOURS / 4) {
            continue;
        }
        ww_moments moments = {0};
        for (int k = 0; k < p->count; k++) {
            ww_moments_add(&moments, ww_widen(p->offsets[k]), 1);
        }
        noises[count] = ww_fit_plane(&moments).spreads[0];
        int inner = p->count / 2; // the nearer half seldom runs into the block's border
        spacings[count++] = sqrt(M_PI * p->distances[inner] / inner);
    }
    ww_scope_destroy(scratch);
    return (ww_grain){ww_quantile(noises, count, 0.5), ww_quantile(spacings, count, 0.5)};
}
