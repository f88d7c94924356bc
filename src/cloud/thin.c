// The origin is not known until the last point has come. So a kept point is first stored as a block of 8 x 8
// x 8 voxels and a fixed-point offset in it, which take the 12 bytes that its floats take in the end.
//
// Points wait in a queue, and are then thinned together. The blocks are dealt out to shards, one for each
// thread. Each shard meets its points in their order, so the number of shards changes nothing.
#include "cloud/thin.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "base/ranking.h"
#include "cloud/occupancy.h"

enum { QUEUE = 1 << 15, FEWEST_SHARED = 1 << 10, MEDIAN_SAMPLES = 1001, POUR_BATCH = 1024 };
enum { DENSE = 3 }; // points read for each that is kept
enum { SHARD_BITS = 4, MOST_SHARDS = 1 << SHARD_BITS, UNUSABLE = MOST_SHARDS };

static const uint64_t offset_mask = (UINT64_C(1) << WW_BLOCK_BITS) - 1;
// Keeps fixed-point coordinates positive, up to the largest coordinate at the finest spacing.
static const int64_t first_bias = INT64_C(1) << 62;
static const double largest_coordinate = 1e10;
static const double farthest_point = 8000;
static const double scanner_radius = 0.02;

typedef struct {
    uint32_t block;     // its index, above its shard
    uint32_t low, high; // the halves of the three offsets
} packed_point;

_Static_assert(sizeof(packed_point) == sizeof(ww_vec3f), "points are unpacked in place");

// Points of one unit and one station, which all have a normal or all have none.
typedef struct {
    size_t count;
    bool has_station, has_normals;
    ww_vec3 station;
    ww_vec3 points[QUEUE];
    ww_vec3f normals[QUEUE];
    ww_grid_point on_grid[QUEUE];
    uint8_t shards[QUEUE];
} point_queue;

typedef struct {
    ww_occupancy grid;
    uint32_t chosen[QUEUE + 1]; // its points in the queue
    int32_t blocks[QUEUE];      // of those, by their place in the queue
} shard;

struct ww_thinner {
    ww_scope *scope;
    double steps_per_metre;
    int64_t bias;
    ww_vec3 unit;
    uint64_t points_read;
    bool has_stations, has_file_normals;
    WW_ARRAY(packed_point) points;
    WW_ARRAY(ww_vec3f) normals; // of the points up to the last that has one
    point_queue queue;
    int shard_count;
    shard shards[];
};

static uint64_t to_grid(double steps, int64_t bias) {
    return (uint64_t)((int64_t)(steps + copysign(0.5, steps)) + bias);
}

static bool is_within(ww_vec3 point, double limit) {
    return fabs(point.x) < limit && fabs(point.y) < limit && fabs(point.z) < limit;
}

static ww_vec3 in_metres(const ww_thinner *thinner, ww_vec3 point) {
    return (ww_vec3){point.x * thinner->unit.x, point.y * thinner->unit.y, point.z * thinner->unit.z};
}

// Gives each point of the queue its place on the grid and its shard. Returns how many are finite.
static size_t admit(ww_thinner *thinner, size_t begin, size_t end) {
    point_queue *queue = &thinner->queue;
    ww_vec3 station = in_metres(thinner, queue->station);
    double blind_radius = queue->has_station ? scanner_radius : 0;
    double scale = thinner->steps_per_metre;
    int64_t bias = thinner->bias;
    size_t finite = end - begin;
    for (size_t i = begin; i < end; i++) {
        ww_vec3 point = in_metres(thinner, queue->points[i]);
        ww_vec3 sightline = ww_sub(station, point);
        if (!is_within(point, largest_coordinate) || is_within(point, DBL_MIN) ||
            is_within(sightline, blind_radius)) {
            finite -= !is_within(point, INFINITY);
            queue->shards[i] = UNUSABLE;
            continue;
        }
        ww_grid_point at = {to_grid(point.x * scale, bias), to_grid(point.y * scale, bias),
                            to_grid(point.z * scale, bias)};
        queue->on_grid[i] = at;
        queue->shards[i] = (ww_block_hash(ww_block_key(at)) & UINT32_MAX) * thinner->shard_count >> 32;
        if (queue->has_station) {
            queue->normals[i] = ww_narrow(sightline);
        }
    }
    return finite;
}

static void enter_own_points(ww_thinner *thinner, int number) {
    const point_queue *queue = &thinner->queue;
    shard *own = &thinner->shards[number];
    size_t count = 0;
    for (size_t i = 0; i < queue->count; i++) {
        own->chosen[count] = (uint32_t)i;
        count += queue->shards[i] == number;
    }
    ww_occupancy_enter(&own->grid, queue->on_grid, own->chosen, count, own->blocks);
}

static int32_t block_if_kept(const ww_thinner *thinner, size_t place) {
    uint8_t number = thinner->queue.shards[place];
    return number == UNUSABLE ? WW_NONE : thinner->shards[number].blocks[place];
}

static size_t count_kept(const ww_thinner *thinner, size_t begin, size_t end) {
    size_t count = 0;
    for (size_t i = begin; i < end; i++) {
        count += block_if_kept(thinner, i) != WW_NONE;
    }
    return count;
}

static void store_kept(ww_thinner *thinner, size_t begin, size_t end, size_t next) {
    const point_queue *queue = &thinner->queue;
    for (size_t i = begin; i < end; i++) {
        int32_t block = block_if_kept(thinner, i);
        if (block == WW_NONE) {
            continue;
        }
        ww_grid_point at = queue->on_grid[i];
        uint64_t offsets = ((at.z & offset_mask) << WW_BLOCK_BITS | (at.y & offset_mask)) << WW_BLOCK_BITS |
                           (at.x & offset_mask);
        if (queue->has_normals) {
            bool is_usable = is_within(ww_widen(queue->normals[i]), largest_coordinate);
            thinner->normals.items[next] = is_usable ? queue->normals[i] : (ww_vec3f){0, 0, 0};
        }
        thinner->points.items[next++] = (packed_point){(uint32_t)block << SHARD_BITS | queue->shards[i],
                                                       (uint32_t)offsets, (uint32_t)(offsets >> 32)};
    }
}

static void pad_normals(ww_thinner *thinner) {
    while (thinner->normals.count < thinner->points.count) {
        WW_PUSH(thinner->scope, thinner->normals, (ww_vec3f){0, 0, 0});
    }
}

static void make_room_for_queue(ww_thinner *thinner) {
    size_t most = thinner->points.count + thinner->queue.count;
    WW_RESERVE(thinner->scope, thinner->points, most);
    if (thinner->queue.has_normals) {
        pad_normals(thinner);
        WW_RESERVE(thinner->scope, thinner->normals, most);
    }
    for (int i = 0; i < thinner->shard_count; i++) {
        ww_occupancy_reserve(thinner->scope, &thinner->shards[i].grid, thinner->queue.count);
    }
}

static void empty_queue(ww_thinner *thinner) {
    size_t count = thinner->queue.count;
    if (count == 0) {
        return;
    }
    make_room_for_queue(thinner);
    int shares = thinner->shard_count;
    size_t finite = 0;
    size_t kept[MOST_SHARDS] = {0};
#pragma omp parallel num_threads(shares) if (count >= FEWEST_SHARED)
    {
#pragma omp for reduction(+ : finite)
        for (int i = 0; i < shares; i++) {
            finite += admit(thinner, count * i / shares, count * (i + 1) / shares);
        }
#pragma omp for
        for (int i = 0; i < shares; i++) {
            enter_own_points(thinner, i);
        }
#pragma omp for
        for (int i = 0; i < shares; i++) {
            kept[i] = count_kept(thinner, count * i / shares, count * (i + 1) / shares);
        }
#pragma omp for nowait
        for (int i = 0; i < shares; i++) {
            size_t next = thinner->points.count;
            for (int earlier = 0; earlier < i; earlier++) {
                next += kept[earlier];
            }
            store_kept(thinner, count * i / shares, count * (i + 1) / shares, next);
        }
    }
    for (int i = 0; i < shares; i++) {
        thinner->points.count += kept[i];
    }
    thinner->normals.count = thinner->queue.has_normals ? thinner->points.count : thinner->normals.count;
    thinner->points_read += finite;
    thinner->queue.count = 0;
}

static void queue_for(ww_thinner *thinner, const ww_batch *batch) {
    point_queue *queue = &thinner->queue;
    bool has_station = batch->station != NULL;
    bool has_normals = has_station || batch->normals;
    ww_vec3 station = has_station ? *batch->station : (ww_vec3){0, 0, 0};
    if (has_station != queue->has_station || has_normals != queue->has_normals ||
        station.x != queue->station.x || station.y != queue->station.y || station.z != queue->station.z) {
        empty_queue(thinner);
        queue->has_station = has_station;
        queue->has_normals = has_normals;
        queue->station = station;
    }
}

void ww_thinner_add(ww_thinner *thinner, const ww_batch *batch) {
    point_queue *queue = &thinner->queue;
    thinner->has_stations |= batch->station != NULL;
    thinner->has_file_normals |= !batch->station && batch->normals;
    queue_for(thinner, batch);
    for (size_t done = 0; done < batch->count;) {
        size_t count = WW_MIN(batch->count - done, QUEUE - queue->count);
        memcpy(queue->points + queue->count, batch->points + done, count * sizeof *batch->points);
        if (batch->normals) {
            memcpy(queue->normals + queue->count, batch->normals + done, count * sizeof *batch->normals);
        }
        done += count;
        queue->count += count;
        if (queue->count == QUEUE) {
            empty_queue(thinner);
        }
    }
}

static double from_grid(uint64_t key, uint64_t offset, int64_t bias) {
    return (double)((int64_t)(key << WW_BLOCK_BITS | (offset & offset_mask)) - bias);
}

static inline ww_vec3 unpack(const ww_thinner *thinner, size_t index) {
    packed_point point = thinner->points.items[index];
    ww_grid_point key =
        thinner->shards[point.block % MOST_SHARDS].grid.blocks.items[point.block >> SHARD_BITS].key;
    uint64_t offsets = (uint64_t)point.high << 32 | point.low;
    ww_vec3 steps = {from_grid(key.x, offsets, thinner->bias),
                     from_grid(key.y, offsets >> WW_BLOCK_BITS, thinner->bias),
                     from_grid(key.z, offsets >> 2 * WW_BLOCK_BITS, thinner->bias)};
    return ww_scale(steps, 1 / thinner->steps_per_metre);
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
        middle[axis] = floor(ww_quantile(values[axis], count, 0.5) + 0.5);
    }
    return (ww_vec3){middle[0], middle[1], middle[2]};
}

ww_thinner *ww_thinner_create(ww_scope *scope, double spacing) {
    int shard_count = WW_MIN(ww_threads(scope), MOST_SHARDS);
    ww_thinner *thinner = ww_alloc(scope, 1, sizeof(ww_thinner) + shard_count * sizeof(shard));
    thinner->scope = scope;
    thinner->steps_per_metre = (1 << WW_VOXEL_BITS) / spacing;
    thinner->bias = first_bias;
    thinner->unit = (ww_vec3){1, 1, 1};
    thinner->shard_count = shard_count;
    return thinner;
}

void ww_thinner_destroy(ww_thinner *thinner) {
    ww_free(thinner->points.items);
    ww_free(thinner->normals.items);
    for (int i = 0; i < thinner->shard_count; i++) {
        ww_occupancy_release(&thinner->shards[i].grid);
    }
    ww_free(thinner);
}

void ww_thinner_set_unit(ww_thinner *thinner, double unit, double z_unit) {
    empty_queue(thinner);
    thinner->unit = (ww_vec3){unit, unit, z_unit};
}

size_t ww_thinner_count(ww_thinner *thinner) {
    empty_queue(thinner);
    return thinner->points.count;
}

size_t ww_thinner_bytes(ww_thinner *thinner) {
    size_t bytes = ww_thinner_count(thinner) * sizeof(packed_point);
    for (int i = 0; i < thinner->shard_count; i++) {
        bytes += thinner->shards[i].grid.blocks.count * sizeof(ww_voxel_block);
    }
    return bytes;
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

static void pour_batch(const ww_thinner *from, size_t first, size_t count, double factor, ww_thinner *into) {
    ww_vec3 points[POUR_BATCH];
    ww_vec3f normals[POUR_BATCH] = {{0}};
    for (size_t i = 0; i < count; i++) {
        points[i] = ww_scale(unpack(from, first + i), factor);
        if (first + i < from->normals.count) {
            normals[i] = ww_narrow(ww_scale(ww_widen(from->normals.items[first + i]), factor));
        }
    }
    ww_thinner_add(into, &(ww_batch){points, first < from->normals.count ? normals : NULL, count, NULL});
}

// Leaves `from` to the caller.
static void pour_all(const ww_thinner *from, double factor, ww_thinner *into) {
    size_t count = from->points.count;
    uint64_t points_read = into->points_read + from->points_read;
    bool has_file_normals = into->has_file_normals || from->has_file_normals;
    for (size_t first = 0; first < count; first += POUR_BATCH) {
        pour_batch(from, first, WW_MIN(count - first, POUR_BATCH), factor, into);
    }
    empty_queue(into);
    into->points_read = points_read;
    into->has_file_normals = has_file_normals;
    into->has_stations |= from->has_stations;
}

void ww_thinner_pour(ww_thinner *from, double factor, ww_thinner *into) {
    empty_queue(from);
    ww_thinner_set_unit(into, 1, 1);
    pour_all(from, factor, into);
    ww_thinner_destroy(from);
}

// In a dense scan, noise fills a second layer of voxels wherever a surface runs near their faces. That
// doubles the work, and pulls planes aside. A grid shifted by half a voxel has both layers in one, and the
// earlier of two points is most often from the fuller layer. The points are written over those that have been
// read.
static ww_thinner *without_second_layers(ww_thinner *from) {
    ww_thinner *into = ww_thinner_create(from->scope, 1);
    into->steps_per_metre = from->steps_per_metre;
    into->bias += 1 << (WW_VOXEL_BITS - 1);
    into->points.items = from->points.items;
    into->points.capacity = from->points.capacity;
    into->normals.items = from->normals.items;
    into->normals.capacity = from->normals.capacity;
    pour_all(from, 1, into);
    from->points.items = NULL;
    from->normals.items = NULL;
    ww_thinner_destroy(from);
    return into;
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
    empty_queue(thinner);
    if (thinner->normals.count > 0) {
        pad_normals(thinner);
    }
    if (thinner->points_read >= DENSE * thinner->points.count) {
        thinner = without_second_layers(thinner);
    }
    ww_cloud cloud = {.points_read = thinner->points_read, .frame = ww_frame_at(choose_origin(thinner))};
    cloud.has_sightlines = thinner->normals.count > 0 && thinner->has_stations && !thinner->has_file_normals;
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
