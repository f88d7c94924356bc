// The cells as the edits so far have left them, and searches among them.
#pragma once

#include "edits/claims.h"
#include "edits/steer.h"

#define WW_PROBE_STEP 0.01

typedef struct {
    ww_scope *scope;
    const ww_steering *given;
    const ww_complex *complex;
    ww_claims claims;
    size_t *marks, last_mark; // the last gathering that took in each cell
} ww_steerer;

typedef bool ww_cell_test(const ww_steerer *job, int32_t cell);

int32_t ww_room_of(const ww_steerer *job, int32_t cell);
bool ww_is_room(const ww_steerer *job, int32_t cell);
// The entry that a click in a cell means: a standing wall before others, and an upright one before a slab.
int32_t ww_best_entry(const ww_steerer *job, int32_t cell);
bool ww_has_candidate(const ww_steerer *job, int32_t cell);
bool ww_is_wall(const ww_steerer *job, int32_t cell);
bool ww_is_void(const ww_steerer *job, int32_t cell);
// A cell at `point` or within 10 cm that passes the test, or WW_NONE.
int32_t ww_cell_near(const ww_steerer *job, ww_vec3 point, ww_cell_test *test);
// The cells that pass the test and are connected to `start`. They get a new mark.
ww_ints ww_gather_cells(ww_steerer *job, int32_t start, ww_cell_test *test);
