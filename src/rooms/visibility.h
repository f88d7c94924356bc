// The graph of patches that see each other (the paper's section 4.3).
//
// The paper tests every pair. Here each patch casts a fixed number of rays and is linked to the patches that
// they hit, which samples the same graph in linear time.
#pragma once

#include "base/settings.h"
#include "rooms/markov.h"
#include "surfaces/patches.h"
#include "surfaces/rays.h"

// Where a patch looks from.
static inline ww_vec3 ww_patch_eye(const ww_patch *patch, const ww_bitmap *bitmaps,
                                   const ww_settings *settings) {
    return ww_along(patch->centre, bitmaps[patch->bitmap].frame.z, settings->patch_offset);
}

// A patch that lies inside a wall, or sees little but sky, gets no edges.
ww_graph ww_visibility_graph(ww_scope *scope, const ww_patches *patches, const ww_bitmap *bitmaps,
                             const ww_ray_scene *scene, const ww_settings *settings);
