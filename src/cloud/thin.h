// Thins a stream of points to the first in each voxel, in memory that follows the kept points.
#pragma once

#include "base/scope.h"
#include "cloud/cloud.h"
#include "read/sink.h"

typedef struct ww_thinner ww_thinner;

// The voxels lie at multiples of `spacing` (at least 0.001) in the file's coordinates.
ww_thinner *ww_thinner_create(ww_scope *scope, double spacing);
// Drops points that are not finite. Normals that are missing or not finite become zero.
ww_sink ww_thinner_sink(ww_thinner *thinner);
// Releases the thinner, and gives the kept points in the order of their arrival, in the thinner's scope.
// The origin is near their median. Strays more than 8 km from it along an axis are dropped: a float cannot
// hold their millimetres.
ww_cloud ww_thinner_finish(ww_thinner *thinner);
