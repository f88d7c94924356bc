#include "api/pipeline.h"

#include "api/dump.h"
#include "cells/estimate.h"
#include "cells/pairing.h"
#include "columns/place.h"
#include "model/assemble.h"
#include "model/names.h"
#include "openings/mirrors.h"
#include "openings/openings.h"
#include "surfaces/align.h"
#include "surfaces/clean.h"
#include "surfaces/glimpses.h"
#include "surfaces/mirrors.h"
#include "surfaces/missing.h"
#include "surfaces/orient.h"
#include "survey/survey.h"

typedef struct {
    ww_scope *scope;
    ww_cloud *cloud;
    const ww_settings *settings;
    ww_statistics *statistics;
    ww_dump dump;
    double stage_start;

    ww_segments segments;
    ww_mirrors mirrors;
    ww_shafts shafts;
    ww_surfaces surfaces;
    ww_labels labels;
    ww_evidence evidence;
    ww_wall_candidates walls;
    ww_complex complex;
    ww_priors priors;
    ww_labelling labelling;
} pipeline;

static void begin_stage(pipeline *run, const char *name) {
    ww_begin_stage(run->scope, name);
    run->statistics->stages[run->statistics->stage_count].name = name;
    run->stage_start = ww_now();
}

static void end_stage(pipeline *run) {
    run->statistics->stages[run->statistics->stage_count++].seconds = ww_now() - run->stage_start;
}

static void find_planes(pipeline *run) {
    begin_stage(run, "planes");
    ww_grain grain = ww_cloud_measure(run->scope, run->cloud);
    run->segments = ww_detect_segments(run->scope, run->cloud, grain, run->settings);
    ww_align_to_building(run->scope, run->cloud, &run->segments);
    ww_draw_segments(run->scope, &run->segments, run->cloud, run->settings->occupancy_pixel);
    end_stage(run);
    run->statistics->noise = grain.noise;
    run->statistics->spacing = grain.spacing;
    run->statistics->planes = run->segments.count;

    begin_stage(run, "orientation");
    ww_orient_segments(run->scope, &run->segments, run->cloud, run->settings);
    run->mirrors = ww_remove_ghosts(run->scope, &run->segments, run->cloud, run->settings);
    if (ww_assume_missing_levels(run->scope, &run->segments, run->cloud, run->settings)) {
        ww_orient_segments(run->scope, &run->segments, run->cloud, run->settings);
    }
    ww_complete_glimpses(run->scope, &run->segments, run->settings);
    end_stage(run);
    ww_dump_segments(&run->dump, "1-planes.ply", &run->segments);
}

static void clean(pipeline *run) {
    begin_stage(run, "cleaning");
    ww_clean_segments(run->scope, &run->segments, run->cloud, run->settings);
    end_stage(run);
    for (size_t i = 0; i < run->segments.count; i++) {
        run->statistics->points_cleaned += run->segments.items[i].points.count;
    }
    ww_dump_segments(&run->dump, "2-cleaned.ply", &run->segments);
}

static void find_columns(pipeline *run) {
    begin_stage(run, "columns");
    run->shafts = ww_extract_shafts(run->scope, &run->segments, run->cloud, run->statistics->spacing);
    end_stage(run);
}

static void find_surfaces(pipeline *run) {
    begin_stage(run, "surfaces");
    run->surfaces = ww_find_surfaces(run->scope, &run->segments, run->cloud, run->settings);
    end_stage(run);
    for (size_t i = 0; i < run->surfaces.count; i++) {
        run->statistics->upright_surfaces += run->surfaces.items[i].kind == WW_SURFACE_UPRIGHT;
    }
    run->statistics->other_surfaces = run->surfaces.count - run->statistics->upright_surfaces;
    ww_dump_surfaces(&run->dump, "3-surfaces.ply", &run->surfaces, NULL);
}

static void label_rooms(pipeline *run) {
    begin_stage(run, "room labels");
    const ww_ray_scene *scene =
        ww_ray_scene_create(run->scope, run->surfaces.bitmaps, run->surfaces.count, NULL);
    run->labels = ww_label_rooms(run->scope, &run->surfaces, scene, run->settings);
    run->evidence = (ww_evidence){&run->surfaces, &run->labels, scene, run->settings};
    end_stage(run);
    run->statistics->labels = run->labels.count;
    ww_dump_surfaces(&run->dump, "4-labels.ply", &run->surfaces, &run->labels);
}

static void build_cells(pipeline *run) {
    begin_stage(run, "cells");
    run->walls = ww_pair_surfaces(run->scope, &run->surfaces, run->evidence.scene, run->settings);
    run->complex = ww_complex_build(run->scope, &run->walls);
    end_stage(run);
    for (size_t i = 0; i < run->walls.count; i++) {
        run->statistics->upright_walls += run->walls.items[i].kind == WW_WALL_UPRIGHT;
    }
    run->statistics->other_walls = run->walls.count - run->statistics->upright_walls;
    run->statistics->cells = run->complex.cell_count;

    begin_stage(run, "priors");
    ww_estimate_volume_priors(run->scope, &run->complex, &run->evidence, &run->priors);
    run->priors.support =
        ww_estimate_face_support(run->scope, &run->complex, &run->walls, &run->evidence, run->priors.outside);
    end_stage(run);
    ww_dump_cells(&run->dump, "5-cells.ply", &run->complex, &run->priors);
}

static void optimise(pipeline *run) {
    ww_dump_program(&run->dump, "6-program.mps", &run->complex, &run->priors, run->settings->alpha);
    begin_stage(run, "optimisation");
    run->labelling = ww_solve(run->scope, &run->complex, &run->priors, run->settings->alpha,
                              run->settings->effort, run->settings->time_limit);
    end_stage(run);
    run->statistics->variables = run->labelling.variable_count;
    run->statistics->constraints = run->labelling.constraint_count;
    run->statistics->nonzeros = run->labelling.nonzero_count;
    run->statistics->gap = run->labelling.gap;
    ww_dump_rooms(&run->dump, "7-rooms.ply", &run->complex, &run->labelling);
}

ww_building ww_pipeline_run(ww_scope *scope, ww_cloud *cloud, const ww_settings *settings,
                            const char *dump_folder, ww_statistics *statistics) {
    ww_scope *scratch = ww_scope_create(scope);
    pipeline run = {.scope = scratch,
                    .cloud = cloud,
                    .settings = settings,
                    .statistics = statistics,
                    .dump = {scratch, dump_folder, cloud}};
    ww_building building = {0};
    find_planes(&run);
    clean(&run);
    find_columns(&run);
    find_surfaces(&run);
    label_rooms(&run);
    if (run.labels.count) {
        build_cells(&run);
        optimise(&run);
        begin_stage(&run, "model");
        building =
            ww_building_assemble(scope, &run.walls, &run.complex, &run.priors, &run.labelling, cloud->frame);
        ww_place_columns(scope, &building, run.shafts);
        ww_name_parts(scope, &building);
        end_stage(&run);
        begin_stage(&run, "openings");
        ww_find_openings(scope, &building, cloud, (ww_grain){statistics->noise, statistics->spacing});
        ww_drop_mirror_windows(scope, &building, run.mirrors.items, run.mirrors.count);
        end_stage(&run);
        begin_stage(&run, "accuracy");
        ww_survey_building(scope, &building, cloud, &run.segments, statistics->spacing);
        end_stage(&run);
    }
    ww_scope_destroy(scratch);
    return building;
}
