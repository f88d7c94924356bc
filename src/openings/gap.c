#include "openings/gap.h"

ww_gap ww_gap_measure(const ww_elevation *elevation, ww_rect rect) {
    int frame = ww_elevation_pixels(elevation, WW_FRAME_WIDTH);
    int ragged = WW_MAX(2, frame - 1);
    ww_rect middle = ww_rect_shrunk(ww_rect_shrunk(rect, 0, frame), 1, frame);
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
        ww_rect span = ww_rect_shrunk(rect, 1 - axis, 2);
        for (int end = 0; end < 2; end++) {
            gap.edges[axis][end] = (ww_gap_edge){
                ww_elevation_coverage(elevation, WW_LAYER_INSIDE, ww_rect_strip(span, axis, end, 2, frame),
                                      axis),
                ww_elevation_coverage(elevation, WW_LAYER_PROUD, ww_rect_strip(span, axis, end, 2, frame),
                                      axis),
                ww_elevation_coverage(elevation, WW_LAYER_FACE, ww_rect_strip(span, axis, end, ragged, 0),
                                      axis),
                1 - ww_elevation_share(elevation, WW_LAYER_WALL, ww_rect_strip(span, axis, end, 2, -1)),
            };
        }
    }
    return gap;
}

static double trace(ww_gap_edge edge) {
    return fmax(edge.reveal, edge.frame);
}

bool ww_gap_is_plausible(const ww_gap *gap) {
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
    bool has_traces = traces >= 1.3 ? firm >= 2.5 : traces >= 0.8 && firm >= 3.3 && gap->hidden < 0.3;
    bool is_clean_cut = least_border >= 0.8 && gap->hidden < 0.2 && gap->streaked < 0.08;
    return (has_traces && gap->streaked < 0.3) || is_clean_cut;
}

double ww_gap_merit(const ww_gap *gap) {
    double sum = -gap->hidden * ww_rect_extent(gap->rect, 0);
    for (int edge = 0; edge < 4; edge++) {
        ww_gap_edge shown = gap->edges[edge / 2][edge % 2];
        sum += ww_rect_extent(gap->rect, 1 - edge / 2) * (trace(shown) + ww_edge_firmness(shown) - 1);
    }
    return sum;
}

size_t ww_count_overlaps(ww_gaps gaps, ww_rect rect) {
    size_t count = 0;
    for (size_t i = 0; i < gaps.count; i++) {
        count += ww_rect_overlap(rect, gaps.items[i].rect, 0) > 0 &&
                 ww_rect_overlap(rect, gaps.items[i].rect, 1) > 0;
    }
    return count;
}

bool ww_reaches_floor(const ww_elevation *elevation, ww_rect rect) {
    return ww_elevation_share(elevation, WW_LAYER_WALL, ww_rect_strip(rect, 1, 0, 1, 0)) < 0.5;
}
