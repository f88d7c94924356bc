// Scans of the simulator's scenes, in memory.
#pragma once

#include "scanner.h"
#include "scenes/scenes.h"

typedef struct {
    sim_scene scene;
    WW_ARRAY(ww_vec3) points, normals;
} simulation;

simulation simulate(ww_scope *scope, void (*build)(sim_scene *scene), uint64_t seed, double spacing);

// Through the public interface. `options` may be NULL. The model lives as long as `scope`.
ww_model *model_of(ww_scope *scope, const ww_vec3 *points, size_t count, const ww_options *options);
// Likewise for its lifetime. `settings` holds names and values in turn, and ends with NULL.
ww_options *options_of(ww_scope *scope, const char *const *settings);
// A hash of the bytes of an export, which may be called on any thread. 0 after a failure.
uint64_t fingerprint(const ww_model *model, const char *extension, ww_error *error);
