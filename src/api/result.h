// What stands behind the public ww_model.
#pragma once

#include "api/load.h"
#include "api/pipeline.h"

struct ww_model {
    ww_scope *scope; // owns all of it
    int threads;
    ww_building building;
    ww_statistics statistics;
    ww_notes notes;
};
