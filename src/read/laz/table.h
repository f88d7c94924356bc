// Finds the chunks of a LAZ file.
#pragma once

#include "base/array.h"
#include "read/laz/chunk.h"

typedef struct {
    // None is empty. There are none if only decoding can tell where each ends.
    WW_ARRAY(ww_laz_chunk) chunks;
    uint64_t start, end; // of all chunks together
    bool end_is_known;   // otherwise the chunks may end sooner
} ww_laz_table;

// From the chunk table if that is there and agrees with the header, or else from the chunks themselves.
ww_laz_table ww_laz_find_chunks(const ww_source *source, const ww_las_header *header,
                                const ww_laz_layout *layout);
// Fails if points are left after `position`, where those that the header counts end.
void ww_laz_check_end(const ww_source *source, const ww_laz_layout *layout, const ww_laz_table *table,
                      uint64_t position);
