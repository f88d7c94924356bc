#include "support/simulation.h"

#include "base/random.h"
#include "support/harness.h"

static void keep_point(void *user, ww_vec3 point, ww_vec3 normal) {
    simulation *scan = user;
    WW_PUSH(scan->scene.scope, scan->points, point);
    WW_PUSH(scan->scene.scope, scan->normals, normal);
}

simulation simulate(ww_scope *scope, void (*build)(sim_scene *scene), uint64_t seed, double spacing) {
    simulation scan = {.scene = {.scope = scope, .seed = seed, .mesh.scope = scope}};
    build(&scan.scene);
    sim_finish(&scan.scene);
    sim_scanner scanner = {.seed = seed, .noise = 0.002, .spacing = spacing, .strays = 0.0005};
    sim_scan(&scan.scene, &scanner, keep_point, &scan);
    return scan;
}

static void release_model(void *model) {
    ww_model_destroy(model);
}

ww_model *model_of(ww_scope *scope, const ww_vec3 *points, size_t count, const ww_options *options) {
    ww_model *model = NULL;
    ww_error error;
    if (ww_reconstruct_points((const double *)points, NULL, count, options, &model, &error) != WW_OK) {
        fail_msg("%s", error.message);
    }
    ww_defer(scope, release_model, model);
    return model;
}

static void release_options(void *options) {
    ww_options_destroy(options);
}

ww_options *options_of(ww_scope *scope, const char *const *settings) {
    ww_options *options = ww_options_create();
    ww_defer(scope, release_options, options);
    for (; *settings; settings += 2) {
        assert_int_equal(ww_options_set(options, settings[0], settings[1], NULL), WW_OK);
    }
    return options;
}

static bool add_to_hash(void *user, const void *bytes, size_t size) {
    uint64_t *hash = user;
    for (size_t i = 0; i < size; i++) {
        *hash = ww_hash(*hash + ((const uint8_t *)bytes)[i]);
    }
    return true;
}

uint64_t fingerprint(const ww_model *model, const char *extension, ww_error *error) {
    uint64_t hash = 1;
    return ww_model_export(model, extension, add_to_hash, &hash, error) == WW_OK ? hash : 0;
}
