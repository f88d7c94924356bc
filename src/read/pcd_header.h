// The header of a PCD file.
#pragma once

#include "read/scalar.h"
#include "read/table.h"

typedef enum { WW_PCD_ASCII, WW_PCD_BINARY, WW_PCD_COMPRESSED } ww_pcd_encoding;

typedef struct {
    ww_scalar_type type;
    size_t count;
    int column;             // among the values of a line of text
    size_t offset, padding; // the bytes before it in a record, and how many of those are padding
} ww_pcd_field;

typedef struct {
    ww_pcd_encoding encoding;
    uint64_t count; // as claimed
    ww_pcd_field fields[WW_TABLE_VALUES];
    ww_pcd_field end; // the place past the last field
    bool has_normals, has_station;
    ww_vec3 station;
} ww_pcd_header;

bool ww_is_pcd_header(ww_source *source);
// Leaves `source` at the first byte of the data.
ww_pcd_header ww_pcd_read_header(ww_source *source);
