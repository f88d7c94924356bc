// Fails the library's own allocations, one at a time. Usage: test_exhaustion [TRIALS]
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "support/files.h"
#include "support/simulation.h"

static long trials = 40;
static atomic_long made, doomed = -1;

static bool is_granted(void) {
    return atomic_fetch_add(&made, 1) != doomed;
}

// The linker sends the library's calls here.
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size) {
    return is_granted() ? __real_malloc(size) : NULL;
}

void *__wrap_calloc(size_t count, size_t size) {
    return is_granted() ? __real_calloc(count, size) : NULL;
}

void *__wrap_realloc(void *block, size_t size) {
    return is_granted() ? __real_realloc(block, size) : NULL;
}

typedef ww_status attempt_fn(void *data, ww_error *error);

// Takes the first allocations in turn, since those are few and unlike each other, and then some of the rest.
static void starve(attempt_fn *attempt, void *data, long count) {
    ww_error error;
    made = 0;
    assert_int_equal(attempt(data, &error), WW_OK);
    long needed = made;
    for (long trial = 0; trial < WW_MIN(count, needed); trial++) {
        made = 0;
        doomed = trial < count / 4 ? trial : (long)(ww_hash((uint64_t)trial) % (uint64_t)needed);
        ww_status status = attempt(data, &error);
        doomed = -1;
        assert_int_equal(status, WW_ERROR_MEMORY);
        assert_non_null(strstr(error.message, "out of memory"));
    }
}

typedef struct {
    simulation scan;
    ww_options *options;
    ww_model *model;
    const char *folder, *path;
    uint64_t before;
} subject;

// On one thread, the allocations come in one order.
static subject two_rooms(ww_scope *scope) {
    subject test = {simulate(scope, sim_build_two_rooms, 1, 0.06),
                    .options = options_of(scope, (const char *[]){"threads", "1", NULL})};
    test.model = model_of(scope, test.scan.points.items, test.scan.points.count, test.options);
    return test;
}

static ww_status reconstruct(void *data, ww_error *error) {
    const subject *test = data;
    ww_model *model = NULL;
    ww_status status = ww_reconstruct_points((const double *)test->scan.points.items, NULL,
                                             test->scan.points.count, test->options, &model, error);
    assert_true((status == WW_OK) == (model != NULL));
    ww_model_destroy(model);
    return status;
}

SCOPED_TEST(a_reconstruction_gives_no_model) {
    subject test = two_rooms(scope);
    starve(reconstruct, &test, trials);
}

static ww_status edit(void *data, ww_error *error) {
    const subject *test = data;
    const char *edits =
        "{\"version\": 1, \"edits\": [{\"kind\": \"add_wall\", \"from\": [2, 0], \"to\": [2, 4], "
        "\"z\": [0, 2.6], \"thickness\": 0.2}]}";
    ww_status status = ww_model_edit(test->model, edits, NULL, error);
    long count = made;
    doomed = -1;
    if (status == WW_OK) {
        assert_int_equal(ww_model_edit(test->model, NULL, NULL, NULL), WW_OK);
    }
    assert_int_equal(fingerprint(test->model, "json", NULL), test->before);
    made = count;
    return status;
}

SCOPED_TEST(an_edit_leaves_the_model_as_it_was) {
    subject test = two_rooms(scope);
    test.before = fingerprint(test.model, "json", NULL);
    starve(edit, &test, trials);
}

static ww_status write_over(void *data, ww_error *error) {
    const subject *test = data;
    FILE *file = fopen(test->path, "w+");
    assert_true(fputs("old", file) >= 0 && fclose(file) == 0);
    ww_status status = ww_model_write(test->model, test->path, error);
    char text[8] = "";
    file = fopen(test->path, "r");
    assert_true(fread(text, 1, sizeof text - 1, file) > 0 && fclose(file) == 0);
    assert_true((strcmp(text, "old") == 0) == (status != WW_OK));
    assert_int_equal(entries_in(test->folder), 1);
    return status;
}

SCOPED_TEST(a_write_leaves_the_old_file) {
    subject test = two_rooms(scope);
    const char *extensions[] = {"ifc", "glb", "obj", "svg", "dxf", "json", "csv", "ply", "html"};
    for (size_t i = 0; i < WW_COUNT_OF(extensions); i++) {
        test.folder = scratch_folder(scope);
        test.path = ww_format(scope, "%s/model.%s", test.folder, extensions[i]);
        starve(write_over, &test, 2 * trials);
    }
}

int main(int count, char **arguments) {
    trials = count == 2 ? strtol(arguments[1], NULL, 10) : trials;
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_reconstruction_gives_no_model),
                                       cmocka_unit_test(an_edit_leaves_the_model_as_it_was),
                                       cmocka_unit_test(a_write_leaves_the_old_file)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
