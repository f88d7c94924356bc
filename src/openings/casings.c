#include "openings/casings.h"

static const ww_range post_heights = {0.3, 1.8};
static const ww_range head_heights = {1.85, 2.5};
static const ww_range leaf_widths = {0.55, 1.9};
static const double min_share = 0.65;

// How much of a line stands out from the face or is sunk into it.
static double relief(const ww_elevation *elevation, ww_rect band, int across) {
    return fmax(ww_elevation_coverage(elevation, WW_LAYER_PROUD, band, across),
                ww_elevation_coverage(elevation, WW_LAYER_INSIDE, band, across));
}

// The lowest row of wall in a column, or the number of rows.
static int floor_row(const ww_elevation *elevation, int column) {
    int row = 0;
    while (row < elevation->size[1] && !ww_elevation_has(elevation, WW_LAYER_WALL, column, row)) {
        row++;
    }
    return row;
}

static bool is_post(const ww_elevation *elevation, int column) {
    int floor = floor_row(elevation, column);
    ww_rect post = {{column, floor + ww_elevation_pixels(elevation, post_heights.low)},
                    {column + 1, floor + ww_elevation_pixels(elevation, post_heights.high)}};
    return relief(elevation, post, 0) > min_share;
}

// Raises the leaf's top to the head of the casing. Returns false if there is none.
static bool find_head(const ww_elevation *elevation, ww_rect *leaf) {
    int highest = leaf->low[1] + ww_elevation_pixels(elevation, head_heights.high);
    for (leaf->high[1] = leaf->low[1] + ww_elevation_pixels(elevation, head_heights.low);
         leaf->high[1] < highest; leaf->high[1]++) {
        ww_rect head = ww_rect_strip(*leaf, 1, 1, 1, 0);
        if (relief(elevation, head, 1) > min_share) {
            return ww_elevation_share(elevation, WW_LAYER_WALL, head) > 0.5;
        }
    }
    return false;
}

static void try_leaf(ww_scope *scope, const ww_elevation *elevation, int first, int end, ww_gaps *gaps) {
    double width = (end - first) * elevation->pixel;
    ww_rect leaf = {{first, floor_row(elevation, (first + end) / 2)}, {end, 0}};
    if (width > leaf_widths.low && width < leaf_widths.high && find_head(elevation, &leaf) &&
        ww_elevation_share(elevation, WW_LAYER_FACE, leaf) > min_share && !ww_count_overlaps(*gaps, leaf)) {
        ww_gap gap = ww_gap_measure(elevation, leaf);
        gap.is_flush = true;
        WW_PUSH(scope, *gaps, gap);
    }
}

void ww_add_cased_doors(ww_scope *scope, const ww_elevation *elevation, ww_gaps *gaps) {
    int last_post = WW_NONE;
    for (int column = 0; column < elevation->size[0]; column++) {
        if (is_post(elevation, column)) {
            if (last_post != WW_NONE) {
                try_leaf(scope, elevation, last_post + 1, column, gaps);
            }
            last_post = column;
        }
    }
}
