#include "output.h"

#include <errno.h>
#include <string.h>

static void discard_draft(void *resource) {
    sim_output *output = resource;
    if (output->file) {
        fclose(output->file);
    }
    remove(output->draft);
}

sim_output *sim_output_open(ww_scope *scope, const char *path) {
    sim_output *output = WW_NEW(scope, sim_output, 1);
    *output = (sim_output){scope, NULL, path, ww_format(scope, "%s.part", path)};
    output->file = fopen(output->draft, "wb");
    sim_output_check(output, output->file != NULL);
    ww_defer(scope, discard_draft, output);
    return output;
}

void sim_output_check(const sim_output *output, bool succeeded) {
    if (!succeeded || (output->file && ferror(output->file))) {
        ww_fail(output->scope, WW_ERROR_OUTPUT, "cannot write %s: %s", output->path, strerror(errno));
    }
}

void sim_output_commit(sim_output *output) {
    sim_output_check(output, true);
    FILE *file = output->file;
    output->file = NULL;
    sim_output_check(output, fclose(file) == 0 && rename(output->draft, output->path) == 0);
}
