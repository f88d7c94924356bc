// Which active candidates bound a space, and so what each cell holds.
#include "base/sets.h"
#include "model/assembly.h"

static const double max_wall_lean = 15 * WW_DEGREE;
static const double min_exposed_area = 1e-4;

ww_cell_content ww_candidate_content(const ww_wall_candidate *candidate) {
    if (candidate->kind == WW_WALL_LEVEL) {
        return WW_CELL_SLAB;
    }
    return fabs(candidate->faces[0].normal.z) < sin(max_wall_lean) ? WW_CELL_WALL : WW_CELL_SLOPE;
}

int32_t ww_entry_of(const ww_complex *complex, int32_t cell, int32_t candidate) {
    ww_span entries = complex->cells[cell].walls;
    for (uint32_t e = entries.first; e < entries.first + entries.count; e++) {
        if (complex->cell_walls[e] == candidate) {
            return (int32_t)e;
        }
    }
    return WW_NONE;
}

void ww_join_neighbouring_entries(const ww_complex *complex, const bool *chosen, int32_t *sets) {
    for (size_t f = 0; f < complex->face_count; f++) {
        const ww_face *face = &complex->faces[f];
        if (face->positive == WW_NONE) {
            continue;
        }
        ww_span entries = complex->cells[face->negative].walls;
        for (uint32_t e = entries.first; e < entries.first + entries.count; e++) {
            int32_t other =
                chosen[e] ? ww_entry_of(complex, face->positive, complex->cell_walls[e]) : WW_NONE;
            if (other != WW_NONE && chosen[other]) {
                ww_sets_join(sets, (int32_t)e, other);
            }
        }
    }
}

ww_int_lists ww_list_sets(ww_scope *scope, int32_t *sets, const bool *chosen, size_t count) {
    ww_int_lists lists = {0};
    size_t *list_after = WW_NEW(scope, size_t, count);
    for (int32_t i = 0; i < (int32_t)count; i++) {
        if (chosen[i]) {
            int32_t set = ww_sets_find(sets, i);
            if (!list_after[set]) {
                WW_PUSH(scope, lists, (ww_ints){0});
                list_after[set] = lists.count;
            }
            WW_PUSH(scope, lists.items[list_after[set] - 1], i);
        }
    }
    ww_free(list_after);
    return lists;
}

static void mark_exposed(ww_assembly *assembly) {
    const ww_complex *complex = assembly->complex;
    for (size_t f = 0; f < complex->face_count; f++) {
        const ww_face *face = &complex->faces[f];
        if (face->positive == WW_NONE || assembly->cell_content[face->positive] != WW_CELL_ROOM ||
            face->area < min_exposed_area) {
            continue;
        }
        ww_span entries = complex->cells[face->negative].walls;
        for (uint32_t e = entries.first; e < entries.first + entries.count; e++) {
            const int32_t *planes = complex->wall_planes[complex->cell_walls[e]];
            assembly->entry_exposed[e] |=
                assembly->labelling->wall_active[e] && (planes[0] == face->plane || planes[1] == face->plane);
        }
    }
}

void ww_assemble_bodies(ww_assembly *assembly) {
    ww_scope *scope = assembly->plan.scope;
    const ww_complex *complex = assembly->complex;
    size_t count = complex->cell_wall_count;
    assembly->entry_cell = WW_NEW(scope, int32_t, count);
    assembly->entry_used = WW_NEW(scope, bool, count);
    assembly->entry_exposed = WW_NEW(scope, bool, count);
    assembly->entry_body = ww_sets_create(scope, count);
    mark_exposed(assembly);
    ww_join_neighbouring_entries(complex, assembly->labelling->wall_active, assembly->entry_body);

    bool *bounds_space = WW_NEW(scope, bool, count);
    for (int32_t e = 0; e < (int32_t)count; e++) {
        bounds_space[ww_sets_find(assembly->entry_body, e)] |= assembly->entry_exposed[e];
    }
    for (int32_t c = 0; c < (int32_t)complex->cell_count; c++) {
        ww_span entries = complex->cells[c].walls;
        for (uint32_t e = entries.first; e < entries.first + entries.count; e++) {
            assembly->entry_cell[e] = c;
            assembly->entry_used[e] = bounds_space[ww_sets_find(assembly->entry_body, (int32_t)e)];
            if (assembly->entry_used[e]) {
                ww_cell_content content =
                    ww_candidate_content(&assembly->candidates->items[complex->cell_walls[e]]);
                assembly->cell_content[c] = WW_MAX(assembly->cell_content[c], content);
            }
        }
    }
}
