// A model's cloud, for viewing.
#include "api/result.h"

// Points on planes stay even where they are in no room, since there the model may need an edit.
static bool is_shown(const ww_model *model, size_t point, size_t *segment) {
    const ww_segments *segments = &model->findings->segments;
    for (; *segment < segments->count; ++*segment) {
        ww_span span = segments->items[*segment].points;
        if (point < (size_t)span.first + span.count) {
            break;
        }
    }
    return model->building.survey.spaces[point] != WW_NONE ||
           (*segment < segments->count && point >= segments->items[*segment].points.first);
}

size_t ww_model_points(const ww_model *model, size_t most, ww_point *points) {
    const ww_survey *survey = &model->building.survey;
    size_t all = 0;
    for (size_t i = 0, segment = 0; i < survey->cloud.count; i++) {
        all += is_shown(model, i, &segment);
    }
    size_t wanted = WW_MIN(most, all);
    for (size_t i = 0, segment = 0, due = 0; points && wanted && i < survey->cloud.count; i++) {
        due += is_shown(model, i, &segment) ? wanted : 0;
        if (due >= all) {
            due -= all;
            ww_vec3 at = ww_to_outer(&model->building.frame, ww_widen(survey->cloud.points[i]));
            *points++ = (ww_point){at.x, at.y, at.z, survey->distances[i], survey->spaces[i]};
        }
    }
    return wanted;
}
