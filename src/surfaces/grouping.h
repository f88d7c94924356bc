// Joins the segments that lie side by side in one plane, and rectifies that plane.
#pragma once

#include "base/moments.h"
#include "surfaces/surfaces.h"

typedef struct {
    ww_surface_kind kind;
    ww_plane plane;
    ww_moments moments; // weighted by area
    ww_ints segments;
} ww_group;

typedef struct {
    ww_group *items; // large ones first
    size_t count;
} ww_groups;

// Leaves out the segments with `hidden` set.
ww_groups ww_group_segments(ww_scope *scope, const ww_segments *segments, const ww_cloud *cloud,
                            const bool *hidden, const ww_settings *settings);
