#include "cells/views.h"

#include "base/ranking.h"
#include "base/sets.h"

static const float INDOORS = 0.4F;     // a lower outside prior
static const double MAX_DOOR_AREA = 4; // with the detours that the cells' faces make

void ww_view_add(ww_view *view, int32_t room, float prior) {
    int k = 0;
    while (k < view->count && view->rooms[k].room != room) {
        k++;
    }
    if (k < WW_MAX_ROOMS_IN_VIEW) {
        view->count = WW_MAX(view->count, k + 1);
        view->rooms[k].room = room;
        view->rooms[k].prior += prior;
    }
}

static int32_t favourite(const ww_view *view) {
    int best = 0;
    for (int k = 1; k < view->count; k++) {
        best = view->rooms[k].prior > view->rooms[best].prior ? k : best;
    }
    return view->rooms[best].room;
}

void ww_join_open_plans(ww_scope *scope, const ww_complex *complex, const float *outside, size_t room_count,
                        ww_view *views) {
    ww_scope *scratch = ww_scope_create(scope);
    WW_ARRAY(double) pairs = {0}; // two labels as one number
    WW_ARRAY(double) areas = {0};
    for (const ww_face *face = complex->faces; face < complex->faces + complex->face_count; face++) {
        if (face->positive != WW_NONE && fmaxf(outside[face->positive], outside[face->negative]) < INDOORS) {
            int32_t a = favourite(&views[face->positive]);
            int32_t b = favourite(&views[face->negative]);
            if (a != b) {
                WW_PUSH(scratch, pairs, (double)WW_MIN(a, b) * (double)room_count + WW_MAX(a, b));
                WW_PUSH(scratch, areas, face->area);
            }
        }
    }
    const int32_t *order = ww_rank(scratch, pairs.items, pairs.count);
    int32_t *sets = ww_sets_create(scratch, room_count);
    double area = 0;
    for (size_t i = 0; i < pairs.count; i++) {
        double pair = pairs.items[order[i]];
        area = areas.items[order[i]] + (i > 0 && pair == pairs.items[order[i - 1]] ? area : 0);
        if (area > MAX_DOOR_AREA) {
            ww_sets_join(sets, (int32_t)((size_t)pair / room_count), (int32_t)((size_t)pair % room_count));
        }
    }
    for (size_t i = 0; i < complex->cell_count; i++) {
        ww_view joined = {.count = 0};
        for (int k = 0; k < views[i].count; k++) {
            ww_view_add(&joined, ww_sets_find(sets, views[i].rooms[k].room), views[i].rooms[k].prior);
        }
        views[i] = joined;
    }
    ww_scope_destroy(scratch);
}
