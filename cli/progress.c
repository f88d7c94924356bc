#include "progress.h"

#include <stdio.h>
#include <unistd.h>

#include "endings.h"

enum { LINE_WIDTH = 32 };

static bool show_progress(void *user, const char *stage, double done) {
    progress_line *line = user;
    int percent = done > 0 ? (int)(100 * (done < 1 ? done : 1)) : 0;
    if (line->is_shown && (stage != line->stage || percent != line->percent)) {
        (void)fprintf(stderr, "\r%3d%% %-*s", percent, LINE_WIDTH - 5, stage);
        line->stage = stage;
        line->percent = percent;
    }
    return !was_interrupted();
}

void start_progress(progress_line *line, ww_options *options, bool is_quiet) {
    *line = (progress_line){.is_shown = !is_quiet && isatty(STDERR_FILENO)};
    ww_options_set_progress(options, show_progress, line);
    defer_interrupts();
}

void clear_progress(progress_line *line) {
    if (line->stage) {
        (void)fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
        line->stage = NULL;
    }
}
