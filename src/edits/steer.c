#include "edits/steer.h"

#include "base/sets.h"
#include "edits/claims.h"
#include "model/assembly.h"

static const double STEP = 0.01;
static const double MAX_NICHE_SHARE = 1.0 / 3; // of its room's volume
static const double MIN_WALL_CONTACT = 0.05;   // square metres
static const float OUTDOORS = 0.7F;            // a higher outside prior

typedef struct {
    ww_scope *scope;
    const ww_steering *given;
    const ww_complex *complex;
    ww_claims claims;
    size_t *marks, last_mark; // the last gathering that took in each cell
} steerer;

static int32_t room_of(const steerer *job, int32_t cell) {
    return cell == WW_NONE ? WW_NONE : job->claims.cells[cell].room;
}

static bool is_room(const steerer *job, int32_t cell) {
    return room_of(job, cell) != WW_NONE;
}

// The entry that a click in a cell means: a standing wall before others, and an upright one before a slab.
static int32_t best_entry(const steerer *job, int32_t cell) {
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

static bool has_candidate(const steerer *job, int32_t cell) {
    return job->complex->cells[cell].walls.count > 0;
}

static bool is_wall(const steerer *job, int32_t cell) {
    return has_candidate(job, cell) && job->given->labelling->wall_active[best_entry(job, cell)];
}

static bool is_void(const steerer *job, int32_t cell) {
    return !is_room(job, cell) && !is_wall(job, cell);
}

typedef bool cell_test(const steerer *job, int32_t cell);

// A cell at `point` or within 10 cm that passes the test, or WW_NONE.
static int32_t cell_near(const steerer *job, ww_vec3 point, cell_test *test) {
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

static int32_t beyond(const ww_face *face, int32_t cell) {
    return face->positive == cell ? face->negative : face->positive;
}

// The cells that pass the test and are connected to `start`. They get a new mark.
static ww_ints gather(steerer *job, int32_t start, cell_test *test) {
    ww_ints cells = {0};
    job->marks[start] = ++job->last_mark;
    WW_PUSH(job->scope, cells, start);
    for (size_t next = 0; next < cells.count; next++) {
        int32_t cell = cells.items[next];
        for (uint32_t i = 0; i < job->complex->cells[cell].faces.count; i++) {
            int32_t other = beyond(ww_cell_face(job->complex, cell, i), cell);
            if (other != WW_NONE && job->marks[other] != job->last_mark && test(job, other)) {
                job->marks[other] = job->last_mark;
                WW_PUSH(job->scope, cells, other);
            }
        }
    }
    return cells;
}

// The first room cell on the way out of a wall's cell, or WW_NONE. Adds those before it to `path`, if given.
static int32_t room_beside(const steerer *job, int32_t start, ww_vec3 direction, ww_ints *path) {
    for (int step = 0; step * STEP <= job->given->max_thickness; step++) {
        int32_t cell = ww_complex_locate(
            job->complex, ww_along(job->complex->cells[start].centroid, direction, step * STEP));
        if (cell == WW_NONE || is_room(job, cell)) {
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

static bool is_better_gate(const steerer *job, int32_t cell, int32_t other) {
    bool is_free = !job->claims.cells[cell].outside;
    return other == WW_NONE || (is_free != !job->claims.cells[other].outside
                                    ? is_free
                                    : job->complex->cells[cell].volume > job->complex->cells[other].volume);
}

// Takes the cell if the first room lies along `normal` from it, and the second the other way.
static void try_parting_cell(steerer *job, parting *wall, int32_t cell, ww_vec3 normal) {
    if (cell == WW_NONE || is_room(job, cell) || job->marks[cell] == job->last_mark) {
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

static void follow_parting(steerer *job, parting *wall, int32_t start, ww_vec3 normal) {
    size_t next = wall->cells.count;
    try_parting_cell(job, wall, start, normal);
    for (; next < wall->cells.count; next++) {
        int32_t cell = wall->cells.items[next];
        for (uint32_t i = 0; i < job->complex->cells[cell].faces.count; i++) {
            try_parting_cell(job, wall, beyond(ww_cell_face(job->complex, cell, i), cell), normal);
        }
    }
}

// Gathers the rooms of two cells, which may be the same room, and gives the first one's cells in `first`.
static parting begin_parting(steerer *job, int32_t a, int32_t b, ww_ints *first) {
    *first = gather(job, a, is_room);
    if (job->marks[b] != job->marks[a]) {
        gather(job, b, is_room);
    }
    job->last_mark++;
    return (parting){.rooms = {job->marks[a], job->marks[b]}, .largest = WW_NONE};
}

// Claims a way right through the wall at `gate`, and wishes the rest of it away.
static void open_parting(steerer *job, const ww_edit *edit, ww_ints cells, int32_t gate, ww_vec3 normal) {
    ww_ints path = {0};
    int32_t room = room_of(job, room_beside(job, gate, normal, &path));
    int32_t other = room_of(job, room_beside(job, gate, ww_scale(normal, -1), &path));
    ww_sets_join(job->claims.labels, room, other);
    for (size_t i = 0; i < path.count; i++) {
        ww_claim_room(&job->claims, edit, path.items[i], room);
    }
    ww_wish_room(&job->claims, cells, room);
}

static void remove_wall(steerer *job, const ww_edit *edit, int32_t cell) {
    ww_vec3 normal =
        job->given->sketches->walls.items[job->complex->cell_walls[best_entry(job, cell)]].faces[0].normal;
    int32_t front = room_beside(job, cell, normal, NULL);
    int32_t back = room_beside(job, cell, ww_scale(normal, -1), NULL);
    if (!is_room(job, cell) && front != WW_NONE && back != WW_NONE) {
        ww_ints first;
        parting wall = begin_parting(job, front, back, &first);
        follow_parting(job, &wall, cell, normal);
        open_parting(job, edit, wall.cells, cell, normal);
    } else if (edit->kind == WW_EDIT_NO_WALL && front == WW_NONE && back == WW_NONE) {
        ww_refuse_edit(job->scope, edit, "finds no wall at its point");
    }
    ww_claim_room(&job->claims, edit, cell, room_of(job, front == WW_NONE ? back : front));
}

static void click_no_wall(steerer *job, const ww_edit *edit) {
    int32_t cell = cell_near(job, edit->at, is_wall);
    if (cell == WW_NONE) {
        ww_refuse_edit(job->scope, edit, "finds no wall at its point");
    }
    remove_wall(job, edit, cell);
}

static int32_t room_cell_at(const steerer *job, const ww_edit *edit, ww_vec3 point) {
    int32_t found = cell_near(job, point, is_room);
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

static void merge_rooms(steerer *job, const ww_edit *edit) {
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
    ww_claim_room(&job->claims, edit, b, room_of(job, a));
}

static bool reaches_box(const steerer *job, ww_ints cells) {
    for (size_t i = 0; i < cells.count; i++) {
        for (uint32_t k = 0; k < job->complex->cells[cells.items[i]].faces.count; k++) {
            if (ww_cell_face(job->complex, cells.items[i], k)->positive == WW_NONE) {
                return true;
            }
        }
    }
    return false;
}

// A hollow between standing walls, such as a shaft, becomes a room as a whole.
static void click_inside(steerer *job, const ww_edit *edit) {
    int32_t cell = ww_complex_locate(job->complex, edit->at);
    if (cell != WW_NONE && is_wall(job, cell)) {
        remove_wall(job, edit, cell);
        return;
    }
    ww_ints hollow = cell != WW_NONE && is_void(job, cell) ? gather(job, cell, is_void) : (ww_ints){0};
    ww_claim_room(&job->claims, edit, cell, WW_NONE);
    if (!reaches_box(job, hollow)) {
        ww_wish_room(&job->claims, hollow, room_of(job, cell));
    }
}

// Whether the cell is a small part of its room, and lies against a wall.
static bool is_niche(const steerer *job, int32_t cell, ww_ints room) {
    double volume = 0;
    for (size_t i = 0; i < room.count; i++) {
        volume += job->complex->cells[room.items[i]].volume;
    }
    double contact = 0;
    for (uint32_t i = 0; i < job->complex->cells[cell].faces.count; i++) {
        const ww_face *face = ww_cell_face(job->complex, cell, i);
        bool is_upright = fabs(job->complex->planes[face->plane].normal.z) < 0.5;
        contact += is_upright && !is_room(job, beyond(face, cell)) ? face->area : 0;
    }
    return contact > MIN_WALL_CONTACT && job->complex->cells[cell].volume < MAX_NICHE_SHARE * volume;
}

// A niche goes from floor to ceiling. Anywhere else the click means the whole room.
static void click_outside(steerer *job, const ww_edit *edit) {
    int32_t cell = ww_complex_locate(job->complex, edit->at);
    if (cell == WW_NONE) {
        return;
    }
    ww_ints room = is_room(job, cell) ? gather(job, cell, is_room) : (ww_ints){0};
    bool is_whole = !is_niche(job, cell, room);
    ww_ints taken = {0};
    WW_PUSH(job->scope, taken, cell);
    for (size_t i = 0; i < room.count; i++) {
        ww_vec3 level = {edit->at.x, edit->at.y, job->complex->cells[room.items[i]].centroid.z};
        if (is_whole ||
            (ww_complex_locate(job->complex, level) == room.items[i] && is_niche(job, room.items[i], room))) {
            WW_PUSH(job->scope, taken, room.items[i]);
        }
    }
    for (size_t i = 0; i < taken.count; i++) {
        ww_claim_outside(&job->claims, edit, taken.items[i]);
    }
}

static void click_wall(steerer *job, const ww_edit *edit) {
    int32_t cell = cell_near(job, edit->at, has_candidate);
    if (cell == WW_NONE) {
        ww_refuse_edit(job->scope, edit, "finds no surface for a wall at its point; draw one with add_wall");
    }
    ww_claim_wall(&job->claims, edit, cell, best_entry(job, cell));
}

static ww_ints cells_in(const steerer *job, const ww_zone *zone) {
    ww_ints cells = {0};
    for (int32_t cell = 0; (size_t)cell < job->complex->cell_count; cell++) {
        if (ww_zone_holds(zone, job->complex->cells[cell].centroid, 0)) {
            WW_PUSH(job->scope, cells, cell);
        }
    }
    return cells;
}

static void claim_body(steerer *job, const ww_sketch *sketch) {
    ww_ints cells = cells_in(job, &sketch->body);
    bool stands = false;
    for (size_t i = 0; i < cells.count; i++) {
        int32_t cell = cells.items[i];
        int32_t entry = ww_entry_of(job->complex, cell, sketch->candidate);
        if (sketch->candidate == WW_NONE) {
            ww_claim_outside(&job->claims, sketch->edit, cell);
        } else if (entry != WW_NONE &&
                   (sketch->hallway != 0 || job->given->priors->outside[cell] < OUTDOORS)) {
            ww_claim_wall(&job->claims, sketch->edit, cell, entry);
            stands = true;
        }
    }
    if (sketch->candidate == WW_NONE) {
        ww_claim_outside(&job->claims, sketch->edit, ww_complex_locate(job->complex, sketch->edit->at));
    } else if (!stands) {
        ww_refuse_edit(job->scope, sketch->edit, "lies in no room, and closes none");
    }
}

static void fill_hallway(steerer *job, const ww_sketch *sketch) {
    ww_zone gap = sketch->body;
    double face = copysign(gap.box.high.z + STEP, sketch->hallway);
    gap.box.low.z = fmin(face, sketch->hallway);
    gap.box.high.z = fmax(face, sketch->hallway);
    ww_vec3 scanned = ww_to_outer(&gap.frame, (ww_vec3){0, 0, sketch->hallway});
    int32_t first = ww_complex_locate(job->complex, ww_to_outer(&gap.frame, (ww_vec3){0, 0, face}));
    ww_claim_room(&job->claims, sketch->edit, first, room_of(job, cell_near(job, scanned, is_room)));
    ww_wish_room(&job->claims, cells_in(job, &gap), room_of(job, first));
}

bool ww_is_click(const ww_sketches *sketches, const ww_edit *edit) {
    for (size_t i = 0; i < sketches->list.count; i++) {
        if (sketches->list.items[i].edit == edit) {
            return false;
        }
    }
    return edit->kind <= WW_EDIT_MERGE_ROOMS;
}

ww_priors ww_steer(ww_scope *scope, const ww_steering *steering) {
    static void (*const clicks[])(steerer *, const ww_edit *) = {
        [WW_EDIT_INSIDE] = click_inside,   [WW_EDIT_OUTSIDE] = click_outside,   [WW_EDIT_WALL] = click_wall,
        [WW_EDIT_NO_WALL] = click_no_wall, [WW_EDIT_MERGE_ROOMS] = merge_rooms,
    };
    const ww_edits *edits = steering->edits;
    const ww_sketches *sketches = steering->sketches;
    steerer job = {
        scope,
        steering,
        steering->complex,
        ww_claims_create(scope, steering->complex, steering->priors, steering->labelling, edits->count),
        WW_NEW(scope, size_t, steering->complex->cell_count),
        0};
    for (size_t i = 0; i < sketches->list.count; i++) {
        ww_progress(scope, 0);
        claim_body(&job, &sketches->list.items[i]);
    }
    for (size_t i = 0; i < sketches->list.count; i++) {
        if (sketches->list.items[i].hallway != 0) {
            fill_hallway(&job, &sketches->list.items[i]);
        }
    }
    for (size_t i = 0; i < edits->count && steering->labelling; i++) {
        if (ww_is_click(sketches, &edits->items[i])) {
            ww_progress(scope, 0);
            clicks[edits->items[i].kind](&job, &edits->items[i]);
        }
    }
    return ww_claimed_priors(&job.claims);
}
