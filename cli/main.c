// The wallwright command. Its exit status is a ww_status.
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "arguments.h"
#include "help.h"
#include "json_summary.h"
#include "progress.h"
#include "server.h"
#include "summary.h"

static bool is_same_file(const char *first, const char *second) {
    struct stat a;
    struct stat b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

// The next run would read such an output as a scan, and this one might replace a scan with it.
static bool would_join_folder(const char *output, const char *folder) {
    const char *dot = strrchr(output, '.');
    char parent[PATH_MAX];
    (void)snprintf(parent, sizeof parent, "%s", output);
    return dot && (strcasecmp(dot, ".ply") == 0 || strcasecmp(dot, ".csv") == 0) &&
           is_same_file(dirname(parent), folder); // NOLINT(concurrency-mt-unsafe): one thread so far
}

static ww_status check_outputs(const arguments *parsed, ww_error *error) {
    for (size_t i = 0; i < parsed->output_count; i++) {
        const char *output = parsed->outputs[i];
        for (size_t s = 0; s < parsed->scan_count; s++) {
            if (is_same_file(output, parsed->scans[s])) {
                return usage_error(error, "the output '%s' would replace a scan", output);
            }
            if (would_join_folder(output, parsed->scans[s])) {
                return usage_error(error, "the output '%s' would pass for a scan; write it to another folder",
                                   output);
            }
        }
        if (ww_check_output(output, error) != WW_OK) {
            return error->status;
        }
    }
    return WW_OK;
}

static ww_status reconstruct(const arguments *parsed, ww_error *error) {
    if (parsed->scan_count == 0 || parsed->output_count == 0) {
        return usage_error(error, "name %s: wallwright reconstruct SCAN... -o MODEL.ifc",
                           parsed->scan_count == 0 ? "a scan" : "the output");
    }
    if (check_outputs(parsed, error) != WW_OK) {
        return error->status;
    }
    progress_line line;
    start_progress(&line, parsed->options);
    ww_model *model = NULL;
    ww_status status = ww_reconstruct(parsed->scans, parsed->scan_count, parsed->options, &model, error);
    clear_progress(&line);
    if (was_interrupted()) {
        *error = (ww_error){WW_ERROR_CANCELLED, "interrupted; no model was written"};
        status = error->status;
    }
    for (size_t i = 0; i < parsed->output_count && status == WW_OK; i++) {
        status = ww_model_write(model, parsed->outputs[i], error);
    }
    if (status == WW_OK && !parsed->wants_json) {
        print_summary(model, parsed->outputs, parsed->output_count);
    } else if (status == WW_OK && !print_json_summary(model, parsed->outputs, parsed->output_count)) {
        *error = (ww_error){WW_ERROR_MEMORY, "out of memory"};
        status = error->status;
    }
    ww_model_destroy(model);
    return status;
}

static ww_status info(const arguments *parsed, ww_error *error) {
    if (parsed->scan_count != 1 || parsed->output_count > 0) {
        return usage_error(error, "name one file and no output: wallwright info FILE [--json]");
    }
    progress_line line;
    start_progress(&line, parsed->options);
    char *text = NULL;
    ww_status status = ww_describe(parsed->scans[0], parsed->options, parsed->wants_json, &text, error);
    clear_progress(&line);
    if (status == WW_OK && (fputs(text, stdout) < 0 || fflush(stdout) != 0)) {
        *error = (ww_error){WW_ERROR_OUTPUT, "cannot write to standard output"};
        status = error->status;
    }
    free(text);
    return status;
}

static ww_status edit(const arguments *parsed, ww_error *error) {
    if (parsed->scan_count == 0 || parsed->output_count > 0 || parsed->wants_json) {
        return usage_error(error, "name a scan and no output: wallwright edit SCAN... [--edits FILE]");
    }
    const char *digits = parsed->port ? parsed->port : "0";
    long port = strtol(digits, NULL, 10);
    if (digits[strspn(digits, "0123456789")] || port > 65535) {
        return usage_error(error, "option 'port' takes a whole number from 0 to 65535, not '%s'", digits);
    }
    return serve_editor(parsed->scans, parsed->scan_count, parsed->options, (int)port, error);
}

typedef ww_status command_fn(const arguments *parsed, ww_error *error);

static ww_status run_command(command_fn *command, size_t count, char **words, ww_error *error) {
    arguments parsed = {.scans = calloc(count + 1, sizeof(const char *)),
                        .outputs = calloc(count + 1, sizeof(const char *)),
                        .options = ww_options_create()};
    *error = (ww_error){WW_ERROR_MEMORY, "out of memory"};
    ww_status status = parsed.scans && parsed.outputs && parsed.options
                           ? parse_arguments(words, &parsed, error)
                           : error->status;
    if (status == WW_OK && parsed.wants_help) {
        print_help(stdout);
    } else if (status == WW_OK && parsed.port && command != edit) {
        status = usage_error(error, "'--port' belongs to 'wallwright edit'");
    } else if (status == WW_OK) {
        status = command(&parsed, error);
    }
    ww_options_destroy(parsed.options);
    free(parsed.scans);
    free(parsed.outputs);
    return status;
}

static ww_status run(int count, char **words, ww_error *error) {
    if (count < 2) {
        return usage_error(error, "name a command: wallwright reconstruct SCAN... -o MODEL.ifc, or --help");
    }
    if (strcmp(words[1], "reconstruct") == 0) {
        return run_command(reconstruct, (size_t)count - 2, words + 2, error);
    }
    if (strcmp(words[1], "edit") == 0) {
        return run_command(edit, (size_t)count - 2, words + 2, error);
    }
    if (strcmp(words[1], "info") == 0) {
        return run_command(info, (size_t)count - 2, words + 2, error);
    }
    if (is_help_flag(words[1])) {
        print_help(stdout);
        return WW_OK;
    }
    if (strcmp(words[1], "--version") == 0) {
        printf("wallwright %s\n", ww_version());
        return WW_OK;
    }
    return usage_error(error, "there is no command '%s'; see 'wallwright --help'", words[1]);
}

int main(int count, char **words) {
    // A limit on file size then fails the write, with a message and no stray temporary file.
    (void)signal(SIGXFSZ, SIG_IGN);
    ww_error error;
    ww_status status = run(count, words, &error);
    if (status != WW_OK) {
        (void)fprintf(stderr, "wallwright: %s.\n", error.message);
    }
    if (status == WW_ERROR_CANCELLED) {
        // Ending by the signal tells a shell to stop its loop too.
        (void)signal(SIGINT, SIG_DFL);
        (void)raise(SIGINT);
    }
    return (int)status;
}
