// The cloud's noise and spacing, which the thresholds of later stages follow.
#pragma once

#include "base/scope.h"
#include "cloud/cloud.h"

typedef struct {
    double noise;   // standard deviation of points about their surface
    double spacing; // side of the square of surface that holds one point
} ww_grain;

// Medians over some hundred neighbourhoods. Both are 0 if no point has enough neighbours.
ww_grain ww_cloud_measure(ww_scope *scope, const ww_cloud *cloud);
