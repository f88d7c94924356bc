#include "rooms/joining.h"

#include <stdlib.h>

#include "base/sets.h"

static const double DOOR_AREA = 2.4;
static const double MIN_SEAM = 1.5;
static const double PASSAGE_SEAM = 4.5; // up one wall, over the ceiling and down the other

// What two clusters have in common.
typedef struct {
    int32_t a, b;
    double aperture; // the open area between them
    double seam;     // the length along which they meet on walls and ceilings
} contact;

typedef WW_ARRAY(contact) contacts;

static int compare_contacts(const void *left, const void *right) {
    const contact *p = left;
    const contact *q = right;
    return p->a != q->a ? WW_COMPARE(p->a, q->a) : WW_COMPARE(p->b, q->b);
}

// Sums the contacts of each two sets. They count rays and patches, so the order of the sums does not matter.
static void gather(contacts *all, int32_t *sets) {
    size_t count = 0;
    for (size_t i = 0; i < all->count; i++) {
        contact c = all->items[i];
        int32_t a = ww_sets_find(sets, c.a);
        int32_t b = ww_sets_find(sets, c.b);
        if (a != b) {
            all->items[count++] = (contact){WW_MIN(a, b), WW_MAX(a, b), c.aperture, c.seam};
        }
    }
    all->count = 0;
    if (count) {
        qsort(all->items, count, sizeof *all->items, compare_contacts);
    }
    for (size_t i = 0; i < count; i++) {
        contact *last = all->count ? &all->items[all->count - 1] : NULL;
        if (last && compare_contacts(last, &all->items[i]) == 0) {
            last->aperture += all->items[i].aperture;
            last->seam += all->items[i].seam;
        } else {
            all->items[all->count++] = all->items[i];
        }
    }
}

static contacts find_contacts(ww_scope *scope, const ww_visibility *visibility, const int32_t *clusters) {
    contacts all = {0};
    const ww_graph *graph = &visibility->graph;
    for (int32_t i = 0; (size_t)i < visibility->patches.count; i++) {
        for (size_t edge = graph->first_edge[i]; edge < graph->first_edge[i + 1]; edge++) {
            if (clusters[i] < clusters[graph->neighbours[edge]]) {
                WW_PUSH(scope, all, (contact){clusters[i], clusters[graph->neighbours[edge]], 1, 0});
            }
        }
        // Floors say nothing: they run through doors.
        const ww_patch *patch = &visibility->patches.items[i];
        for (int k = 0;
             k < 2 && visibility->bitmaps[patch->bitmap].frame.z.z < 0.5 && ww_is_linked(visibility, i);
             k++) {
            int32_t other =
                ww_patch_id(&visibility->patches.grids[patch->bitmap], patch->x + k, patch->y + 1 - k);
            if (ww_is_linked(visibility, other) && clusters[i] != clusters[other] &&
                ww_in_sight(visibility->scene, ww_patch_eye(visibility, i),
                            ww_patch_eye(visibility, other))) {
                // Clusters that meet one above the other do so at a stair void, and never at a door.
                bool is_stacked = k == 0 && fabs(visibility->bitmaps[patch->bitmap].frame.z.z) < 0.5;
                WW_PUSH(scope, all, (contact){clusters[i], clusters[other], 0, is_stacked ? 3 : 1});
            }
        }
    }
    return all;
}

// As many rays cross an opening as would hit a surface in it, from both sides.
static bool are_one_room(contact c, double patch_size, double smaller_patches) {
    double aperture = c.aperture / (2 * WW_VISIBILITY_RAYS) * patch_size * patch_size;
    double seam = c.seam * patch_size;
    return aperture > 2 * DOOR_AREA || (aperture > DOOR_AREA && seam > MIN_SEAM) ||
           (aperture > DOOR_AREA / 2 && seam > PASSAGE_SEAM) ||
           c.aperture > 0.4 * WW_VISIBILITY_RAYS * smaller_patches;
}

// In each round the smaller of two sets joins only its widest contact, so that one in a doorway bridges
// nothing.
int32_t *ww_join_clusters(ww_scope *scope, const ww_visibility *visibility, ww_clusters clusters) {
    int32_t *sets = ww_sets_create(scope, clusters.count);
    contacts all = find_contacts(scope, visibility, clusters.of_node);
    for (bool joined = true; joined;) {
        gather(&all, sets);
        double *sizes = WW_NEW(scope, double, clusters.count);
        contact *widest = WW_NEW(scope, contact, clusters.count);
        for (size_t i = 0; i < visibility->patches.count; i++) {
            sizes[ww_sets_find(sets, clusters.of_node[i])]++;
        }
        for (size_t i = 0; i < all.count; i++) {
            contact c = all.items[i];
            int32_t smaller = sizes[c.a] < sizes[c.b] ? c.a : c.b;
            if (c.aperture > widest[smaller].aperture &&
                are_one_room(c, visibility->settings->patch_size, sizes[smaller])) {
                widest[smaller] = c;
            }
        }
        joined = false;
        for (size_t i = 0; i < clusters.count; i++) {
            joined |= widest[i].aperture > 0;
            ww_sets_join(sets, widest[i].a, widest[i].b);
        }
        ww_free(widest);
        ww_free(sizes);
    }
    return sets;
}
