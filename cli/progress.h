// A line of progress on a terminal, and cancelling by Ctrl-C.
#pragma once

#include "wallwright.h"

typedef struct {
    bool is_shown;
    const char *stage; // NULL while nothing is shown
    int percent;
} progress_line;

// Makes `line` follow the work that `options` start.
void start_progress(progress_line *line, ww_options *options, bool is_quiet);
void clear_progress(progress_line *line);
