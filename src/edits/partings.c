#include "edits/partings.h"

#include "base/sets.h"

// The first room cell on the way out of a wall's cell, or WW_NONE. Adds those before it to `path`, if given.
static int32_t room_beside(const ww_steerer *job, int32_t start, ww_vec3 direction, ww_ints *path) {
    for (int step = 0; step * WW_PROBE_STEP <= job->given->max_thickness; step++) {
        int32_t cell = ww_complex_locate(
            job->complex, ww_along(job->complex->cells[start].centroid, direction, step * WW_PROBE_STEP));
        if (cell == WW_NONE || ww_is_room(job, cell)) {
            return cell;
        }
        if (path && (!path->count || path->items[path->count - 1] != cell)) {
            WW_PUSH(job->scope, *path, cell);
        }
    }
    return WW_NONE;
}

// What lies between two gathered rooms.
typedef struct {
    size_t rooms[2]; // their marks
    ww_ints cells;
    int32_t largest; // of those cells; one that no edit keeps outside, if there is any
    ww_vec3 normal;  // of the wall there
} parting;

static bool is_better_gate(const ww_steerer *job, int32_t cell, int32_t other) {
    bool is_free = !job->claims.cells[cell].outside;
    return other == WW_NONE || (is_free != !job->claims.cells[other].outside
                                    ? is_free
                                    : job->complex->cells[cell].volume > job->complex->cells[other].volume);
}

// Takes the cell if the first room lies along `normal` from it, and the second the other way.
static void try_parting_cell(ww_steerer *job, parting *wall, int32_t cell, ww_vec3 normal) {
    if (cell == WW_NONE || ww_is_room(job, cell) || job->marks[cell] == job->last_mark) {
        return;
    }
    for (int side = 0; side < 2; side++) {
        int32_t found = room_beside(job, cell, ww_scale(normal, side ? -1 : 1), NULL);
        if (found == WW_NONE || job->marks[found] != wall->rooms[side]) {
            return;
        }
    }
    job->marks[cell] = job->last_mark;
    WW_PUSH(job->scope, wall->cells, cell);
    if (is_better_gate(job, cell, wall->largest)) {
        wall->largest = cell;
        wall->normal = normal;
    }
}

static void follow_parting(ww_steerer *job, parting *wall, int32_t start, ww_vec3 normal) {
    size_t next = wall->cells.count;
    try_parting_cell(job, wall, start, normal);
    for (; next < wall->cells.count; next++) {
        int32_t cell = wall->cells.items[next];
        for (uint32_t i = 0; i < job->complex->cells[cell].faces.count; i++) {
            try_parting_cell(job, wall, ww_cell_beyond(ww_cell_face(job->complex, cell, i), cell), normal);
        }
    }
}

// Gathers the rooms of two cells, which may be the same room, and gives the first one's cells in `first`.
static parting begin_parting(ww_steerer *job, int32_t a, int32_t b, ww_ints *first) {
    *first = ww_gather_cells(job, a, ww_is_room);
    if (job->marks[b] != job->marks[a]) {
        ww_gather_cells(job, b, ww_is_room);
    }
    job->last_mark++;
    return (parting){.rooms = {job->marks[a], job->marks[b]}, .largest = WW_NONE};
}

// Claims a way right through the wall at `gate`, and wishes the rest of it away.
static void open_parting(ww_steerer *job, const ww_edit *edit, ww_ints cells, int32_t gate, ww_vec3 normal) {
    ww_ints path = {0};
    int32_t room = ww_room_of(job, room_beside(job, gate, normal, &path));
    int32_t other = ww_room_of(job, room_beside(job, gate, ww_scale(normal, -1), &path));
    ww_sets_join(job->claims.labels, room, other);
    for (size_t i = 0; i < path.count; i++) {
        ww_claim_room(&job->claims, edit, path.items[i], room);
    }
    ww_wish_room(&job->claims, cells, room);
}

void ww_remove_wall(ww_steerer *job, const ww_edit *edit, int32_t cell) {
    ww_vec3 normal =
        job->given->sketches->walls.items[job->complex->cell_walls[ww_best_entry(job, cell)]].faces[0].normal;
    int32_t front = room_beside(job, cell, normal, NULL);
    int32_t back = room_beside(job, cell, ww_scale(normal, -1), NULL);
    if (!ww_is_room(job, cell) && front != WW_NONE && back != WW_NONE) {
        ww_ints first;
        parting wall = begin_parting(job, front, back, &first);
        follow_parting(job, &wall, cell, normal);
        open_parting(job, edit, wall.cells, cell, normal);
    } else if (edit->kind == WW_EDIT_NO_WALL && front == WW_NONE && back == WW_NONE) {
        ww_refuse_edit(job->scope, edit, "finds no wall at its point");
    }
    ww_claim_room(&job->claims, edit, cell, ww_room_of(job, front == WW_NONE ? back : front));
}

static int32_t room_cell_at(const ww_steerer *job, const ww_edit *edit, ww_vec3 point) {
    int32_t found = ww_cell_near(job, point, ww_is_room);
    int32_t cell = ww_complex_locate(job->complex, point);
    if (found == WW_NONE && cell != WW_NONE && job->claims.cells[cell].outside) {
        ww_refuse_pair(job->scope, job->claims.cells[cell].outside, edit,
                       "one takes away a room that the other merges");
    }
    if (found == WW_NONE) {
        ww_refuse_edit(job->scope, edit, "finds no room at one of its points");
    }
    return found;
}

void ww_merge_rooms(ww_steerer *job, const ww_edit *edit) {
    int32_t a = room_cell_at(job, edit, edit->at);
    int32_t b = room_cell_at(job, edit, edit->other);
    ww_ints first;
    parting wall = begin_parting(job, a, b, &first);
    for (size_t i = 0; i < first.count && wall.rooms[0] != wall.rooms[1]; i++) {
        for (uint32_t k = 0; k < job->complex->cells[first.items[i]].faces.count; k++) {
            const ww_face *face = ww_cell_face(job->complex, first.items[i], k);
            ww_vec3 normal = job->complex->planes[face->plane].normal;
            if (fabs(normal.z) < 0.5) {
                follow_parting(job, &wall, face->negative, normal);
            }
        }
    }
    if (wall.cells.count) {
        open_parting(job, edit, wall.cells, wall.largest, wall.normal);
    } else if (wall.rooms[0] != wall.rooms[1]) {
        ww_refuse_edit(job->scope, edit, "points at two rooms that share no wall");
    }
    ww_claim_room(&job->claims, edit, a, WW_NONE);
    ww_claim_room(&job->claims, edit, b, ww_room_of(job, a));
}
