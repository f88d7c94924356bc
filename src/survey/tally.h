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

// One thread's counts, which it hands in now and then. Threads that counted straight into the tally would
// fight over the bins of each large slab.
typedef struct ww_counter ww_counter;

ww_counter *ww_counter_create(ww_scope *scope, ww_tally *tally);
// Counts a point that lies over its nearest face, and within the band.
void ww_count_point(ww_counter *counter, ww_vec3 point, const ww_nearest_face *nearest);
void ww_counter_finish(ww_counter *counter);

// Sets every accuracy. Whether a column's thickness is measured is left as its fit found it.
void ww_tally_report(ww_tally *tally, ww_building *building);
