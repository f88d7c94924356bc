// The origin is not known until the last point has come. So a kept point is first stored as a block of 8 x 8
// x 8 voxels and a fixed-point offset in it, which take the 12 bytes that its floats take in the end.
#include "cloud/thin.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/random.h"

enum { VOXEL_BITS = 18, OFFSET_BITS = VOXEL_BITS + 3, MEDIAN_SAMPLES = 1001, GROUP = 64 };

static const uint64_t offset_mask = (UINT64_C(1) << OFFSET_BITS) - 1;
// Keeps fixed-point coordinates positive, up to the largest coordinate at the finest spacing.
static const int64_t bias = INT64_C(1) << 62;
static const double largest_coordinate = 1e10;
static const double farthest_point = 8000;
static const double scanner_radius = 0.02;

typedef struct {
    uint64_t x, y, z;
} grid_point;

typedef struct {
    grid_point key;
    uint64_t occupied[8];
} voxel_block;

typedef struct {
    uint32_t block, low, high; // the halves of the three offsets
} packed_point;

_Static_assert(sizeof(packed_point) == sizeof(ww_vec3f), "points are unpacked in place");

struct ww_thinner {
    ww_scope *scope;
    double steps_per_metre;
    ww_vec3 unit;
    uint64_t points_read;
    bool has_stations, has_file_normals;
    WW_ARRAY(packed_point) points;
    WW_ARRAY(ww_vec3f) normals; // of the points up to the last that has one
    WW_ARRAY(voxel_block) blocks;
    uint32_t *slots; // open addressing: 1 + the index of a block, or 0
    int slot_bits;
    uint32_t latest; // block
};

static bool same_key(grid_point a, grid_point b) {
    return ((a.x ^ b.x) | (a.y ^ b.y) | (a.z ^ b.z)) == 0;
}

static grid_point block_key(grid_point at) {
    return (grid_point){at.x >> OFFSET_BITS, at.y >> OFFSET_BITS, at.z >> OFFSET_BITS};
}

static size_t first_slot(const ww_thinner *thinner, grid_point key) {
    uint64_t hash = key.x * 0x9e3779b97f4a7c15U + key.y * 0xc2b2ae3d27d4eb4fU + key.z * 0x165667b19e3779f9U;
    return ((hash ^ hash >> 32) * 0xbf58476d1ce4e5b9U) >> (64 - thinner->slot_bits);
}

static inline uint32_t *find_slot(const ww_thinner *thinner, grid_point key) {
    size_t mask = ((size_t)1 << thinner->slot_bits) - 1;
    size_t at = first_slot(thinner, key);
    while (thinner->slots[at] && !same_key(thinner->blocks.items[thinner->slots[at] - 1].key, key)) {
        at = (at + 1) & mask;
    }
    return &thinner->slots[at];
}

static void rebuild_slots(ww_thinner *thinner, int bits) {
    if (bits > 32) {
        ww_fail(thinner->scope, WW_ERROR_MEMORY, "the cloud is too large to thin at this spacing");
    }
    ww_free(thinner->slots);
    thinner->slots = WW_NEW(thinner->scope, uint32_t, (size_t)1 << bits);
    thinner->slot_bits = bits;
    for (size_t i = 0; i < thinner->blocks.count; i++) {
        *find_slot(thinner, thinner->blocks.items[i].key) = (uint32_t)i + 1;
    }
}

static uint32_t find_or_add_block(ww_thinner *thinner, grid_point key) {
    uint32_t *slot = find_slot(thinner, key);
    if (*slot) {
        return *slot - 1;
    }
    WW_PUSH(thinner->scope, thinner->blocks, (voxel_block){.key = key});
    *slot = (uint32_t)thinner->blocks.count;
    if (thinner->blocks.count >> (thinner->slot_bits - 1)) {
        rebuild_slots(thinner, thinner->slot_bits + 1);
    }
    return (uint32_t)thinner->blocks.count - 1;
}

static uint64_t to_grid(double metres, double steps_per_metre) {
    double steps = metres * steps_per_metre;
    return (uint64_t)((int64_t)(steps + copysign(0.5, steps)) + bias);
}

static grid_point on_grid(const ww_thinner *thinner, ww_vec3 point) {
    double scale = thinner->steps_per_metre;
    return (grid_point){to_grid(point.x, scale), to_grid(point.y, scale), to_grid(point.z, scale)};
}

// Keeps the point if it is the first of its voxel. The caller has made room for it.
static inline bool keep_if_first(ww_thinner *thinner, grid_point at) {
    grid_point key = block_key(at);
    if (thinner->blocks.count == 0 || !same_key(thinner->blocks.items[thinner->latest].key, key)) {
        thinner->latest = find_or_add_block(thinner, key);
    }
    uint64_t *layer = &thinner->blocks.items[thinner->latest].occupied[at.z >> VOXEL_BITS & 7];
    uint64_t bit = UINT64_C(1) << ((at.y >> VOXEL_BITS & 7) * 8 + (at.x >> VOXEL_BITS & 7));
    if (*layer & bit) {
        return false;
    }
    *layer |= bit;
    uint64_t offsets =
        ((at.z & offset_mask) << OFFSET_BITS | (at.y & offset_mask)) << OFFSET_BITS | (at.x & offset_mask);
    thinner->points.items[thinner->points.count++] =
        (packed_point){thinner->latest, (uint32_t)offsets, (uint32_t)(offsets >> 32)};
    return true;
}

static bool is_within(ww_vec3 point, double limit) {
    return fabs(point.x) < limit && fabs(point.y) < limit && fabs(point.z) < limit;
}

static void pad_normals(ww_thinner *thinner, size_t count) {
    while (thinner->normals.count < count) {
        WW_PUSH(thinner->scope, thinner->normals, (ww_vec3f){0, 0, 0});
    }
}

// For the point that was kept last.
static void keep_normal(ww_thinner *thinner, ww_vec3 normal) {
    if (is_within(normal, largest_coordinate)) {
        pad_normals(thinner, thinner->points.count - 1);
        WW_PUSH(thinner->scope, thinner->normals, ww_narrow(normal));
    }
}

static ww_vec3 in_metres(const ww_thinner *thinner, ww_vec3 point) {
    return (ww_vec3){point.x * thinner->unit.x, point.y * thinner->unit.y, point.z * thinner->unit.z};
}

typedef struct {
    grid_point at;
    ww_vec3 normal;
    const uint32_t *slot; // where the search for its block begins
} arrival;

// Gives the number of usable points.
static size_t admit(ww_thinner *thinner, const ww_batch *batch, size_t begin, size_t end, arrival *arrivals) {
    ww_vec3 station = batch->station ? in_metres(thinner, *batch->station) : (ww_vec3){0, 0, 0};
    double blind_radius = batch->station ? scanner_radius : 0;
    size_t count = 0;
    for (size_t i = begin; i < end; i++) {
        ww_vec3 point = in_metres(thinner, batch->points[i]);
        if (!is_within(point, largest_coordinate)) {
            thinner->points_read += is_within(point, INFINITY);
            continue;
        }
        thinner->points_read++;
        ww_vec3 sightline = ww_sub(station, point);
        if (is_within(point, DBL_MIN) || is_within(sightline, blind_radius)) {
            continue;
        }
        arrival *next = &arrivals[count++];
        next->at = on_grid(thinner, point);
        next->normal = batch->station || !batch->normals ? sightline : ww_widen(batch->normals[i]);
        next->slot = &thinner->slots[first_slot(thinner, block_key(next->at))];
        __builtin_prefetch(next->slot);
    }
    return count;
}

// Points in no order each miss the cache twice. Taken in groups, they wait for memory together.
void ww_thinner_add(ww_thinner *thinner, const ww_batch *batch) {
    WW_RESERVE(thinner->scope, thinner->points, thinner->points.count + batch->count);
    thinner->has_stations |= batch->station != NULL;
    thinner->has_file_normals |= !batch->station && batch->normals;
    for (size_t begin = 0; begin < batch->count; begin += GROUP) {
        arrival arrivals[GROUP];
        size_t count = admit(thinner, batch, begin, WW_MIN(begin + GROUP, batch->count), arrivals);
        for (size_t i = 0; i < count; i++) {
            if (*arrivals[i].slot) {
                const voxel_block *block = &thinner->blocks.items[*arrivals[i].slot - 1];
                __builtin_prefetch(&block->key);
                __builtin_prefetch(&block->occupied[arrivals[i].at.z >> VOXEL_BITS & 7]);
            }
        }
        for (size_t i = 0; i < count; i++) {
            if (keep_if_first(thinner, arrivals[i].at) && (batch->station || batch->normals)) {
                keep_normal(thinner, arrivals[i].normal);
            }
        }
    }
}

static void add_batch(void *state, const ww_batch *batch) {
    ww_thinner_add(state, batch);
}

static double from_grid(uint64_t key, uint64_t offset, double metres_per_step) {
    return (double)((int64_t)(key << OFFSET_BITS | (offset & offset_mask)) - bias) * metres_per_step;
}

static inline ww_vec3 unpack(const ww_thinner *thinner, size_t index) {
    packed_point point = thinner->points.items[index];
    grid_point key = thinner->blocks.items[point.block].key;
    uint64_t offsets = (uint64_t)point.high << 32 | point.low;
    double step = 1 / thinner->steps_per_metre;
    return (ww_vec3){from_grid(key.x, offsets, step), from_grid(key.y, offsets >> OFFSET_BITS, step),
                     from_grid(key.z, offsets >> 2 * OFFSET_BITS, step)};
}

static int compare_doubles(const void *a, const void *b) {
    return WW_COMPARE(*(const double *)a, *(const double *)b);
}

// The median of a sample, in whole metres.
static ww_vec3 choose_origin(const ww_thinner *thinner) {
    size_t count = WW_MIN(thinner->points.count, MEDIAN_SAMPLES);
    double values[3][MEDIAN_SAMPLES] = {{0}};
    for (size_t i = 0; i < count; i++) {
        ww_vec3 point = unpack(thinner, i * thinner->points.count / count);
        values[0][i] = point.x;
        values[1][i] = point.y;
        values[2][i] = point.z;
    }
    double middle[3];
    for (int axis = 0; axis < 3; axis++) {
        qsort(values[axis], count, sizeof(double), compare_doubles);
        middle[axis] = floor(values[axis][count / 2] + 0.5);
    }
    return (ww_vec3){middle[0], middle[1], middle[2]};
}

ww_thinner *ww_thinner_create(ww_scope *scope, double spacing) {
    ww_thinner *thinner = WW_NEW(scope, ww_thinner, 1);
    thinner->scope = scope;
    thinner->steps_per_metre = (1 << VOXEL_BITS) / spacing;
    thinner->unit = (ww_vec3){1, 1, 1};
    rebuild_slots(thinner, 10);
    return thinner;
}

void ww_thinner_destroy(ww_thinner *thinner) {
    ww_free(thinner->points.items);
    ww_free(thinner->normals.items);
    ww_free(thinner->blocks.items);
    ww_free(thinner->slots);
    ww_free(thinner);
}

void ww_thinner_set_unit(ww_thinner *thinner, double unit, double z_unit) {
    thinner->unit = (ww_vec3){unit, unit, z_unit};
}

size_t ww_thinner_count(const ww_thinner *thinner) {
    return thinner->points.count;
}

size_t ww_thinner_bytes(const ww_thinner *thinner) {
    return thinner->points.count * sizeof(packed_point) + thinner->blocks.count * sizeof(voxel_block);
}

void ww_thinner_sample(const ww_thinner *thinner, double factor, ww_vec3 *points, size_t count) {
#pragma omp parallel for num_threads(ww_threads(thinner->scope))
    for (size_t i = 0; i < count; i++) {
        // One at random from each run: a fixed stride would follow the scanner's rows.
        size_t first = i * thinner->points.count / count;
        size_t run = (i + 1) * thinner->points.count / count - first;
        points[i] = ww_scale(unpack(thinner, first + ww_hash(i + 1) % run), factor);
    }
}

void ww_thinner_pour(ww_thinner *from, double factor, ww_thinner *into) {
    for (size_t i = 0; i < from->points.count; i++) {
        WW_RESERVE(into->scope, into->points, into->points.count + 1);
        if (keep_if_first(into, on_grid(into, ww_scale(unpack(from, i), factor))) &&
            i < from->normals.count) {
            keep_normal(into, ww_scale(ww_widen(from->normals.items[i]), factor));
        }
    }
    into->points_read += from->points_read;
    into->has_stations |= from->has_stations;
    into->has_file_normals |= from->has_file_normals;
    ww_thinner_destroy(from);
}

ww_sink ww_thinner_sink(ww_thinner *thinner) {
    return (ww_sink){.add = add_batch, .state = thinner};
}

// Points that lie too far away become NaN. Gives their number.
static size_t unpack_in_place(ww_thinner *thinner, ww_vec3 origin) {
    size_t strays = 0;
#pragma omp parallel for num_threads(ww_threads(thinner->scope)) reduction(+ : strays)
    for (size_t i = 0; i < thinner->points.count; i++) {
        ww_vec3 local = ww_sub(unpack(thinner, i), origin);
        bool is_stray = !is_within(local, farthest_point);
        ww_vec3f point = is_stray ? (ww_vec3f){NAN, NAN, NAN} : ww_narrow(local);
        memcpy(&thinner->points.items[i], &point, sizeof point);
        strays += is_stray;
    }
    return strays;
}

// Gives the number of points left.
static size_t drop_strays(ww_vec3f *points, ww_vec3f *normals, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (!isnan(points[i].x)) {
            if (normals) {
                normals[kept] = normals[i];
            }
            points[kept++] = points[i];
        }
    }
    return kept;
}

ww_cloud ww_thinner_finish(ww_thinner *thinner) {
    ww_cloud cloud = {.points_read = thinner->points_read, .frame = ww_frame_at(choose_origin(thinner))};
    if (thinner->normals.count > 0) {
        pad_normals(thinner, thinner->points.count);
        cloud.has_sightlines = thinner->has_stations && !thinner->has_file_normals;
    }
    ww_vec3f *normals = thinner->normals.items;
    cloud.count = thinner->points.count;
    if (unpack_in_place(thinner, cloud.frame.origin) > 0) {
        cloud.count = drop_strays((ww_vec3f *)thinner->points.items, normals, cloud.count);
    }
    cloud.points = ww_resize(thinner->scope, thinner->points.items, cloud.count, sizeof(ww_vec3f));
    cloud.normals = normals ? ww_resize(thinner->scope, normals, cloud.count, sizeof(ww_vec3f)) : NULL;
    thinner->points.items = NULL;
    thinner->normals.items = NULL;
    ww_thinner_destroy(thinner);
    return cloud;
}
