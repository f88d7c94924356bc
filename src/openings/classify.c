#include "openings/classify.h"

static const double min_door_width = 0.55;
static const double max_door_width = 2.2;
static const double max_single_leaf = 1.3;
static const double min_door_height = 1.7;
static const double max_door_height = 3.0;
static const double max_threshold = 0.06;
static const double max_step = 0.3;
static const double min_glass_front = 2.0; // m²
static const double min_blind = 0.7;
static const double max_hidden_foot = 1.3;
static const ww_range usual_heads = {1.9, 2.25};

// How many of the four edges the scan shows, without those that the model's walls and slabs make.
static double count_shown_edges(const ww_gap *gap, bool needs_trace) {
    double count = 0;
    for (int edge = 0; edge < 4; edge++) {
        ww_gap_edge shown = gap->edges[edge / 2][edge % 2];
        count += needs_trace ? fmax(shown.reveal, shown.frame)
                             : fmax(shown.frame, (1 - shown.end) * ww_edge_firmness(shown));
    }
    return count;
}

static double count_borders(const ww_gap *gap) {
    return gap->edges[0][0].border + gap->edges[0][1].border + gap->edges[1][0].border +
           gap->edges[1][1].border;
}

// The upper part of an inner door, whose foot is hidden or cannot be told from the wall.
static bool is_top_of_door(const ww_gap *gap, double width, double sill, double head) {
    bool has_sill = gap->edges[1][0].reveal > 0.4 && gap->recessed < 0.7;
    return gap->is_between && !has_sill && gap->covered < 0.3 && sill < max_hidden_foot &&
           width > min_blind && width < max_single_leaf && head > usual_heads.low &&
           head < usual_heads.high && count_shown_edges(gap, false) > 2.5;
}

static bool is_window(const ww_gap *gap, double width, double sill, double head) {
    bool is_raised = sill > max_step;
    if (gap->is_flush || gap->covered > 0.6 || (is_raised && gap->edges[1][0].end > 0.5)) {
        return false;
    }
    bool is_small = fmin(width, head - sill) < min_blind;
    bool is_hung_on_wall = gap->hidden > 0.8 && gap->edges[1][0].border > 0.8 && count_borders(gap) > 3;
    // A stair's string or a few pipes are enough to frame a small hole.
    if (is_hung_on_wall ||
        (is_small && (count_borders(gap) < 2 + 4 * gap->covered || gap->streaked > 0.15))) {
        return false;
    }
    if (gap->recessed > 0.7) {
        // A blind or glass that returns points. Niches are smaller, lower or in inner walls.
        return !gap->is_between && is_raised && head > min_door_height && !is_small &&
               count_shown_edges(gap, false) > 2.7;
    }
    if (!is_raised && head < min_door_height) {
        // Most holes down here are the shadows of furniture.
        return !gap->is_between && gap->hidden < 0.3 && count_shown_edges(gap, true) > 1.6 &&
               count_shown_edges(gap, false) > 2.8;
    }
    if (gap->is_between) {
        return count_shown_edges(gap, false) > 3 && count_shown_edges(gap, true) > 1.5;
    }
    return count_shown_edges(gap, false) > 2 || width * (head - sill) > min_glass_front;
}

bool ww_classify_opening(const ww_gap *gap, ww_range room, ww_opening *opening) {
    double width = opening->along.high - opening->along.low;
    double sill = opening->heights.low - room.low;
    double head = opening->heights.high - room.low;
    if (is_top_of_door(gap, width, sill, head)) {
        sill = 0;
    }
    bool is_filled = gap->is_flush || gap->recessed + gap->covered > 0.6;
    bool is_walkable = sill < (gap->is_between || is_filled ? max_step : max_threshold) &&
                       head > min_door_height && width > min_door_width;
    bool has_lintel = gap->edges[1][1].end < 0.5;
    bool is_door_sized = head < max_door_height && width < (has_lintel ? max_door_width : max_single_leaf);
    if (!is_walkable || gap->is_glazed || (!is_door_sized && !gap->is_between)) {
        opening->kind = WW_OPENING_WINDOW;
        return is_window(gap, width, sill, head);
    }
    if (sill < 2 * max_threshold) {
        opening->heights.low = room.low;
    }
    opening->kind = is_door_sized ? WW_OPENING_DOOR : WW_OPENING_PASSAGE;
    opening->is_shut = is_filled;
    return is_door_sized || !is_filled;
}
