#include "openings/buckets.h"

static const double min_cell = 0.5;

struct ww_buckets {
    const ww_vec3f *points;
    ww_box bounds;
    double cell;
    size_t columns, rows;
    uint32_t *starts; // of each cell in `order`
    uint32_t *order;
};

typedef struct {
    size_t x, y, z;
} place;

static bool holds(ww_box box, ww_vec3 point) {
    return ww_boxes_meet(box, (ww_box){point, point});
}

static place place_of(const ww_buckets *buckets, ww_vec3 point) {
    ww_vec3 low = buckets->bounds.low;
    ww_vec3 high = buckets->bounds.high;
    double scale = 1 / buckets->cell;
    return (place){(size_t)(WW_MAX(WW_MIN(point.x, high.x) - low.x, 0) * scale),
                   (size_t)(WW_MAX(WW_MIN(point.y, high.y) - low.y, 0) * scale),
                   (size_t)(WW_MAX(WW_MIN(point.z, high.z) - low.z, 0) * scale)};
}

static size_t index_of(const ww_buckets *buckets, place at) {
    return (at.z * buckets->rows + at.y) * buckets->columns + at.x;
}

// Points outside the bounds go to the cell `outside`.
static uint32_t *find_cells(ww_scope *scope, const ww_buckets *buckets, size_t count, size_t outside) {
    uint32_t *cells = ww_resize(scope, NULL, count, sizeof *cells);
#pragma omp parallel for num_threads(ww_threads(scope))
    for (size_t i = 0; i < count; i++) {
        ww_vec3 point = ww_widen(buckets->points[i]);
        cells[i] =
            (uint32_t)(holds(buckets->bounds, point) ? index_of(buckets, place_of(buckets, point)) : outside);
    }
    return cells;
}

ww_buckets *ww_buckets_create(ww_scope *scope, const ww_cloud *cloud, ww_box bounds) {
    ww_vec3 size = ww_sub(bounds.high, bounds.low);
    ww_buckets *buckets = WW_NEW(scope, ww_buckets, 1);
    *buckets = (ww_buckets){.points = cloud->points, .bounds = bounds};
    buckets->cell = fmax(min_cell, cbrt(size.x * size.y * size.z / (double)(cloud->count + 1)));
    place last = place_of(buckets, bounds.high);
    buckets->columns = last.x + 1;
    buckets->rows = last.y + 1;
    size_t cells = index_of(buckets, last) + 1;

    uint32_t *cell_of = find_cells(scope, buckets, cloud->count, cells);

    // Counted two places on, and filled one place on, the ends turn into the starts.
    uint32_t *starts = buckets->starts = WW_NEW(scope, uint32_t, cells + 3);
    for (size_t i = 0; i < cloud->count; i++) {
        starts[cell_of[i] + 2]++;
    }
    for (size_t i = 0; i <= cells; i++) {
        starts[i + 1] += starts[i];
    }
    buckets->order = WW_NEW(scope, uint32_t, cloud->count);
    for (size_t i = 0; i < cloud->count; i++) {
        buckets->order[starts[cell_of[i] + 1]++] = (uint32_t)i;
    }
    ww_free(cell_of);
    return buckets;
}

ww_box ww_outer_bounds(const ww_frame *frame, ww_box box) {
    ww_box bounds = ww_box_empty();
    for (unsigned corner = 0; corner < 8; corner++) {
        ww_vec3 inner = {corner & 1U ? box.high.x : box.low.x, corner & 2U ? box.high.y : box.low.y,
                         corner & 4U ? box.high.z : box.low.z};
        bounds = ww_box_with(bounds, ww_to_outer(frame, inner));
    }
    return bounds;
}

static void gather_cell(ww_scope *scope, const ww_buckets *buckets, place at, const ww_frame *frame,
                        ww_box box, ww_samples *samples) {
    ww_vec3 steps = {(double)at.x + 0.5, (double)at.y + 0.5, (double)at.z + 0.5};
    ww_vec3 centre = ww_to_inner(frame, ww_along(buckets->bounds.low, steps, buckets->cell));
    if (!holds(ww_box_grown(box, buckets->cell * sqrt(0.75)), centre)) {
        return;
    }
    size_t cell = index_of(buckets, at);
    for (uint32_t i = buckets->starts[cell]; i < buckets->starts[cell + 1]; i++) {
        ww_vec3 point = ww_to_inner(frame, ww_widen(buckets->points[buckets->order[i]]));
        if (holds(box, point)) {
            WW_PUSH(scope, *samples, ww_narrow(point));
        }
    }
}

ww_samples ww_buckets_gather(ww_scope *scope, const ww_buckets *buckets, const ww_frame *frame, ww_box box) {
    ww_box bounds = ww_outer_bounds(frame, box);
    place first = place_of(buckets, bounds.low);
    place last = place_of(buckets, bounds.high);
    ww_samples samples = {0};
    for (size_t z = first.z; z <= last.z; z++) {
        for (size_t y = first.y; y <= last.y; y++) {
            for (size_t x = first.x; x <= last.x; x++) {
                gather_cell(scope, buckets, (place){x, y, z}, frame, box, &samples);
            }
        }
    }
    return samples;
}
