// From the integers that LAS stores to the sink.
#pragma once

#include "read/las_bytes.h"
#include "read/las_header.h"
#include "read/sink.h"

// Two's complement, kept unsigned because LAZ's sums wrap around.
typedef struct {
    uint32_t x, y, z;
} ww_las_point;

static inline ww_las_point ww_las_point_at(const uint8_t *record) {
    return (ww_las_point){ww_las_u32(record), ww_las_u32(record + 4), ww_las_u32(record + 8)};
}

typedef struct {
    const ww_source *source;
    const ww_las_header *header;
    ww_sink sink;
    uint64_t sent;
} ww_las_output;

// Applies the header's scale and offset, and reports progress.
void ww_las_send(ww_las_output *output, const ww_las_point *points, size_t count);
