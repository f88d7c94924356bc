// Turns edits into demands on the solver.
#pragma once

#include "edits/sketches.h"
#include "solve/solve.h"

typedef struct {
    const ww_edits *edits;
    const ww_sketches *sketches;
    const ww_complex *complex;
    const ww_priors *priors;
    // The solution with the sketches alone, whose rooms and walls the clicks point at. NULL leaves them out.
    const ww_labelling *labelling;
    double max_thickness;
} ww_steering;

// Whether the edit steers the solver, and is no sketch.
bool ww_is_click(const ww_sketches *sketches, const ww_edit *edit);

ww_priors ww_steer(ww_scope *scope, const ww_steering *steering);
