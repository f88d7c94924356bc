#include "edits/steerer.h"

#include "model/assembly.h"

int32_t ww_room_of(const ww_steerer *job, int32_t cell) {
    return cell == WW_NONE ? WW_NONE : job->claims.cells[cell].room;
}

bool ww_is_room(const ww_steerer *job, int32_t cell) {
    return ww_room_of(job, cell) != WW_NONE;
}

int32_t ww_best_entry(const ww_steerer *job, int32_t cell) {
    ww_span entries = job->complex->cells[cell].walls;
    int32_t best = WW_NONE;
    int best_score = -1;
    for (uint32_t e = entries.first; e < entries.first + entries.count; e++) {
        const ww_wall_candidate *wall = &job->given->sketches->walls.items[job->complex->cell_walls[e]];
        int score = 8 * job->given->labelling->wall_active[e] + 4 * (wall->kind == WW_WALL_UPRIGHT) +
                    ww_scanned_faces(wall);
        best = score > best_score ? (int32_t)e : best;
        best_score = WW_MAX(best_score, score);
    }
    return best;
}

bool ww_has_candidate(const ww_steerer *job, int32_t cell) {
    return job->complex->cells[cell].walls.count > 0;
}

bool ww_is_wall(const ww_steerer *job, int32_t cell) {
    return ww_has_candidate(job, cell) && job->given->labelling->wall_active[ww_best_entry(job, cell)];
}

bool ww_is_void(const ww_steerer *job, int32_t cell) {
    return !ww_is_room(job, cell) && !ww_is_wall(job, cell);
}

int32_t ww_cell_near(const ww_steerer *job, ww_vec3 point, ww_cell_test *test) {
    static const double distances[] = {0, 0.02, 0.05, 0.1};
    static const ww_vec3 directions[] = {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}};
    for (size_t i = 0; i < WW_COUNT_OF(distances); i++) {
        for (size_t k = 0; k < WW_COUNT_OF(directions); k++) {
            int32_t cell = ww_complex_locate(job->complex, ww_along(point, directions[k], distances[i]));
            if (cell != WW_NONE && test(job, cell)) {
                return cell;
            }
        }
    }
    return WW_NONE;
}

ww_ints ww_gather_cells(ww_steerer *job, int32_t start, ww_cell_test *test) {
    ww_ints cells = {0};
    job->marks[start] = ++job->last_mark;
    WW_PUSH(job->scope, cells, start);
    for (size_t next = 0; next < cells.count; next++) {
        int32_t cell = cells.items[next];
        for (uint32_t i = 0; i < job->complex->cells[cell].faces.count; i++) {
            int32_t other = ww_cell_beyond(ww_cell_face(job->complex, cell, i), cell);
            if (other != WW_NONE && job->marks[other] != job->last_mark && test(job, other)) {
                job->marks[other] = job->last_mark;
                WW_PUSH(job->scope, cells, other);
            }
        }
    }
    return cells;
}
