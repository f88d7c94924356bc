#include "progress.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

enum { LINE_WIDTH = 32 };

static atomic_bool interrupted;

static void note_interrupt(int signal_number) {
    (void)signal_number;
    interrupted = true;
}

bool was_interrupted(void) {
    return interrupted;
}

static bool show_progress(void *user, const char *stage, double done) {
    progress_line *line = user;
    int percent = done > 0 ? (int)(100 * (done < 1 ? done : 1)) : 0;
    if (line->on_terminal && (stage != line->stage || percent != line->percent)) {
        (void)fprintf(stderr, "\r%3d%% %-*s", percent, LINE_WIDTH - 5, stage);
        line->stage = stage;
        line->percent = percent;
    }
    return !interrupted;
}

void start_progress(progress_line *line, ww_options *options) {
    *line = (progress_line){.on_terminal = isatty(STDERR_FILENO)};
    ww_options_set_progress(options, show_progress, line);
    // A second Ctrl-C ends the process at once. A shell's background jobs go on ignoring the signal.
    struct sigaction action;
    if (sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
        action.sa_handler = note_interrupt;
        action.sa_flags = (int)SA_RESETHAND;
        sigaction(SIGINT, &action, NULL);
    }
}

void clear_progress(progress_line *line) {
    if (line->stage) {
        (void)fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
        line->stage = NULL;
    }
}
