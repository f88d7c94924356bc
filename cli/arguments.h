// The arguments of a command.
#pragma once

#include "wallwright.h"

typedef struct {
    const char **scans; // with room for every argument
    size_t scan_count;
    const char **outputs; // likewise
    size_t output_count;
    const char *port; // NULL unless given
    ww_options *options;
    bool wants_help, wants_json;
} arguments;

// `words` ends with NULL.
ww_status parse_arguments(char **words, arguments *parsed, ww_error *error);

ww_status usage_error(ww_error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool is_help_flag(const char *word);
