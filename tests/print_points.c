// Writes the points of a scan to standard output as doubles, so that tests can compare each with another
// reader's. Usage: print_points FILE THREADS
#include <stdio.h>
#include <stdlib.h>

#include "read/read.h"

static void print_batch(void *state, const ww_batch *batch) {
    if (fwrite(batch->points, sizeof *batch->points, batch->count, stdout) != batch->count) {
        ww_fail(state, WW_ERROR_OUTPUT, "cannot write the points");
    }
}

static void print_scan(ww_scope *scope, void *data) {
    const char *path = data;
    ww_read_scans(scope, &path, 1, (ww_sink){.add = print_batch, .state = scope});
}

int main(int count, char **arguments) {
    if (count != 3) {
        fputs("Usage: print_points FILE THREADS\n", stderr);
        return EXIT_FAILURE;
    }
    ww_job job = {.threads = (int)strtol(arguments[2], NULL, 10)};
    ww_error error;
    if (ww_run(&job, print_scan, arguments[1], NULL, &error) != WW_OK) {
        fprintf(stderr, "%s\n", error.message);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
