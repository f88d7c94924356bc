#include "openings/outline.h"

#include "base/ranking.h"

static const double casing_width = 0.12;
static const double corner = 0.08;
static const double peak_width = 0.015;
enum { MIN_POINTS = 6 };

typedef WW_ARRAY(double) numbers;

static double coordinate(ww_vec3f point, int axis) {
    return axis ? point.y : point.x;
}

static bool is_within(ww_range range, double value) {
    return range.low <= value && value <= range.high;
}

static ww_range grown(ww_range range, double margin) {
    return (ww_range){range.low - margin, range.high + margin};
}

static ww_samples points_in(ww_scope *scope, ww_samples samples, const ww_outline *outline, double margin) {
    ww_range along = grown(outline->spans[0], margin);
    ww_range heights = grown(outline->spans[1], margin);
    ww_samples found = {0};
    for (size_t i = 0; i < samples.count; i++) {
        if (is_within(along, samples.items[i].x) && is_within(heights, samples.items[i].y)) {
            WW_PUSH(scope, found, samples.items[i]);
        }
    }
    return found;
}

// How far within an edge the points beside it lie, for those in `band`.
static numbers insets(ww_scope *scope, ww_samples samples, const ww_outline *outline, int edge,
                      ww_range band) {
    int axis = edge / 2;
    ww_range beside = grown(outline->spans[1 - axis], -corner);
    numbers found = {0};
    for (size_t i = 0; i < samples.count; i++) {
        double at = coordinate(samples.items[i], axis);
        double inset = edge % 2 ? outline->spans[axis].high - at : at - outline->spans[axis].low;
        if (is_within(band, inset) && is_within(beside, coordinate(samples.items[i], 1 - axis))) {
            WW_PUSH(scope, found, inset);
        }
    }
    return found;
}

// The least value at which the values crowd, at least `share` as much as they do anywhere.
static double first_peak(ww_scope *scope, numbers values, double share) {
    ww_sort(values.items, values.count);
    size_t *crowds = WW_NEW(scope, size_t, values.count);
    size_t most = 0;
    for (size_t first = 0, last = 0; first < values.count; first++) {
        while (last < values.count && values.items[last] <= values.items[first] + peak_width) {
            last++;
        }
        crowds[first] = last - first;
        most = WW_MAX(most, crowds[first]);
    }
    size_t first = 0;
    while ((double)crowds[first] < share * (double)most) {
        first++;
    }
    return values.items[first + crowds[first] / 2];
}

// An edge lies on its reveal, or else where the face, or a flush door's casing, ends.
static double inset_of(ww_scope *scope, const ww_elevation *elevation, const ww_gap *gap,
                       const ww_samples near[2], const ww_outline *rough, int edge) {
    double pixel = elevation->pixel;

    ww_gap_edge shown = gap->edges[edge / 2][edge % 2];
    numbers face = insets(scope, near[1], rough, edge, (ww_range){-1.5 * pixel, pixel});
    double face_end = face.count >= MIN_POINTS ? ww_quantile(face.items, face.count, 0.97) : 0;
    numbers reveal = insets(scope, near[0], rough, edge, (ww_range){-1.5 * pixel, casing_width});
    if (gap->is_flush || shown.reveal <= 0.3 || reveal.count < MIN_POINTS) {
        return face_end;
    }
    // Where the jamb casts a shadow on a leaf, the first points lie beyond it.
    bool may_be_shaded = gap->recessed > 0.6 && shown.frame < 0.3 && face.count >= MIN_POINTS;
    double peak = first_peak(scope, reveal, 0.6);
    return may_be_shaded ? fmin(peak, face_end) : peak;
}

// Reveals spread over the wall's depth, while a frame or a leaf lies at one.
static double offset_of(ww_scope *scope, const ww_elevation *elevation, ww_samples inside,
                        const ww_outline *outline) {
    ww_samples filling = points_in(scope, inside, outline, -2 * peak_width);
    if (filling.count < (size_t)5 * MIN_POINTS) {
        return 0;
    }
    numbers depths = {0};
    for (size_t i = 0; i < filling.count; i++) {
        WW_PUSH(scope, depths, -filling.items[i].z);
    }
    double half = elevation->wall->thickness / 2;
    return fmax(-half, fmin(half, first_peak(scope, depths, 1)));
}

static ww_range span_of(const ww_elevation *elevation, ww_rect rect, int axis) {
    return (ww_range){elevation->origin[axis] + rect.low[axis] * elevation->pixel,
                      elevation->origin[axis] + rect.high[axis] * elevation->pixel};
}

static ww_range limits_of(const ww_elevation *elevation, const ww_gap *gap, ww_range span, int axis) {
    ww_range unscanned = grown(span_of(elevation, gap->limits, axis), elevation->pixel);
    return (ww_range){ww_edge_firmness(gap->edges[axis][0]) < 0.4 ? fmin(unscanned.low, span.low) : span.low,
                      ww_edge_firmness(gap->edges[axis][1]) < 0.4 ? fmax(unscanned.high, span.high)
                                                                  : span.high};
}

ww_outline ww_outline_of(ww_scope *scope, const ww_elevation *elevation, const ww_gap *gap) {
    ww_outline rough = {.spans = {span_of(elevation, gap->rect, 0), span_of(elevation, gap->rect, 1)}};
    double margin = 2 * elevation->pixel;
    ww_range along = grown(rough.spans[0], margin);
    const ww_strips *face = gap->is_flush ? &elevation->proud : &elevation->on_faces;
    ww_samples near[2] = {points_in(scope, ww_strips_over(&elevation->inside, along), &rough, margin),
                          points_in(scope, ww_strips_over(face, along), &rough, margin)};
    ww_outline outline = rough;
    for (int axis = 0; axis < 2; axis++) {
        outline.spans[axis].low += inset_of(scope, elevation, gap, near, &rough, 2 * axis);
        outline.spans[axis].high -= inset_of(scope, elevation, gap, near, &rough, 2 * axis + 1);
        outline.limits[axis] = limits_of(elevation, gap, outline.spans[axis], axis);
    }
    outline.offset = offset_of(scope, elevation, near[0], &outline);
    return outline;
}
