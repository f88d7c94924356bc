// What edits ask of the cells, and the priors and demands that follow from it.
//
// A claim is a hard constraint. A wish only overrules what the scan says of a cell.
#pragma once

#include "edits/edits.h"
#include "solve/solve.h"

typedef struct {
    int32_t room;                    // as the model would be with the edits so far, or WW_NONE
    bool is_wished;                  // to be of that room
    const ww_edit *inside, *outside; // that claims it
    ww_ints offers;                  // beyond the scan's
    size_t visit;                    // the last search that met it
} ww_cell_claim;

typedef struct {
    ww_scope *scope;
    const ww_complex *complex;
    const ww_priors *priors;
    ww_cell_claim *cells;
    int32_t *labels; // sets (sets.h) of the labels that have become one
    size_t label_count;
    WW_ARRAY(ww_demand) demands;
    size_t visit;
} ww_claims;

// Without a `labelling`, the priors say where rooms are. Each of `edit_count` edits may start one new label.
ww_claims ww_claims_create(ww_scope *scope, const ww_complex *complex, const ww_priors *priors,
                           const ww_labelling *labelling, size_t edit_count);

// Each fails if the claim is impossible or contradicts another. `room` may be WW_NONE for any.
void ww_claim_room(ww_claims *claims, const ww_edit *edit, int32_t cell, int32_t room);
void ww_claim_outside(ww_claims *claims, const ww_edit *edit, int32_t cell);
void ww_claim_wall(ww_claims *claims, const ww_edit *edit, int32_t cell, int32_t entry);

void ww_wish_room(ww_claims *claims, ww_ints cells, int32_t room);

ww_priors ww_claimed_priors(ww_claims *claims);
