#include "base/parallel.h"
#include "cells/estimate.h"
#include "cells/sampling.h"
#include "cells/views.h"

enum { MAX_SAMPLES = 128 };
static const float FAVOUR = 0.35F;     // a cell with this prior for a room is a place where that room may be
static const double OFFER_REACH = 0.3; // and so are the cells this near to it

typedef struct {
    const ww_complex *complex;
    const ww_evidence *evidence;
    ww_view *views;
    float *outside;
} estimation;

static void volume_prior(estimation *job, size_t index) {
    const ww_cell *cell = &job->complex->cells[index];
    const ww_evidence *evidence = job->evidence;
    double size = fmax(cell->volume, ww_length(ww_sub(cell->bounds.high, cell->bounds.low)));
    int count = (int)fmin(MAX_SAMPLES, 1 + evidence->settings->prior_samples * size);
    ww_vec3 points[MAX_SAMPLES];
    ww_random random = ww_random_stream(evidence->settings->seed, index);
    ww_sample_cell(job->complex, cell, &random, points, count);
    ww_view *seen = &job->views[index];
    int outside = 0;
    int total = 0;
    for (int i = 0; i < count; i++) {
        ww_fan fan = ww_fan_create(evidence->settings->prior_rays, &random);
        for (int k = 0; k < evidence->settings->prior_rays; k++) {
            ww_vec3 direction = ww_fan_sphere(&fan);
            ww_hit hit = ww_cast(evidence->scene, points[i], direction);
            int32_t room = hit.front ? ww_label_at(evidence->labels, evidence->surfaces, hit.bitmap,
                                                   ww_along(points[i], direction, hit.distance))
                                     : WW_NONE;
            if (room != WW_NONE) {
                ww_view_add(seen, room, 1);
            }
            outside += !hit.front;
            total += !hit.front || room != WW_NONE;
        }
    }
    job->outside[index] = total ? (float)outside / (float)total : 1;
    for (int k = 0; k < seen->count; k++) {
        seen->rooms[k].prior /= (float)total;
    }
}

static void estimate_cells(ww_scope *worker, void *data, size_t begin, size_t end) {
    (void)worker;
    for (size_t i = begin; i < end; i++) {
        volume_prior(data, i);
    }
}

static float prior_of(const ww_view *seen, int32_t room) {
    for (int k = 0; k < seen->count; k++) {
        if (seen->rooms[k].room == room) {
            return seen->rooms[k].prior;
        }
    }
    return 0;
}

static bool is_on_box(const ww_complex *complex, const ww_cell *cell) {
    for (uint32_t k = 0; k < cell->faces.count; k++) {
        if (complex->faces[complex->cell_faces[cell->faces.first + k]].positive == WW_NONE) {
            return true;
        }
    }
    return false;
}

// A cell that is offered a room, and the favouring cell that it has the offer from.
typedef struct {
    int32_t cell, room, source;
} placement;

typedef WW_ARRAY(placement) placements;

// Offers the room of the placements from `first` on to the cells near them. `offered` is each cell's latest
// room.
static void spread_offers(ww_scope *scope, const ww_complex *complex, placements *all, size_t first,
                          int32_t *offered) {
    for (size_t next = first; next < all->count; next++) {
        placement from = all->items[next];
        const ww_cell *cell = &complex->cells[from.cell];
        ww_box reach = ww_box_grown(complex->cells[from.source].bounds, OFFER_REACH);
        for (uint32_t k = 0; k < cell->faces.count; k++) {
            const ww_face *face = &complex->faces[complex->cell_faces[cell->faces.first + k]];
            int32_t other = ww_cell_beyond(face, from.cell);
            if (other != WW_NONE && offered[other] < from.room &&
                ww_boxes_meet(reach, complex->cells[other].bounds)) {
                offered[other] = from.room;
                WW_PUSH(scope, *all, (placement){other, from.room, from.source});
            }
        }
    }
}

// By ascending room.
static placements place_offers(ww_scope *scope, const ww_complex *complex, const ww_view *views,
                               size_t room_count) {
    ww_ints *favouring = WW_NEW(scope, ww_ints, room_count);
    int32_t *offered = WW_NEW(scope, int32_t, complex->cell_count);
    for (size_t i = 0; i < complex->cell_count; i++) {
        offered[i] = is_on_box(complex, &complex->cells[i]) ? INT32_MAX : WW_NONE;
        for (int k = 0; k < views[i].count && offered[i] == WW_NONE; k++) {
            if (views[i].rooms[k].prior >= FAVOUR) {
                WW_PUSH(scope, favouring[views[i].rooms[k].room], (int32_t)i);
            }
        }
    }
    placements all = {0};
    for (int32_t room = 0; (size_t)room < room_count; room++) {
        size_t first = all.count;
        for (size_t k = 0; k < favouring[room].count; k++) {
            int32_t cell = favouring[room].items[k];
            offered[cell] = room;
            WW_PUSH(scope, all, (placement){cell, room, cell});
        }
        spread_offers(scope, complex, &all, first, offered);
    }
    return all;
}

void ww_estimate_volume_priors(ww_scope *scope, const ww_complex *complex, const ww_evidence *evidence,
                               ww_priors *priors) {
    ww_scope *scratch = ww_scope_create(scope);
    priors->outside = WW_NEW(scope, float, complex->cell_count);
    estimation job = {complex, evidence, WW_NEW(scratch, ww_view, complex->cell_count), priors->outside};
    ww_parallel_for(scratch, complex->cell_count, 64, estimate_cells, &job);

    priors->room_count = evidence->labels->count;
    ww_join_open_plans(scratch, complex, priors->outside, priors->room_count, job.views);
    placements placed = place_offers(scratch, complex, job.views, priors->room_count);
    priors->offer_count = placed.count;
    priors->offers = WW_NEW(scope, ww_room_offer, placed.count);
    priors->cell_offers = WW_NEW(scope, ww_span, complex->cell_count);
    for (size_t i = 0; i < placed.count; i++) {
        priors->cell_offers[placed.items[i].cell].count++;
    }
    uint32_t first = 0;
    for (size_t i = 0; i < complex->cell_count; i++) {
        uint32_t count = priors->cell_offers[i].count;
        priors->cell_offers[i] = (ww_span){first, 0};
        first += count;
    }
    for (size_t i = 0; i < placed.count; i++) {
        placement p = placed.items[i];
        ww_span *span = &priors->cell_offers[p.cell];
        priors->offers[span->first + span->count++] =
            (ww_room_offer){p.room, prior_of(&job.views[p.cell], p.room)};
    }
    ww_scope_destroy(scratch);
}
