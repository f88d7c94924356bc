// The room schedule, as RFC 4180 has it.
#include <string.h>

#include "write/formats.h"
#include "write/schedule.h"
#include "write/wording.h"

// A spreadsheet would run it as a formula, even in quotes.
static bool looks_like_formula(const char *text) {
    text += strspn(text, " \t\r\n");
    return *text && strchr("=+-@", *text);
}

static void add_quoted(ww_text *out, const char *text) {
    ww_text_add(out, looks_like_formula(text) ? "\"'" : "\"");
    for (const char *at = ww_valid_text(out->scope, text); *at; at++) {
        ww_text_add_bytes(out, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
    }
    ww_text_add(out, "\"");
}

static void end_cell(ww_text *out, size_t column) {
    ww_text_add(out, column + 1 < WW_SCHEDULE_COLUMNS ? "," : "\r\n");
}

void ww_write_csv(ww_scope *scope, const ww_building *building, ww_text *out) {
    ww_text_add(out, "\uFEFF"); // without which spreadsheets guess the encoding
    for (size_t c = 0; c < WW_SCHEDULE_COLUMNS; c++) {
        ww_text_add(out, ww_schedule_columns[c].key);
        end_cell(out, c);
    }
    const ww_schedule_row *rows = ww_schedule_of(scope, building);
    for (size_t r = 0; r < building->space_count; r++) {
        for (size_t c = 0; c < WW_SCHEDULE_COLUMNS; c++) {
            (ww_schedule_columns[c].is_number ? ww_text_add : add_quoted)(out, rows[r].cells[c]);
            end_cell(out, c);
        }
    }
}
