// Each stage's result as a coloured PLY file, in the scan's coordinates, for viewing.
#pragma once

#include "rooms/labels.h"
#include "solve/solve.h"

typedef struct {
    ww_scope *scope;
    const char *folder; // NULL: every call does nothing
    const ww_cloud *cloud;
} ww_dump;

// The segments' points with their normals, in a colour for each segment.
void ww_dump_segments(const ww_dump *dump, const char *name, const ww_segments *segments);
// A point with a normal for each pixel, in a colour for each label, or for each surface if `labels` is NULL.
// Filled pixels are darker.
void ww_dump_surfaces(const ww_dump *dump, const char *name, const ww_surfaces *surfaces,
                      const ww_labels *labels);
// The faces of the cells that favour a room, from red to green by their support.
void ww_dump_cells(const ww_dump *dump, const char *name, const ww_complex *complex, const ww_priors *priors);
void ww_dump_program(const ww_dump *dump, const char *name, const ww_complex *complex,
                     const ww_priors *priors, double alpha);
// The faces that bound rooms, in a colour for each label.
void ww_dump_rooms(const ww_dump *dump, const char *name, const ww_complex *complex,
                   const ww_labelling *labelling);
