// Completes an opening that furniture partly hides, after one like it that was seen whole.
#pragma once

#include "model/model.h"

typedef struct {
    ww_opening opening;
    ww_range limits[2]; // along and in height: beyond the opening only where its edge was hidden
    double floor;
} ww_sighting;

// The opening of `sightings[index]`, grown within its limits if a twin is listed near it.
ww_opening ww_completed_opening(const ww_sighting *sightings, size_t count, size_t index);
