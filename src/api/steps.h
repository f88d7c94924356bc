// The stages that edits bear on, in steps whose results can be kept from one edit to the next.
#pragma once

#include "api/pipeline.h"
#include "edits/sketches.h"
#include "model/model.h"
#include "solve/solve.h"

typedef enum {
    WW_STEP_CELLS,    // with the candidates that edits add
    WW_STEP_LABELS,   // with the sketches alone: the rooms and walls that the other edits point at
    WW_STEP_BUILDING, // with all edits that steer the solver
    WW_STEP_FINISH,   // with names and openings
    WW_STEP_COUNT,
} ww_step;

typedef struct {
    const ww_findings *findings;
    ww_edits edits; // in the building's frame
    double alpha;
    ww_sketches sketches;
} ww_request;

// What the steps have made so far. A step changes nothing that the earlier ones point to.
typedef struct {
    const char *dump_folder; // or NULL
    ww_statistics statistics;
    ww_complex complex;
    ww_priors priors;
    ww_labelling labelling;
    ww_building building; // has no space if there is no room. At the start, only its name and CRS are set
} ww_draft;

ww_request ww_request_create(ww_scope *scope, const ww_findings *findings, ww_edits edits);

// Two requests give the same result up to a step if their keys agree up to it.
const char *ww_step_key(ww_scope *scope, ww_step step, const ww_request *request);

void ww_run_step(ww_scope *scope, ww_step step, const ww_request *request, ww_draft *draft);
