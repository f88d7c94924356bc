// What stands behind the public ww_model.
#pragma once

#include "api/load.h"
#include "api/steps.h"

typedef struct {
    ww_scope *scope; // owns what the step added to the draft
    const char *key;
    ww_draft draft;
} ww_kept_step;

struct ww_model {
    ww_scope *scope; // owns all but the steps
    const ww_findings *findings;
    ww_draft start;
    ww_kept_step steps[WW_STEP_COUNT];
    int threads;
    ww_building building;
    ww_statistics statistics;
    ww_notes notes;
};

// As ww_model_edit. `source` names the edits in messages, and may be NULL.
ww_status ww_model_revise(ww_model *model, const char *json, const char *source, const ww_job *job,
                          ww_error *error);
