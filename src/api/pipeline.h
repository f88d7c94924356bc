// The stages in order, from a thinned cloud to a building.
#pragma once

#include "base/scope.h"
#include "base/settings.h"
#include "cloud/cloud.h"
#include "model/model.h"

enum { WW_MAX_STAGES = 16 };

// The paper's results table.
typedef struct {
    uint64_t points_read, points_thinned, points_cleaned;
    double noise, spacing; // as measured, in metres
    size_t planes, labels;
    size_t upright_surfaces, other_surfaces;
    size_t upright_walls, other_walls; // candidates
    size_t cells, variables, constraints, nonzeros;
    double gap;
    struct {
        const char *name;
        double seconds;
    } stages[WW_MAX_STAGES];
    size_t stage_count;
} ww_statistics;

// Reorders the cloud and moves it to the building's frame. Adds to `statistics`. `dump_folder` exists, or is
// NULL. The building has no space if the cloud has no room.
ww_building ww_pipeline_run(ww_scope *scope, ww_cloud *cloud, const ww_settings *settings,
                            const char *dump_folder, ww_statistics *statistics);
