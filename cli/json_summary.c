#include "json_summary.h"

#include <math.h>
#include <stdlib.h>

#include "text.h"

// Jansson's setters return -1 for a NULL argument too, so one check serves for all that they were given.
static int add_figures(json_t *summary, const ww_model *model) {
    int faults = 0;
    for (size_t i = 0; ww_figure_name(i); i++) {
        double value = ww_model_figure(model, ww_figure_name(i));
        faults |=
            json_object_set_new(summary, ww_figure_name(i),
                                value == floor(value) ? json_integer((json_int_t)value) : json_real(value));
    }
    return faults;
}

static int add_stages(json_t *summary, const ww_model *model) {
    json_t *stages = json_object();
    int faults = 0;
    double seconds = 0;
    const char *stage = NULL;
    for (size_t i = 0; (stage = ww_model_stage(model, i, &seconds)); i++) {
        faults |= json_object_set_new(stages, stage, json_real(seconds));
    }
    return faults | json_object_set_new(summary, "seconds", stages);
}

static int add_texts(json_t *summary, const ww_model *model, const char *const *outputs,
                     size_t output_count) {
    json_t *notes = json_array();
    json_t *paths = json_array();
    int faults = 0;
    for (size_t i = 0; ww_model_note(model, i); i++) {
        faults |= json_array_append_new(notes, json_text(ww_model_note(model, i)));
    }
    for (size_t i = 0; i < output_count; i++) {
        faults |= json_array_append_new(paths, json_text(outputs[i]));
    }
    faults |= json_object_set_new(summary, "notes", notes);
    return faults | json_object_set_new(summary, "outputs", paths);
}

bool print_json_summary(const ww_model *model, const char *const *outputs, size_t output_count) {
    json_t *summary = json_object();
    int faults = add_figures(summary, model);
    faults |= add_stages(summary, model);
    faults |= add_texts(summary, model, outputs, output_count);
    char *text = faults ? NULL : json_dumps(summary, JSON_INDENT(2) | JSON_REAL_PRECISION(6));
    json_decref(summary);
    if (!text) {
        return false;
    }
    puts(text);
    free(text);
    return true;
}
