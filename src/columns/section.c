#include "columns/section.h"

#include "base/ranking.h"

enum { CIRCLE_CORNERS = 32, HEADINGS = 30, ROUNDS = 8, ARCS = 24, MIN_ARCS = 10, MIN_POINTS = 30 };
static const double MIN_INLIER_SHARE = 0.8;
static const double STRAY_SHARE = 0.01;

typedef struct {
    const ww_vec2 *points;
    size_t count;
    double tolerance;
    double *values; // scratch, one for each point
} sample;

static ww_vec2 to_local(const ww_section *section, ww_vec2 point) {
    ww_vec2 offset = ww_sub2(point, section->centre);
    return (ww_vec2){ww_dot2(section->direction, offset), ww_cross2(section->direction, offset)};
}

static ww_vec2 from_local(const ww_section *section, double x, double y) {
    return ww_along2(ww_along2(section->centre, section->direction, x), ww_left_of(section->direction), y);
}

double ww_section_distance(const ww_section *section, ww_vec2 point) {
    if (section->is_round) {
        return ww_distance2(point, section->centre) - section->width / 2;
    }
    ww_vec2 local = to_local(section, point);
    return WW_MAX(fabs(local.x) - section->width / 2, fabs(local.y) - section->depth / 2);
}

ww_ring ww_section_outline(ww_scope *scope, const ww_section *section) {
    size_t count = section->is_round ? CIRCLE_CORNERS : 4;
    ww_ring ring = {WW_NEW(scope, ww_vec2, count), count};
    double half_step = M_PI / (double)count;
    for (size_t i = 0; i < count; i++) {
        double angle = (double)(2 * i + 1) * half_step;
        ring.corners[i] = from_local(section, section->width / 2 * cos(angle) / cos(half_step),
                                     section->depth / 2 * sin(angle) / cos(half_step));
    }
    return ring;
}

// The mean distance from the outline, with none counted as more than `limit`.
static double misfit(const sample *data, const ww_section *section, double limit) {
    double sum = 0;
    for (size_t i = 0; i < data->count; i++) {
        sum += fmin(fabs(ww_section_distance(section, data->points[i])), limit);
    }
    return sum / (double)data->count;
}

// The band narrows from round to round, as the shape settles.
static double band_in_round(const sample *data, int round) {
    return data->tolerance * fmax(1, 4 - round);
}

// Kasa's least squares, on the points within `band` of the circle so far.
static void refit_circle(const sample *data, ww_section *circle, double band) {
    double n = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0, xr = 0, yr = 0;
    for (size_t i = 0; i < data->count; i++) {
        if (fabs(ww_section_distance(circle, data->points[i])) <= band) {
            ww_vec2 p = ww_sub2(data->points[i], circle->centre);
            n++;
            x += p.x;
            y += p.y;
            xx += p.x * p.x;
            xy += p.x * p.y;
            yy += p.y * p.y;
            xr += p.x * ww_dot2(p, p);
            yr += p.y * ww_dot2(p, p);
        }
    }
    ww_vec2 first = {n * xx - x * x, n * xy - x * y};
    ww_vec2 second = {first.y, n * yy - y * y};
    ww_vec2 target = {(n * xr - x * (xx + yy)) / 2, (n * yr - y * (xx + yy)) / 2};
    double determinant = ww_cross2(first, second);
    if (determinant > 1e-12) {
        ww_vec2 shift = {ww_cross2(target, second) / determinant, ww_cross2(first, target) / determinant};
        circle->centre = ww_along2(circle->centre, shift, 1);
        circle->width = circle->depth =
            2 * sqrt((xx + yy - 2 * (shift.x * x + shift.y * y)) / n + ww_dot2(shift, shift));
    }
}

static bool fit_circle(const sample *data, ww_section *circle) {
    *circle = (ww_section){true, data->points[0], {1, 0}, 0, 0, true};
    refit_circle(data, circle, INFINITY);
    for (int round = 0; round < ROUNDS; round++) {
        refit_circle(data, circle, band_in_round(data, round));
    }
    size_t arcs[ARCS] = {0};
    for (size_t i = 0; i < data->count; i++) {
        ww_vec2 p = to_local(circle, data->points[i]);
        arcs[(int)((atan2(p.y, p.x) / (2 * M_PI) + 1) * ARCS) % ARCS]++;
    }
    int seen = 0;
    for (int arc = 0; arc < ARCS; arc++) {
        seen += (double)arcs[arc] > STRAY_SHARE * (double)data->count;
    }
    return seen >= MIN_ARCS;
}

static ww_range extent_along(const sample *data, ww_vec2 direction) {
    for (size_t i = 0; i < data->count; i++) {
        data->values[i] = ww_dot2(data->points[i], direction);
    }
    double low = ww_quantile(data->values, data->count, STRAY_SHARE);
    return (ww_range){low, data->values[data->count - 1 - (size_t)(STRAY_SHARE * (double)data->count)]};
}

static ww_section rectangle_round(const sample *data, double heading) {
    ww_section box = {.direction = {cos(heading), sin(heading)}};
    ww_range along = extent_along(data, box.direction);
    ww_range across = extent_along(data, ww_left_of(box.direction));
    box.centre = from_local(&box, (along.low + along.high) / 2, (across.low + across.high) / 2);
    box.width = along.high - along.low;
    box.depth = across.high - across.low;
    return box;
}

// Sums over the points of one side: their place along it, counter-clockwise, and their distance outside it.
typedef struct {
    double count, along, out, along_along, along_out;
} side_sums;

// The sides face +x, +y, -x and -y of the rectangle.
static void sum_sides(const sample *data, const ww_section *box, double band, side_sums sides[4]) {
    for (size_t i = 0; i < data->count; i++) {
        ww_vec2 p = to_local(box, data->points[i]);
        double outs[4] = {p.x - box->width / 2, p.y - box->depth / 2, -p.x - box->width / 2,
                          -p.y - box->depth / 2};
        double alongs[4] = {p.y, -p.x, -p.y, p.x};
        int side = 0;
        for (int k = 1; k < 4; k++) {
            side = outs[k] > outs[side] ? k : side;
        }
        if (fabs(outs[side]) <= band) {
            sides[side].count++;
            sides[side].along += alongs[side];
            sides[side].out += outs[side];
            sides[side].along_along += alongs[side] * alongs[side];
            sides[side].along_out += alongs[side] * outs[side];
        }
    }
}

// Points of a side that was not seen are the ends of its neighbours, and crowd at its corners.
static bool is_seen(const sample *data, side_sums side, double length) {
    return side.count > 4 * STRAY_SHARE * (double)data->count &&
           side.along_along < side.count * 0.15 * length * length;
}

// Moves each side that was seen onto its points and turns the whole. Gives those sides as bits.
static unsigned refit_rectangle(const sample *data, ww_section *box, double band) {
    side_sums sides[4] = {0};
    sum_sides(data, box, band, sides);
    double moves[4] = {0};
    double leverage = 1e-12;
    double torque = 0;
    unsigned seen = 0;
    for (unsigned k = 0; k < 4; k++) {
        side_sums side = sides[k];
        if (is_seen(data, side, k % 2 ? box->width : box->depth)) {
            seen |= 1U << k;
            moves[k] = side.out / side.count;
            leverage += side.along_along - side.along * side.along / side.count;
            torque -= side.along_out - side.along * side.out / side.count;
        }
    }
    box->centre = from_local(box, (moves[0] - moves[2]) / 2, (moves[1] - moves[3]) / 2);
    box->width += moves[0] + moves[2];
    box->depth += moves[1] + moves[3];
    double heading = atan2(box->direction.y, box->direction.x) + torque / leverage;
    box->direction = (ww_vec2){cos(heading), sin(heading)};
    return seen;
}

static bool fit_rectangle(const sample *data, ww_section *box) {
    double least = INFINITY;
    for (int k = 0; k < HEADINGS; k++) {
        ww_section tried = rectangle_round(data, M_PI / 2 * ((double)k / HEADINGS - 0.5));
        double cost = misfit(data, &tried, INFINITY);
        if (k == 0 || cost < least) {
            least = cost;
            *box = tried;
        }
    }
    unsigned seen = 0;
    for (int round = 0; round < ROUNDS; round++) {
        seen = refit_rectangle(data, box, band_in_round(data, round));
    }
    box->is_size_measured = seen == 0xF;
    return (seen & 0x5U) && (seen & 0xAU);
}

bool ww_fit_section(ww_scope *scope, const ww_vec2 *points, size_t count, double tolerance,
                    ww_section *section) {
    if (count < MIN_POINTS) {
        return false;
    }
    sample data = {points, count, tolerance, WW_NEW(scope, double, count)};
    ww_section circle;
    ww_section box;
    bool shows_circle = fit_circle(&data, &circle);
    bool shows_box = fit_rectangle(&data, &box);
    ww_free(data.values);
    *section = misfit(&data, &circle, 2 * tolerance) < misfit(&data, &box, 2 * tolerance) ? circle : box;
    size_t inliers = 0;
    for (size_t i = 0; i < count; i++) {
        inliers += fabs(ww_section_distance(section, points[i])) <= tolerance;
    }
    return (section->is_round ? shows_circle : shows_box) &&
           (double)inliers >= MIN_INLIER_SHARE * (double)count;
}
