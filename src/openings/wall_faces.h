// Fits a wall's faces to its points.
#pragma once

#include "openings/elevation.h"

static inline double ww_outward(int side) {
    return side ? 1 : -1;
}

// How far a point lies before a face.
static inline double ww_face_clearance(const ww_wall_face *face, int side, ww_vec3f point) {
    return ww_outward(side) * point.z - ww_height_at(face->distance, (ww_vec2){point.x, point.y});
}

ww_wall_face ww_fit_wall_face(ww_scope *scope, const ww_site *site, const ww_elevation *elevation, int side);
