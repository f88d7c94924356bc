// The points of a LAZ or COPC file.
#pragma once

#include "read/las_points.h"

// Decodes chunks in parallel, a bounded number at a time, and sends their points in the file's order.
void ww_laz_read_points(ww_las_output *output);
