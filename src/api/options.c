#include "api/options.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/text.h"
#include "base/utf8.h"
#include "cloud/intake.h"
#include "read/number.h"

typedef enum {
    REAL,
    REAL_OR_AUTO, // "auto" is stored as 0
    INTEGER,
    INTEGER_OR_AUTO,
    SEED,
    PATH,
    LABEL, // UTF-8
    UNIT,
    AXIS,
    BOX,
} value_kind;

typedef struct {
    ww_option_info info;
    value_kind kind;
    size_t offset;
    double low, high;
} option;

static const char *const unit_words[] = {"auto", "m", "cm", "mm", "ft", "us-ft", "in", NULL};
static const double unit_lengths[] = {0, 1, 0.01, 0.001, 0.3048, 1200.0 / 3937, 0.0254};
static const char *const axis_words[] = {"auto", "z", "-z", "y", "-y", "x", "-x", NULL}; // as in ww_up
static const ww_box everywhere = {{-INFINITY, -INFINITY, -INFINITY}, {INFINITY, INFINITY, INFINITY}};

#define BASIC false
#define ADVANCED true
#define SETTING(field) offsetof(ww_options, settings.field)

// clang-format off
static const option table[] = {
    {{"name", "TEXT", "Name of the project", BASIC},
     LABEL, offsetof(ww_options, name), 0, 255}, // the most that an IFC label holds
    {{"units", "UNIT", "Unit of the scans: m, cm, mm, ft, us-ft or in; auto takes the stated one, or infers it", BASIC},
     UNIT, offsetof(ww_options, units), 0, 0},
    {{"up", "AXIS", "Axis of the scans that points up: x, y, z, -x, -y or -z; auto infers it", BASIC},
     AXIS, offsetof(ww_options, up), 0, 0},
    {{"crop", "BOX", "Keep only the points in XMIN,YMIN,ZMIN,XMAX,YMAX,ZMAX, in the scans' own coordinates", BASIC},
     BOX, offsetof(ww_options, crop), 0, 0},
    {{"spacing", "METRES", "Thin the cloud to one point in each cube of this size", BASIC},
     REAL, SETTING(spacing), 0.001, 1},
    {{"max-thickness", "METRES", "Thickest wall or slab", BASIC},
     REAL, SETTING(max_thickness), 0.01, 10},
    {{"alpha", "NUMBER", "Cost of wall surface that no points support; more gives simpler models", BASIC},
     REAL, SETTING(alpha), 0, 1000},
    {{"edits", "FILE", "Apply the edits in this file", BASIC},
     PATH, offsetof(ww_options, edits_path), 0, 0},
    {{"time-limit", "SECONDS", "Stop the solver and take its best valid model; inf for no limit", BASIC},
     REAL, SETTING(time_limit), 0, INFINITY},
    {{"threads", "N", "Threads to use; auto is one for each core", BASIC},
     INTEGER_OR_AUTO, offsetof(ww_options, job.threads), 1, 1024},
    {{"seed", "N", "Seed of all random sampling", BASIC},
     SEED, SETTING(seed), 0, 0},
    {{"dump-stages", "DIR", "Write each stage's result to this folder, for viewing", BASIC},
     PATH, offsetof(ww_options, dump_folder), 0, 0},

    {{"plane-distance", "METRES", "Farthest that a point lies from its plane; auto follows the noise", ADVANCED},
     REAL_OR_AUTO, SETTING(plane_distance), 0.0001, 1},
    {{"plane-angle", "DEGREES", "Most that a normal differs from its plane's; auto follows the noise", ADVANCED},
     REAL_OR_AUTO, SETTING(plane_angle), 0.1, 90},
    {{"plane-gap", "METRES", "Widest gap within one plane; auto follows the point spacing", ADVANCED},
     REAL_OR_AUTO, SETTING(plane_gap), 0.005, 10},
    {{"plane-points", "N", "Fewest points of a plane", ADVANCED},
     INTEGER, SETTING(plane_points), 3, 1e9},
    {{"occupancy-pixel", "METRES", "Pixel of the planes' occupancy bitmaps", ADVANCED},
     REAL, SETTING(occupancy_pixel), 0.01, 2},
    {{"cleaning-rounds", "N", "Rounds of outlier removal", ADVANCED},
     INTEGER, SETTING(cleaning_rounds), 0, 100},
    {{"cleaning-rays", "N", "Rays for each test of outlier removal", ADVANCED},
     INTEGER, SETTING(cleaning_rays), 1, 4096},
    {{"cleaning-threshold", "SHARE", "A point is an outlier if less of its rays hit a surface", ADVANCED},
     REAL, SETTING(cleaning_threshold), 0, 1},
    {{"patch-size", "METRES", "Side of the patches whose mutual visibility gives the room labels", ADVANCED},
     REAL, SETTING(patch_size), 0.05, 10},
    {{"patch-offset", "METRES", "Distance in front of a patch at which its lines of sight start", ADVANCED},
     REAL, SETTING(patch_offset), 0.001, 1},
    {{"inflation", "NUMBER", "Inflation of Markov clustering; more gives more room labels", ADVANCED},
     REAL, SETTING(inflation), 1.01, 30},
    {{"min-wall-area", "M2", "Smallest surface that can be the face of a wall", ADVANCED},
     REAL, SETTING(min_wall_area), 0, 1000},
    {{"min-slab-area", "M2", "Smallest surface that can be the face of a slab", ADVANCED},
     REAL, SETTING(min_slab_area), 0, 1000},
    {{"rectify-angle", "DEGREES", "Surfaces this close to vertical or horizontal become so", ADVANCED},
     REAL, SETTING(rectify_angle), 0, 45},
    {{"label-pixel", "METRES", "Pixel of the surfaces' room label bitmaps", ADVANCED},
     REAL, SETTING(label_pixel), 0.01, 2},
    {{"dilation", "METRES", "Distance by which the label bitmaps are grown", ADVANCED},
     REAL, SETTING(dilation), 0, 5},
    {{"pairing-angle", "DEGREES", "Most that the two faces of a wall differ from parallel", ADVANCED},
     REAL, SETTING(pairing_angle), 0, 45},
    {{"virtual-thickness", "METRES", "Thickness of a wall or slab that was scanned from one side", ADVANCED},
     REAL, SETTING(virtual_thickness), 0.01, 10},
    {{"reach", "METRES", "How far past its points a surface cuts cells; inf for whole planes", ADVANCED},
     REAL, SETTING(reach), 0, INFINITY},
    {{"prior-samples", "NUMBER", "Samples for each cubic metre of a cell and square metre of a face", ADVANCED},
     REAL, SETTING(prior_samples), 0.01, 10000},
    {{"prior-rays", "N", "Rays from each sample of a cell", ADVANCED},
     INTEGER, SETTING(prior_rays), 1, 4096},
    {{"effort", "FACTOR", "Scales the solver's work; inf goes on until the optimum is proven or time is up", ADVANCED},
     REAL, SETTING(effort), 0, INFINITY},
};
// clang-format on

static const option *find_option(ww_scope *scope, const char *name) {
    for (size_t i = 0; i < WW_COUNT_OF(table); i++) {
        if (strcmp(table[i].info.name, name) == 0) {
            return &table[i];
        }
    }
    ww_fail(scope, WW_ERROR_OPTION, "there is no option '%s'", name);
}

static bool is_whole(const option *entry) {
    return entry->kind == INTEGER || entry->kind == INTEGER_OR_AUTO;
}

static bool takes_auto(const option *entry) {
    return entry->kind == REAL_OR_AUTO || entry->kind == INTEGER_OR_AUTO;
}

static double parse_in_range(ww_scope *scope, const option *entry, const char *text) {
    double value = 0;
    const char *end = ww_parse_number(text, '.', &value);
    bool is_number = end && !*end && (!is_whole(entry) || value == floor(value));
    if (takes_auto(entry) && (strcmp(text, "auto") == 0 || (is_number && value == 0))) {
        return 0;
    }
    if (is_number && value >= entry->low && value <= entry->high) {
        return value;
    }
    ww_text *range = ww_text_create(scope);
    ww_text_printf(range, "%sa %snumber from %.15g to %.15g", takes_auto(entry) ? "auto or " : "",
                   is_whole(entry) ? "whole " : "", entry->low, entry->high);
    ww_fail(scope, WW_ERROR_OPTION, "option '%s' takes %s, not '%s'", entry->info.name, range->bytes, text);
}

static uint64_t parse_seed(ww_scope *scope, const option *entry, const char *text) {
    char *end = NULL;
    errno = 0;
    uint64_t seed = strtoull(text, &end, 10);
    if (*text < '0' || *text > '9' || *end || errno != 0) {
        ww_fail(scope, WW_ERROR_OPTION, "option '%s' takes a whole number from 0 to %" PRIu64 ", not '%s'",
                entry->info.name, UINT64_MAX, text);
    }
    return seed;
}

static const char *checked_label(ww_scope *scope, const option *entry, const char *text) {
    int length = 0;
    for (const char *rest = text; *rest; length++) {
        if (ww_utf8_next(&rest) < 0) {
            ww_fail(scope, WW_ERROR_OPTION, "option '%s' takes UTF-8 text, but byte %td is not valid there",
                    entry->info.name, rest - text);
        }
    }
    if (length > entry->high) {
        ww_fail(scope, WW_ERROR_OPTION, "option '%s' takes at most %d characters, not %d", entry->info.name,
                (int)entry->high, length);
    }
    return text;
}

static const char *const *words_of(const option *entry) {
    return entry->kind == UNIT ? unit_words : entry->kind == AXIS ? axis_words : NULL;
}

static int parse_word(ww_scope *scope, const option *entry, const char *text) {
    const char *const *words = words_of(entry);
    ww_text *known = ww_text_create(scope);
    for (int i = 0; words[i]; i++) {
        if (strcmp(words[i], text) == 0) {
            return i;
        }
        ww_text_printf(known, "%s%s", i == 0 ? "" : words[i + 1] ? ", " : " or ", words[i]);
    }
    ww_fail(scope, WW_ERROR_OPTION, "option '%s' takes %s, not '%s'", entry->info.name, known->bytes, text);
}

static ww_box parse_box(ww_scope *scope, const option *entry, const char *text) {
    if (!*text) {
        return everywhere;
    }
    double values[6] = {0};
    const char *rest = ww_parse_number(text, '.', &values[0]);
    for (size_t i = 1; i < WW_COUNT_OF(values) && rest; i++) {
        rest = *rest == ',' ? ww_parse_number(rest + 1 + strspn(rest + 1, " "), '.', &values[i]) : NULL;
    }
    if (rest && !*rest && values[0] < values[3] && values[1] < values[4] && values[2] < values[5]) {
        return (ww_box){{values[0], values[1], values[2]}, {values[3], values[4], values[5]}};
    }
    ww_fail(scope, WW_ERROR_OPTION,
            "option '%s' takes XMIN,YMIN,ZMIN,XMAX,YMAX,ZMAX, each minimum below its maximum, not '%s'",
            entry->info.name, text);
}

static void print_box(ww_text *text, ww_box box) {
    if (!ww_is_everywhere(box)) {
        ww_text_printf(text, "%.15g,%.15g,%.15g,%.15g,%.15g,%.15g", box.low.x, box.low.y, box.low.z,
                       box.high.x, box.high.y, box.high.z);
    }
}

static void replace_text(ww_scope *scope, char **field, const char *text) {
    char *copy = *text ? strdup(text) : NULL;
    if (*text && !copy) {
        ww_fail(scope, WW_ERROR_MEMORY, "out of memory");
    }
    free(*field);
    *field = copy;
}

typedef struct {
    ww_options *options;
    const char *name, *value;
} set_call;

static void set_value(ww_scope *scope, void *data) {
    const set_call *call = data;
    const option *entry = find_option(scope, call->name);
    void *field = (char *)call->options + entry->offset;
    if (entry->kind == PATH) {
        replace_text(scope, field, call->value);
    } else if (entry->kind == LABEL) {
        replace_text(scope, field, checked_label(scope, entry, call->value));
    } else if (words_of(entry)) {
        *(int *)field = parse_word(scope, entry, call->value);
    } else if (entry->kind == BOX) {
        *(ww_box *)field = parse_box(scope, entry, call->value);
    } else if (entry->kind == SEED) {
        *(uint64_t *)field = parse_seed(scope, entry, call->value);
    } else if (is_whole(entry)) {
        *(int *)field = (int)parse_in_range(scope, entry, call->value);
    } else {
        *(double *)field = parse_in_range(scope, entry, call->value);
    }
}

static void print_value(ww_text *text, const option *entry, const void *field) {
    if (entry->kind == PATH || entry->kind == LABEL) {
        const char *value = *(char *const *)field;
        ww_text_add(text, value ? value : "");
    } else if (words_of(entry)) {
        ww_text_add(text, words_of(entry)[*(const int *)field]);
    } else if (entry->kind == BOX) {
        print_box(text, *(const ww_box *)field);
    } else if (entry->kind == SEED) {
        ww_text_printf(text, "%" PRIu64, *(const uint64_t *)field);
    } else {
        double value = is_whole(entry) ? *(const int *)field : *(const double *)field;
        if (value == 0 && takes_auto(entry)) {
            ww_text_add(text, "auto");
        } else {
            ww_text_printf(text, "%.15g", value);
        }
    }
}

typedef struct {
    const ww_options *options;
    const char *name;
    char *value;
    size_t size;
} get_call;

static void get_value(ww_scope *scope, void *data) {
    const get_call *call = data;
    const option *entry = find_option(scope, call->name);
    ww_text *text = ww_text_create(scope);
    print_value(text, entry, (const char *)call->options + entry->offset);
    if (text->size >= call->size) {
        ww_fail(scope, WW_ERROR_OPTION, "the value of option '%s' needs %zu bytes", call->name,
                text->size + 1);
    }
    memcpy(call->value, text->bytes, text->size + 1);
}

const ww_option_info *ww_option_at(size_t index) {
    return index < WW_COUNT_OF(table) ? &table[index].info : NULL;
}

ww_options ww_options_default(void) {
    return (ww_options){.settings = ww_settings_default(), .crop = everywhere};
}

double ww_options_unit(const ww_options *options) {
    return unit_lengths[options->units];
}

ww_options *ww_options_create(void) {
    ww_options *options = malloc(sizeof *options);
    if (options) {
        *options = ww_options_default();
    }
    return options;
}

void ww_options_destroy(ww_options *options) {
    if (options) {
        free(options->dump_folder);
        free(options->edits_path);
        free(options->name);
        free(options);
    }
}

ww_status ww_options_set(ww_options *options, const char *name, const char *value, ww_error *error) {
    return ww_run(&options->job, set_value, &(set_call){options, name, value}, NULL, error);
}

ww_status ww_options_get(const ww_options *options, const char *name, char *value, size_t size,
                         ww_error *error) {
    if (size > 0) {
        *value = '\0';
    }
    return ww_run(&options->job, get_value, &(get_call){options, name, value, size}, NULL, error);
}

void ww_options_set_progress(ww_options *options, ww_progress_fn *progress, void *user) {
    options->job.progress = progress;
    options->job.progress_user = user;
}
