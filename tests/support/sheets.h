// Clouds made of sampled rectangles, and the stages up to the surfaces.
#pragma once

#include "base/random.h"
#include "surfaces/surfaces.h"

typedef struct {
    ww_scope *scope;
    double spacing, noise;
    ww_random random;
    WW_ARRAY(ww_vec3f) points;
} sheets;

sheets sheets_create(ww_scope *scope, double spacing, double noise);
// The rectangle between two corners that share one coordinate.
void sheets_add(sheets *cloud, ww_vec3 low, ww_vec3 high);
// The six faces of a box.
void sheets_add_box(sheets *cloud, ww_vec3 low, ww_vec3 high);
void sheets_erase(sheets *cloud, ww_vec3 low, ww_vec3 high);
ww_cloud sheets_cloud(const sheets *cloud);

// Detected, drawn and oriented, in the cloud's own frame.
ww_segments oriented_segments(ww_scope *scope, ww_cloud *cloud);
ww_surfaces surfaces_of(const sheets *cloud);
// The surface that faces along `normal` and whose bitmap is occupied at `point`, or WW_NONE.
int32_t surface_at(const ww_surfaces *surfaces, ww_vec3 point, ww_vec3 normal);
