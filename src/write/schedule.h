// The room schedule as a table, for the spreadsheet and the report.
#pragma once

#include "model/model.h"

enum { WW_SCHEDULE_COLUMNS = 12 };

typedef struct {
    const char *key, *heading;
    bool is_number;
} ww_schedule_column;

// A cell is empty where nothing was measured.
typedef struct {
    const char *cells[WW_SCHEDULE_COLUMNS];
} ww_schedule_row;

extern const ww_schedule_column ww_schedule_columns[WW_SCHEDULE_COLUMNS];

// One row for each space.
ww_schedule_row *ww_schedule_of(ww_scope *scope, const ww_building *building);
