#include "openings/gaps.h"

#include "base/ranking.h"

static const double min_side = 0.35;
static const double frame_width = 0.14;
static const double max_mullion = 0.2;
static const ww_range door_widths = {0.7, 1.3};

// From `outside` pixels beyond an edge to `inside` pixels within it.
static ww_rect strip(ww_rect rect, int axis, int end, int outside, int inside) {
    int edge = end ? rect.high[axis] : rect.low[axis];
    rect.low[axis] = edge - (end ? inside : outside);
    rect.high[axis] = edge + (end ? outside : inside);
    return rect;
}

// The share of the lines across `band`, along `axis`, that meet the layer.
static double coverage(const ww_elevation *elevation, ww_layer layer, ww_rect band, int axis) {
    int other = 1 - axis;
    int met = 0;
    ww_rect line = band;
    for (int at = band.low[other]; at < band.high[other]; at++) {
        line.low[other] = at;
        line.high[other] = at + 1;
        met += ww_elevation_count(elevation, layer, line) > 0;
    }
    return (double)met / ww_rect_extent(band, other);
}

static ww_rect shrunk(ww_rect rect, int axis, int pixels) {
    pixels = WW_MIN(pixels, (ww_rect_extent(rect, axis) - 1) / 2);
    rect.low[axis] += pixels;
    rect.high[axis] -= pixels;
    return rect;
}

static ww_gap measure(const ww_elevation *elevation, ww_rect rect) {
    int frame = ww_elevation_pixels(elevation, frame_width);
    int ragged = WW_MAX(2, frame - 1);
    ww_rect middle = shrunk(shrunk(rect, 0, frame), 1, frame);
    ww_gap gap = {
        .rect = rect,
        .limits = rect,
        .recessed = ww_elevation_share(elevation, WW_LAYER_INSIDE, middle),
        .covered = ww_elevation_share(elevation, WW_LAYER_PROUD, middle),
        .hidden = ww_elevation_share(elevation, WW_LAYER_HIDDEN, middle),
        .streaked = ww_elevation_share(elevation, WW_LAYER_FACE, middle),
        .is_between = ww_elevation_share(elevation, WW_LAYER_BETWEEN, rect) > 0.5,
    };
    for (int axis = 0; axis < 2; axis++) {
        // Without the corners, which belong to the other two edges as well.
        ww_rect span = shrunk(rect, 1 - axis, 2);
        for (int end = 0; end < 2; end++) {
            gap.edges[axis][end] = (ww_gap_edge){
                coverage(elevation, WW_LAYER_INSIDE, strip(span, axis, end, 2, frame), axis),
                coverage(elevation, WW_LAYER_PROUD, strip(span, axis, end, 2, frame), axis),
                coverage(elevation, WW_LAYER_FACE, strip(span, axis, end, ragged, 0), axis),
                1 - ww_elevation_share(elevation, WW_LAYER_WALL, strip(span, axis, end, 2, -1)),
            };
        }
    }
    return gap;
}

static int count_traces(const ww_elevation *elevation, ww_rect rect) {
    return ww_elevation_count(elevation, WW_LAYER_INSIDE, rect) +
           ww_elevation_count(elevation, WW_LAYER_PROUD, rect);
}

// Whether the faces run along both sides of `part`, and nothing explains the hole between them.
static bool is_cut_clean(const ww_elevation *elevation, ww_rect part, int axis) {
    double borders = 1;
    for (int end = 0; end < 2; end++) {
        ww_rect beyond = strip(part, 1 - axis, end, 2, 0);
        borders = fmin(borders, coverage(elevation, WW_LAYER_FACE, beyond, 1 - axis));
    }
    return borders > 0.6 && ww_elevation_share(elevation, WW_LAYER_HIDDEN, part) < 0.3;
}

// Cuts off the shadows beside an opening: the strips with no trace of a reveal or a frame.
static ww_rect trimmed(const ww_elevation *elevation, ww_rect rect) {
    int frame = ww_elevation_pixels(elevation, frame_width);
    int least = ww_elevation_pixels(elevation, min_side);
    for (int edge = 0; edge < 4; edge++) {
        int axis = edge / 2;
        int end = edge % 2;
        ww_rect wide = shrunk(rect, 1 - axis, -1);
        int spare = ww_rect_extent(rect, axis) - least;
        int cut = 0;
        while (cut <= spare && count_traces(elevation, strip(wide, axis, end, 2, cut + 1)) < 3) {
            cut++;
        }
        cut = WW_MIN(cut, spare);
        if (cut > frame && count_traces(elevation, wide) >= least &&
            !is_cut_clean(elevation, strip(rect, axis, end, 0, cut), axis)) {
            rect.low[axis] += end ? 0 : cut;
            rect.high[axis] -= end ? cut : 0;
        }
    }
    return rect;
}

static double trace(ww_gap_edge edge) {
    return fmax(edge.reveal, edge.frame);
}

static bool is_opening(const ww_gap *gap) {
    double traces = 0;
    double firm = 0;
    double least_border = 1;
    for (int edge = 0; edge < 4; edge++) {
        ww_gap_edge shown = gap->edges[edge / 2][edge % 2];
        traces += trace(shown);
        firm += ww_edge_firmness(shown);
        // Where both faces are missing, the floor and the ceiling will do as edges.
        bool may_end = edge >= 2 && gap->is_between;
        least_border =
            fmin(least_border, may_end ? ww_edge_firmness(shown) : fmax(shown.border, trace(shown)));
    }
    bool has_traces = traces >= 1.3 && firm >= 2.5 && gap->streaked < 0.3;
    bool is_clean_cut = least_border >= 0.8 && gap->hidden < 0.2 && gap->streaked < 0.08;
    return has_traces || is_clean_cut;
}

// The length of outline that the scan bears out, less that which it does not.
static double merit(const ww_gap *gap) {
    double sum = 0;
    for (int edge = 0; edge < 4; edge++) {
        ww_gap_edge shown = gap->edges[edge / 2][edge % 2];
        sum += ww_rect_extent(gap->rect, 1 - edge / 2) * (trace(shown) + ww_edge_firmness(shown) - 1);
    }
    return sum;
}

static void consider(ww_scope *scope, const ww_elevation *elevation, ww_rect rect, ww_gaps *gaps) {
    int least = ww_elevation_pixels(elevation, min_side);
    if (ww_rect_extent(rect, 0) < least || ww_rect_extent(rect, 1) < least) {
        return;
    }
    ww_rect above = strip(rect, 1, 1, 1, 0);
    if (!ww_elevation_count(elevation, WW_LAYER_SOLID, above) &&
        ww_elevation_share(elevation, WW_LAYER_WALL, above) == 1) {
        return; // it comes again, taller
    }
    ww_gap gap = measure(elevation, trimmed(elevation, rect));
    gap.limits = rect;
    if (is_opening(&gap)) {
        WW_PUSH(scope, *gaps, gap);
    }
}

// Tries each maximal rectangle of wall that has no scanned face.
static ww_gaps list_candidates(ww_scope *scope, const ww_elevation *elevation) {
    int columns = elevation->size[0];
    int *runs = WW_NEW(scope, int, (size_t)columns + 1); // of clear pixels, down from the row
    int *rising = WW_NEW(scope, int, (size_t)columns + 1);
    ww_gaps gaps = {0};
    for (int row = 0; row < elevation->size[1]; row++) {
        for (int column = 0; column < columns; column++) {
            bool is_clear = ww_elevation_has(elevation, WW_LAYER_WALL, column, row) &&
                            !ww_elevation_has(elevation, WW_LAYER_SOLID, column, row);
            runs[column] = is_clear ? runs[column] + 1 : 0;
        }
        int count = 0;
        for (int column = 0; column <= columns; column++) {
            while (count && runs[rising[count - 1]] >= runs[column]) {
                int height = runs[rising[--count]];
                if (height > runs[column]) {
                    int first = count ? rising[count - 1] + 1 : 0;
                    consider(scope, elevation, (ww_rect){{first, row + 1 - height}, {column, row + 1}},
                             &gaps);
                }
            }
            rising[count++] = column;
        }
    }
    return gaps;
}

static int overlap(ww_rect a, ww_rect b, int axis) {
    return WW_MIN(a.high[axis], b.high[axis]) - WW_MAX(a.low[axis], b.low[axis]);
}

static size_t count_overlaps(ww_gaps gaps, ww_rect rect) {
    size_t count = 0;
    for (size_t i = 0; i < gaps.count; i++) {
        count += overlap(rect, gaps.items[i].rect, 0) > 0 && overlap(rect, gaps.items[i].rect, 1) > 0;
    }
    return count;
}

static ww_rect joined(ww_rect a, ww_rect b) {
    return (ww_rect){{WW_MIN(a.low[0], b.low[0]), WW_MIN(a.low[1], b.low[1])},
                     {WW_MAX(a.high[0], b.high[0]), WW_MAX(a.high[1], b.high[1])}};
}

static bool reaches_floor(const ww_elevation *elevation, ww_rect rect) {
    return ww_elevation_share(elevation, WW_LAYER_WALL, strip(rect, 1, 0, 1, 0)) < 0.5;
}

// Panes make one window unless wall stands between them, and a top light belongs to what is under it. A
// sidelight stays apart from its door.
static bool are_parts_of_one(const ww_elevation *elevation, ww_rect a, ww_rect b) {
    int axis = overlap(a, b, 0) > 0;
    ww_rect both = joined(a, b);
    int mullion = ww_elevation_pixels(elevation, max_mullion);
    if (-overlap(a, b, axis) > mullion ||
        ww_rect_extent(both, 1 - axis) - overlap(a, b, 1 - axis) > mullion) {
        return false;
    }
    bool has_door = reaches_floor(elevation, a) || reaches_floor(elevation, b);
    ww_rect bar = both;
    bar.low[axis] = WW_MIN(a.high[axis], b.high[axis]);
    bar.high[axis] = WW_MAX(a.low[axis], b.low[axis]);
    bool is_wall = ww_elevation_share(elevation, WW_LAYER_SOLID, bar) >= 0.7;
    bool is_top_light = 3 * (both.high[1] - bar.high[1]) < ww_rect_extent(both, 1);
    return axis ? has_door || is_top_light || !is_wall : !has_door && !is_wall;
}

static void join_parts(const ww_elevation *elevation, ww_gaps *gaps) {
    for (size_t i = 0; i < gaps->count; i++) {
        for (size_t k = i + 1; k < gaps->count; k++) {
            ww_rect both = joined(gaps->items[i].rect, gaps->items[k].rect);
            if (are_parts_of_one(elevation, gaps->items[i].rect, gaps->items[k].rect) &&
                count_overlaps(*gaps, both) == 2) {
                gaps->items[i] = measure(elevation, both);
                gaps->items[k] = gaps->items[--gaps->count];
                k = i;
            }
        }
    }
}

// Glass ends in a rail above the floor, and a doorway does not.
static double rail_share(const ww_elevation *elevation, ww_rect part) {
    ww_rect band = strip(part, 1, 0, -1, ww_elevation_pixels(elevation, max_mullion));
    return fmax(coverage(elevation, WW_LAYER_INSIDE, band, 1), coverage(elevation, WW_LAYER_FACE, band, 1));
}

// The column of the post between a doorway at one end of a glass front and the rest, or WW_NONE.
static int find_door_post(const ww_elevation *elevation, ww_rect rect, int end) {
    int widest = WW_MIN(ww_elevation_pixels(elevation, door_widths.high),
                        ww_rect_extent(rect, 0) - ww_elevation_pixels(elevation, min_side));
    for (int width = ww_elevation_pixels(elevation, door_widths.low); width <= widest; width++) {
        ww_rect door = strip(rect, 0, end, 0, width);
        ww_rect post = strip(rect, 0, end, -width, width + 1);
        ww_rect glass = strip(rect, 0, end, -width, ww_rect_extent(rect, 0));
        double shown = ww_elevation_share(elevation, WW_LAYER_INSIDE, post) +
                       ww_elevation_share(elevation, WW_LAYER_FACE, post);
        if (shown > 0.45 && rail_share(elevation, door) < 0.2 && rail_share(elevation, glass) > 0.5) {
            return end ? door.low[0] : door.high[0];
        }
    }
    return WW_NONE;
}

static void split_off_doors(ww_scope *scope, const ww_elevation *elevation, ww_gaps *gaps) {
    for (size_t i = gaps->count; i-- > 0;) {
        for (int end = 0; end < 2 && reaches_floor(elevation, gaps->items[i].rect); end++) {
            ww_rect parts[2] = {gaps->items[i].rect, gaps->items[i].rect};
            int post = find_door_post(elevation, parts[0], end);
            if (post != WW_NONE) {
                parts[0].high[0] = parts[1].low[0] = post;
                gaps->items[i] = measure(elevation, parts[1 - end]);
                gaps->items[i].is_glazed = true;
                WW_PUSH(scope, *gaps, measure(elevation, parts[end]));
            }
        }
    }
}

ww_gaps ww_find_gaps(ww_scope *scope, const ww_elevation *elevation) {
    ww_gaps candidates = list_candidates(scope, elevation);
    double *keys = WW_NEW(scope, double, candidates.count);
    for (size_t i = 0; i < candidates.count; i++) {
        keys[i] = -merit(&candidates.items[i]);
    }
    const int32_t *order = ww_rank(scope, keys, candidates.count);
    ww_gaps gaps = {0};
    for (size_t i = 0; i < candidates.count; i++) {
        ww_gap gap = candidates.items[order[i]];
        if (!count_overlaps(gaps, gap.rect)) {
            WW_PUSH(scope, gaps, gap);
        }
    }
    join_parts(elevation, &gaps);
    split_off_doors(scope, elevation, &gaps);
    return gaps;
}
