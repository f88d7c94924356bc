#include "rooms/labels.h"

#include "base/ranking.h"
#include "base/sets.h"
#include "rooms/visibility.h"

static const double MIN_ROOM_SURFACE = 2.5; // square metres
static const double MIN_SEAM = 1.5;         // metres

typedef struct {
    const ww_surfaces *surfaces;
    const ww_ray_scene *scene;
    const ww_settings *settings;
    ww_patches patches;
    ww_graph graph;
    int32_t *of_patch;
} labelling;

static ww_vec3 eye_of(const labelling *job, int32_t patch) {
    return ww_patch_eye(&job->patches.items[patch], job->surfaces->bitmaps, job->settings);
}

static bool is_linked(const labelling *job, int32_t patch) {
    return patch != WW_NONE && job->graph.first_edge[patch + 1] > job->graph.first_edge[patch];
}

// Clustering splits corridors and large rooms, and the program would then wall the parts off. Two clusters
// are one room if they meet along a wall or a ceiling with nothing between them. Floors say nothing: they run
// through doors.
static int32_t *join_along_seams(ww_scope *scope, const labelling *job, ww_clusters clusters) {
    WW_ARRAY(double) seams = {0}; // a pair of clusters as one number, for each pair of patches
    for (size_t i = 0; i < job->patches.count; i++) {
        const ww_patch *patch = &job->patches.items[i];
        if (job->surfaces->items[patch->bitmap].plane.normal.z > 0.5 || !is_linked(job, (int32_t)i)) {
            continue;
        }
        for (int k = 0; k < 2; k++) {
            int32_t other = ww_patch_id(&job->patches.grids[patch->bitmap], patch->x + k, patch->y + 1 - k);
            if (!is_linked(job, other)) {
                continue;
            }
            int32_t a = clusters.of_node[i];
            int32_t b = clusters.of_node[other];
            if (a != b && ww_in_sight(job->scene, eye_of(job, (int32_t)i), eye_of(job, other))) {
                WW_PUSH(scope, seams, (double)WW_MIN(a, b) * (double)clusters.count + WW_MAX(a, b));
            }
        }
    }
    const int32_t *order = ww_rank(scope, seams.items, seams.count);
    int32_t *sets = ww_sets_create(scope, clusters.count);
    int run = 0;
    for (size_t i = 0; i < seams.count; i++) {
        double seam = seams.items[order[i]];
        run = i > 0 && seam == seams.items[order[i - 1]] ? run + 1 : 1;
        if (run * job->settings->patch_size >= MIN_SEAM) {
            ww_sets_join(sets, (int32_t)((size_t)seam / clusters.count),
                         (int32_t)((size_t)seam % clusters.count));
        }
    }
    return sets;
}

// Numbers the joined clusters that are large enough for a room, and gives their count.
static size_t label_patches(ww_scope *scope, labelling *job, ww_clusters clusters, int32_t *sets) {
    size_t *sizes = WW_NEW(scope, size_t, clusters.count);
    for (size_t i = 0; i < job->patches.count; i++) {
        sizes[ww_sets_find(sets, clusters.of_node[i])] += is_linked(job, (int32_t)i);
    }
    int32_t *labels = WW_NEW(scope, int32_t, clusters.count);
    int32_t count = 0;
    for (size_t i = 0; i < clusters.count; i++) {
        labels[i] =
            (double)sizes[i] * pow(job->settings->patch_size, 2) >= MIN_ROOM_SURFACE ? count++ : WW_NONE;
    }
    job->of_patch = WW_NEW(scope, int32_t, job->patches.count);
    for (size_t i = 0; i < job->patches.count; i++) {
        job->of_patch[i] = labels[ww_sets_find(sets, clusters.of_node[i])];
    }
    return (size_t)count;
}

// The labelled patches round a patch, itself first. Gives their count, and whether they all agree.
static int labelled_around(const labelling *job, const ww_patch *patch, int32_t around[9], bool *agree) {
    int count = 0;
    *agree = true;
    for (int k = 4; k < 13; k++) {
        int32_t other =
            ww_patch_id(&job->patches.grids[patch->bitmap], patch->x + k % 3 - 1, patch->y + k / 3 % 3 - 1);
        if (other != WW_NONE && job->of_patch[other] != WW_NONE) {
            around[count++] = other;
            *agree &= job->of_patch[other] == job->of_patch[around[0]];
        }
    }
    return count;
}

// Where patches disagree, one may straddle a wall; each pixel then follows a patch that it can see.
static void paint_patch(const labelling *job, const ww_patch *patch, int32_t *of_pixel) {
    const ww_bitmap *bitmap = &job->surfaces->bitmaps[patch->bitmap];
    int32_t around[9];
    bool agree = true;
    int count = labelled_around(job, patch, around, &agree);
    ww_window window = ww_patch_window(bitmap, &job->patches.grids[patch->bitmap], patch->x, patch->y);
    for (int y = window.y0; y < window.y1; y++) {
        for (int x = window.x0; x < window.x1; x++) {
            ww_vec3 eye =
                ww_along(ww_pixel_centre(bitmap, x, y), bitmap->frame.z, job->settings->patch_offset);
            int k = *ww_pixel(bitmap, x, y) ? 0 : count;
            while (k < count && !agree && !ww_in_sight(job->scene, eye, eye_of(job, around[k]))) {
                k++;
            }
            of_pixel[(size_t)y * bitmap->width + x] = k < count ? job->of_patch[around[k]] : WW_NONE;
        }
    }
}

ww_labels ww_label_rooms(ww_scope *scope, const ww_surfaces *surfaces, const ww_ray_scene *scene,
                         const ww_settings *settings) {
    ww_scope *scratch = ww_scope_create(scope);
    labelling job = {.surfaces = surfaces, .scene = scene, .settings = settings};
    job.patches = ww_patches_create(scratch, surfaces->bitmaps, surfaces->count, settings->patch_size);
    job.graph = ww_visibility_graph(scratch, &job.patches, surfaces->bitmaps, scene, settings);
    ww_clusters clusters = ww_markov_clusters(scratch, &job.graph, settings->inflation);
    ww_labels labels = {label_patches(scratch, &job, clusters, join_along_seams(scratch, &job, clusters)),
                        WW_NEW(scope, int32_t *, surfaces->count)};
    for (size_t i = 0; i < surfaces->count; i++) {
        size_t size = ww_bitmap_size(&surfaces->bitmaps[i]);
        labels.of_pixel[i] = WW_NEW(scope, int32_t, size);
        for (size_t k = 0; k < size; k++) {
            labels.of_pixel[i][k] = WW_NONE;
        }
    }
#pragma omp parallel for num_threads(ww_threads(scope)) schedule(dynamic, 256)
    for (size_t i = 0; i < job.patches.count; i++) {
        paint_patch(&job, &job.patches.items[i], labels.of_pixel[job.patches.items[i].bitmap]);
    }
    ww_scope_destroy(scratch);
    return labels;
}
