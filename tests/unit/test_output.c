#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/output.h"
#include "support/files.h"

static void check(ww_scope *scope, void *path) {
    ww_output_check(scope, path);
}

static void make_folder(ww_scope *scope, void *path) {
    ww_output_make_folder(scope, path);
}

static void give_up_halfway(ww_scope *scope, void *path) {
    ww_output_add(ww_output_begin(scope, path), "half", 4);
    ww_fail(scope, WW_ERROR_CANCELLED, "cancelled");
}

static void write_over_the_limit(ww_scope *scope, void *path) {
    ww_output_write(scope, path, WW_NEW(scope, char, 2000), 2000);
}

SCOPED_TEST(replaces_only_when_finished) {
    const char *folder = scratch_folder(scope);
    const char *path = put_file(scope, folder, "model.ifc", "old", 3);
    assert_int_equal(chmod(path, 0640), 0);
    ww_output *output = ww_output_begin(scope, path);
    ww_output_add(output, "ne", 2);
    ww_output_add(output, "w", 1);
    assert_string_equal(file_text(scope, path), "old");
    ww_output_finish(output);
    assert_string_equal(file_text(scope, path), "new");
    assert_int_equal(entries_in(folder), 1);
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
}

SCOPED_TEST(a_failure_leaves_the_old_file_alone) {
    const char *folder = scratch_folder(scope);
    const char *path = put_file(scope, folder, "model.ifc", "old", 3);
    assert_fails(scope, give_up_halfway, path, WW_ERROR_CANCELLED, "cancelled");

    struct rlimit before;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &before), 0);
    assert_true(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, before.rlim_max}), 0);
    assert_fails(scope, write_over_the_limit, path, WW_ERROR_OUTPUT, "model.ifc': File too large");
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &before), 0);

    assert_string_equal(file_text(scope, path), "old");
    assert_int_equal(entries_in(folder), 1);
}

SCOPED_TEST(writes_through_a_link) {
    const char *folder = scratch_folder(scope);
    const char *target = put_file(scope, folder, "target", "old", 3);
    const char *link = ww_format(scope, "%s/link", folder);
    assert_int_equal(symlink("target", link), 0);
    ww_output_write(scope, link, "new", 3);
    assert_string_equal(file_text(scope, target), "new");
}

SCOPED_TEST(checks_without_a_trace) {
    const char *folder = scratch_folder(scope);
    ww_output_check(scope, ww_format(scope, "%s/model.ifc", folder));
    assert_int_equal(entries_in(folder), 0);
    assert_fails(scope, check, ww_format(scope, "%s/no/a.ifc", folder), WW_ERROR_OUTPUT,
                 "no/a.ifc': No such");
    assert_fails(scope, check, folder, WW_ERROR_OUTPUT, "Is a directory");
    assert_fails(scope, check, "", WW_ERROR_OUTPUT, "No such");
}

SCOPED_TEST(makes_nested_folders) {
    const char *nested = ww_format(scope, "%s/a/b/", scratch_folder(scope));
    ww_output_make_folder(scope, nested);
    ww_output_make_folder(scope, nested);
    assert_fails(scope, make_folder, put_file(scope, nested, "file", "", 0), WW_ERROR_OUTPUT,
                 "Not a directory");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(replaces_only_when_finished), cmocka_unit_test(a_failure_leaves_the_old_file_alone),
        cmocka_unit_test(writes_through_a_link), cmocka_unit_test(checks_without_a_trace),
        cmocka_unit_test(makes_nested_folders)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
