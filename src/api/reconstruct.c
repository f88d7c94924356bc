// From files to a model.
#include "api/options.h"
#include "api/result.h"
#include "base/output.h"
#include "cloud/thin.h"
#include "read/read.h"

typedef struct {
    const char *const *paths;
    size_t path_count;
    const ww_options *options;
    ww_model *model;
} request;

static const char *name_inputs(ww_scope *scope, const request *call) {
    size_t others = call->path_count - 1;
    if (others == 0) {
        return ww_format(scope, "'%s'", call->paths[0]);
    }
    return ww_format(scope, "'%s' and %zu other file%s", call->paths[0], others, others == 1 ? "" : "s");
}

static ww_cloud read_cloud(ww_scope *scope, const request *call, ww_statistics *statistics) {
    static const char stage[] = "reading";
    double start = ww_now();
    ww_begin_stage(scope, stage);
    ww_thinner *thinner = ww_thinner_create(scope, call->options->settings.spacing);
    ww_read_scans(scope, call->paths, call->path_count, ww_thinner_sink(thinner));
    ww_cloud cloud = ww_thinner_finish(thinner);
    if (cloud.count == 0) {
        ww_fail(scope, WW_ERROR_INPUT, "there are no valid points in %s", name_inputs(scope, call));
    }
    statistics->points_read = cloud.points_read;
    statistics->points_thinned = cloud.count;
    statistics->stages[0].name = stage;
    statistics->stages[0].seconds = ww_now() - start;
    statistics->stage_count = 1;
    return cloud;
}

static void reconstruct(ww_scope *scope, void *data) {
    request *call = data;
    const ww_options *options = call->options;
    if (call->path_count == 0) {
        ww_fail(scope, WW_ERROR_INPUT, "no scan was given");
    }
    if (options->dump_folder) {
        ww_output_make_folder(scope, options->dump_folder);
    }
    ww_model *model = WW_NEW(scope, ww_model, 1);
    model->threads = options->job.threads;
    ww_cloud cloud = read_cloud(scope, call, &model->statistics);
    model->building =
        ww_pipeline_run(scope, &cloud, &options->settings, options->dump_folder, &model->statistics);
    if (model->building.space_count == 0) {
        ww_fail(scope, WW_ERROR_NO_ROOM, "found no room in %s: expected an indoor scan in metres, with z up",
                name_inputs(scope, call));
    }
    if (options->name) {
        model->building.name = ww_format(scope, "%s", options->name);
    }
    call->model = model;
}

ww_status ww_reconstruct(const char *const *paths, size_t path_count, const ww_options *options,
                         ww_model **model, ww_error *error) {
    ww_options defaults = ww_options_default();
    request call = {paths, path_count, options ? options : &defaults, NULL};
    ww_scope *kept = NULL;
    ww_status status = ww_run(&call.options->job, reconstruct, &call, &kept, error);
    if (call.model) {
        call.model->scope = kept;
    }
    *model = call.model;
    return status;
}

void ww_model_destroy(ww_model *model) {
    if (model) {
        ww_scope_destroy(model->scope);
    }
}
