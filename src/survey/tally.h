// Counts the points on each face.
#pragma once

#include <stdatomic.h>

#include "survey/faces.h"

// A point farther from a face is not its own. This is twice the limit of the loosest accuracy class, so
// that an element can fail them all.
#define WW_SURVEY_BAND 0.1

// Half a millimetre each, so that the limits of the classes fall between bins.
enum { WW_BINS = 200 };

typedef struct ww_tally ww_tally;

typedef struct {
    double all, scanned;
} ww_coverage;

// Of a wall, slab, column, opening or space.
typedef struct {
    atomic_uint bins[WW_BINS];
    ww_coverage sides[2]; // in the order of an element's `surfaces`
    ww_coverage ends;
} ww_record;

// Pixels that tile a face's extent, set where it has a point.
typedef struct {
    size_t first;
    int width, height;
    ww_vec2 density; // pixels a metre
} ww_raster;

struct ww_tally {
    ww_scope *scope;
    const ww_building *building;
    const ww_room_faces *faces;
    ww_record *elements[3]; // by kind
    ww_record *openings, *spaces;
    ww_span *near_openings; // for each face: a run of openings with all that it touches
    ww_raster *rasters;
    atomic_uchar *pixels;
};

typedef struct {
    bool is_hole;
    int32_t rim_of; // the nearest opening, or WW_NONE if none is near
} ww_spot;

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

ww_spot ww_spot_on(const ww_tally *tally, size_t face, ww_vec3 point);
ww_record *ww_record_of(const ww_tally *tally, ww_element element);
