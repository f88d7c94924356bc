// A tripod scanner: it sweeps the sphere from each station, but for a blind cone underneath.
#pragma once

#include "scene.h"

typedef struct {
    uint64_t seed;
    double noise;     // standard deviation of the range
    double spacing;   // of the points near a station; further off they thin out
    double strays;    // share of points with a wild range
    double drift;     // how far each station is from where its points say
    double unthinned; // 0, or how many times as close the rays are, of which every return is then kept
} sim_scanner;

// The normal faces the scanner.
typedef void sim_point_fn(void *user, ww_vec3 point, ww_vec3 normal);

void sim_scan(const sim_scene *scene, const sim_scanner *scanner, sim_point_fn *take, void *user);
