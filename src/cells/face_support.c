#include "base/parallel.h"
#include "cells/estimate.h"
#include "cells/sampling.h"

enum { MIN_SAMPLES = 4, MAX_SAMPLES = 128, SAMPLE_FACTOR = 4 }; // a look-up is far cheaper than a cell's rays

// No scanner could have seen a face that looks into a wall or out of the building, so a lack of points says
// little against it. At full cost the program would haggle over such faces at length, and change no room.
static const float HIDDEN_OUTSIDE_PRIOR = 0.7F;
static const float HIDDEN_SUPPORT = 0.95F;

typedef struct {
    const ww_evidence *evidence;
    ww_ints used; // the surfaces that some candidate has
    ww_bitmap *dilated;
    ww_box *bounds;
    ww_ints *of_plane; // the surfaces that lie in each plane
} supports;

static void dilate_supports(ww_scope *worker, void *data, size_t begin, size_t end) {
    supports *found = data;
    for (size_t i = begin; i < end; i++) {
        int32_t surface = found->used.items[i];
        found->dilated[surface] = ww_bitmap_dilated(worker, &found->evidence->surfaces->bitmaps[surface],
                                                    found->evidence->settings->dilation);
        found->bounds[surface] = ww_box_grown(ww_bitmap_bounds(&found->dilated[surface]), 0.001);
    }
}

static supports gather_supports(ww_scope *scope, const ww_complex *complex, const ww_wall_candidates *walls,
                                const ww_evidence *evidence) {
    size_t count = evidence->surfaces->count;
    supports found = {evidence,
                      {0},
                      WW_NEW(scope, ww_bitmap, count),
                      WW_NEW(scope, ww_box, count),
                      WW_NEW(scope, ww_ints, complex->plane_count)};
    bool *is_used = WW_NEW(scope, bool, count);
    for (size_t i = 0; i < 2 * walls->count; i++) {
        int32_t surface = walls->items[i / 2].surfaces[i % 2];
        if (surface != WW_NONE && !is_used[surface]) {
            is_used[surface] = true;
            WW_PUSH(scope, found.used, surface);
            WW_PUSH(scope, found.of_plane[complex->wall_planes[i / 2][i % 2]], surface);
        }
    }
    ww_parallel_for_quietly(scope, found.used.count, 1, dilate_supports, &found);
    return found;
}

static float face_support_prior(const ww_complex *complex, size_t index, const supports *all,
                                const ww_settings *settings) {
    const ww_face *face = &complex->faces[index];
    const ww_ints *surfaces = &all->of_plane[face->plane];
    if (!surfaces->count) {
        return 0;
    }
    ww_box bounds = ww_box_empty();
    for (uint32_t k = 0; k < face->corners.count; k++) {
        bounds = ww_box_with(bounds, complex->corners[face->corners.first + k]);
    }
    double size = fmax(face->area, ww_length(ww_sub(bounds.high, bounds.low)));
    int count = (int)fmin(MAX_SAMPLES, MIN_SAMPLES + SAMPLE_FACTOR * settings->prior_samples * size);
    ww_vec3 points[MAX_SAMPLES];
    bool sampled = false;
    int unsupported = count; // the first so many of `points`
    for (size_t k = 0; k < surfaces->count; k++) {
        if (!ww_boxes_meet(bounds, all->bounds[surfaces->items[k]])) {
            continue;
        }
        if (!sampled) {
            ww_random random = ww_random_stream(settings->seed, index);
            ww_sample_face(complex, face, &random, points, count);
            sampled = true;
        }
        for (int i = unsupported - 1; i >= 0; i--) {
            if (ww_bitmap_at(&all->dilated[surfaces->items[k]], points[i])) {
                points[i] = points[--unsupported];
            }
        }
    }
    return (float)(count - unsupported) / (float)count;
}

float *ww_estimate_face_support(ww_scope *scope, const ww_complex *complex, const ww_wall_candidates *walls,
                                const ww_evidence *evidence, const float *outside) {
    float *support = WW_NEW(scope, float, complex->face_count);
    ww_scope *scratch = ww_scope_create(scope);
    supports all = gather_supports(scratch, complex, walls, evidence);
#pragma omp parallel for num_threads(ww_threads(scope)) schedule(dynamic, 512)
    for (size_t i = 0; i < complex->face_count; i++) {
        int32_t viewer = complex->faces[i].positive;
        bool hidden = viewer == WW_NONE || outside[viewer] > HIDDEN_OUTSIDE_PRIOR;
        support[i] =
            fmaxf(face_support_prior(complex, i, &all, evidence->settings), hidden ? HIDDEN_SUPPORT : 0);
    }
    ww_scope_destroy(scratch);
    return support;
}
