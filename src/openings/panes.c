#include "openings/panes.h"

static const double max_mullion = 0.2;
static const ww_range door_widths = {0.7, 1.3};

// Panes make one window unless wall stands between them, and a top light belongs to what is under it. A
// sidelight stays apart from its door.
static bool are_parts_of_one(const ww_elevation *elevation, ww_rect a, ww_rect b) {
    int axis = ww_rect_overlap(a, b, 0) > 0;
    ww_rect both = ww_rect_joined(a, b);
    int mullion = ww_elevation_pixels(elevation, max_mullion);
    ww_rect bar = both;
    bar.low[axis] = WW_MIN(a.high[axis], b.high[axis]);
    bar.high[axis] = WW_MAX(a.low[axis], b.low[axis]);
    ww_rect lower = a.low[1] < b.low[1] ? a : b;
    if (axis == 1 && 3 * (both.high[1] - bar.high[1]) < ww_rect_extent(both, 1)) {
        return 2 * ww_rect_extent(bar, 1) <= 3 * mullion &&
               ww_rect_extent(both, 0) - ww_rect_extent(lower, 0) <= mullion;
    }
    // Blinds or a radiator may leave only a corner of a window's lower pane in sight.
    if (axis == 1 && 2 * ww_rect_extent(bar, 1) <= 3 * mullion &&
        3 * ww_rect_extent(lower, 1) < ww_rect_extent(both, 1) &&
        2 * ww_rect_extent(lower, 0) < ww_rect_extent(both, 0) &&
        ww_rect_extent(lower, 0) - ww_rect_overlap(a, b, 0) <= mullion) {
        return true;
    }
    if (ww_rect_extent(bar, axis) > mullion ||
        ww_rect_extent(both, 1 - axis) - ww_rect_overlap(a, b, 1 - axis) > mullion) {
        return false;
    }
    bool has_door = ww_reaches_floor(elevation, both);
    bool is_wall = ww_elevation_share(elevation, WW_LAYER_SOLID, bar) >= 0.7;
    return axis ? has_door || !is_wall : !has_door && !is_wall;
}

static bool join_pairs(const ww_elevation *elevation, ww_gaps *gaps) {
    size_t before = gaps->count;
    for (size_t i = 0; i < gaps->count; i++) {
        for (size_t k = i + 1; k < gaps->count; k++) {
            ww_rect both = ww_rect_joined(gaps->items[i].rect, gaps->items[k].rect);
            if (are_parts_of_one(elevation, gaps->items[i].rect, gaps->items[k].rect) &&
                ww_count_overlaps(*gaps, both) == 2) {
                gaps->items[i] = ww_gap_measure(elevation, both);
                gaps->items[k] = gaps->items[--gaps->count];
            }
        }
    }
    return gaps->count < before;
}

void ww_join_panes(const ww_elevation *elevation, ww_gaps *gaps) {
    while (join_pairs(elevation, gaps)) {
    }
}

// Glass ends in a rail above the floor, and a doorway does not.
static double rail_share(const ww_elevation *elevation, ww_rect part) {
    ww_rect band = ww_rect_strip(part, 1, 0, -1, ww_elevation_pixels(elevation, max_mullion));
    return fmax(ww_elevation_coverage(elevation, WW_LAYER_INSIDE, band, 1),
                ww_elevation_coverage(elevation, WW_LAYER_FACE, band, 1));
}

// The column of the post between a doorway at one end of a glass front and the rest, or WW_NONE.
static int find_door_post(const ww_elevation *elevation, ww_rect rect, int end) {
    int widest = WW_MIN(ww_elevation_pixels(elevation, door_widths.high),
                        ww_rect_extent(rect, 0) - ww_elevation_pixels(elevation, WW_MIN_GAP));
    for (int width = ww_elevation_pixels(elevation, door_widths.low); width <= widest; width++) {
        ww_rect door = ww_rect_strip(rect, 0, end, 0, width);
        ww_rect post = ww_rect_strip(rect, 0, end, -width, width + 1);
        ww_rect glass = ww_rect_strip(rect, 0, end, -width, ww_rect_extent(rect, 0));
        double shown = ww_elevation_share(elevation, WW_LAYER_INSIDE, post) +
                       ww_elevation_share(elevation, WW_LAYER_FACE, post);
        if (shown > 0.45 && rail_share(elevation, door) < 0.2 && rail_share(elevation, glass) > 0.5) {
            return end ? door.low[0] : door.high[0];
        }
    }
    return WW_NONE;
}

void ww_split_off_doors(ww_scope *scope, const ww_elevation *elevation, ww_gaps *gaps) {
    for (size_t i = gaps->count; i-- > 0;) {
        for (int end = 0; end < 2 && ww_reaches_floor(elevation, gaps->items[i].rect); end++) {
            ww_rect parts[2] = {gaps->items[i].rect, gaps->items[i].rect};
            int post = find_door_post(elevation, parts[0], end);
            if (post != WW_NONE) {
                parts[0].high[0] = parts[1].low[0] = post;
                gaps->items[i] = ww_gap_measure(elevation, parts[1 - end]);
                gaps->items[i].is_glazed = true;
                WW_PUSH(scope, *gaps, ww_gap_measure(elevation, parts[end]));
            }
        }
    }
}
