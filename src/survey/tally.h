// Counts the points on each face, and turns the counts into the accuracy of the building's parts.
#pragma once

#include "survey/faces.h"

// A point farther from a face is not its own. This is twice the limit of the loosest accuracy class, so
// that an element can fail them all.
#define WW_SURVEY_BAND 0.1

typedef struct ww_tally ww_tally;

// `spacing` is that of the points.
ww_tally *ww_tally_create(ww_scope *scope, const ww_building *building, const ww_room_faces *faces,
                          double spacing);

// Counts a point that lies over its nearest face, and within the band. Threads may call this together.
void ww_tally_add(ww_tally *tally, ww_vec3 point, const ww_nearest_face *nearest);

// Sets every accuracy. Whether a column's thickness is measured is left as its fit found it.
void ww_tally_report(ww_tally *tally, ww_building *building);
