#include "openings/gaps.h"

#include "base/ranking.h"
#include "openings/casings.h"
#include "openings/panes.h"

static int count_traces(const ww_elevation *elevation, ww_rect rect) {
    return ww_elevation_count(elevation, WW_LAYER_INSIDE, rect) +
           ww_elevation_count(elevation, WW_LAYER_PROUD, rect);
}

// Whether the faces run along both sides of `part`, and nothing explains the hole between them.
static bool is_cut_clean(const ww_elevation *elevation, ww_rect part, int axis) {
    double borders = 1;
    for (int end = 0; end < 2; end++) {
        ww_rect beyond = ww_rect_strip(part, 1 - axis, end, 2, 0);
        borders = fmin(borders, ww_elevation_coverage(elevation, WW_LAYER_FACE, beyond, 1 - axis));
    }
    return borders > 0.6 && ww_elevation_share(elevation, WW_LAYER_HIDDEN, part) < 0.3;
}

// Cuts off the shadows beside an opening: the strips with no trace of a reveal or a frame.
static ww_rect trimmed(const ww_elevation *elevation, ww_rect rect, int axis) {
    int frame = ww_elevation_pixels(elevation, WW_FRAME_WIDTH);
    int least = ww_elevation_pixels(elevation, WW_MIN_GAP);
    for (int end = 0; end < 2; end++) {
        ww_rect wide = ww_rect_shrunk(rect, 1 - axis, -1);
        int spare = ww_rect_extent(rect, axis) - least;
        int cut = 0;
        while (cut <= spare && count_traces(elevation, ww_rect_strip(wide, axis, end, 2, cut + 1)) < 3) {
            cut++;
        }
        cut = WW_MIN(cut, spare);
        if (cut > frame && count_traces(elevation, wide) >= least &&
            !is_cut_clean(elevation, ww_rect_strip(rect, axis, end, 0, cut), axis)) {
            rect.low[axis] += end ? 0 : cut;
            rect.high[axis] -= end ? cut : 0;
        }
    }
    return rect;
}

static void consider(ww_scope *scope, const ww_elevation *elevation, ww_rect rect, ww_gaps *gaps) {
    int least = ww_elevation_pixels(elevation, WW_MIN_GAP);
    if (ww_rect_extent(rect, 0) < least || ww_rect_extent(rect, 1) < least) {
        return;
    }
    ww_rect above = ww_rect_strip(rect, 1, 1, 1, 0);
    if (!ww_elevation_count(elevation, WW_LAYER_SOLID, above) &&
        ww_elevation_share(elevation, WW_LAYER_WALL, above) == 1) {
        return; // it comes again, taller
    }
    // A jamb that faces away from the scanner leaves no trace, so the full width is tried as well.
    ww_rect widths[] = {trimmed(elevation, rect, 0), rect};
    int count = ww_rect_extent(widths[0], 0) < ww_rect_extent(rect, 0) ? 2 : 1;
    for (int i = 0; i < count; i++) {
        ww_gap gap = ww_gap_measure(elevation, trimmed(elevation, widths[i], 1));
        gap.limits = rect;
        if (ww_gap_is_plausible(&gap)) {
            WW_PUSH(scope, *gaps, gap);
        }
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

ww_gaps ww_find_gaps(ww_scope *scope, const ww_elevation *elevation) {
    ww_gaps candidates = list_candidates(scope, elevation);
    double *keys = WW_NEW(scope, double, candidates.count);
    for (size_t i = 0; i < candidates.count; i++) {
        keys[i] = -ww_gap_merit(&candidates.items[i]);
    }
    const int32_t *order = ww_rank(scope, keys, candidates.count);
    ww_gaps gaps = {0};
    for (size_t i = 0; i < candidates.count; i++) {
        ww_gap gap = candidates.items[order[i]];
        if (!ww_count_overlaps(gaps, gap.rect)) {
            WW_PUSH(scope, gaps, gap);
        }
    }
    ww_join_panes(elevation, &gaps);
    ww_split_off_doors(scope, elevation, &gaps);
    ww_add_cased_doors(scope, elevation, &gaps);
    return gaps;
}
