#include "support/files.h"

#include <dirent.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

static void remove_tree(void *folder) {
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_folder(ww_scope *scope) {
    const char *parent = getenv("TMPDIR");
    char *folder = ww_format(scope, "%s/wallwright-test-XXXXXX", parent ? parent : "/tmp");
    assert_non_null(mkdtemp(folder));
    ww_defer(scope, remove_tree, folder);
    return folder;
}

const char *put_file(ww_scope *scope, const char *folder, const char *name, const void *bytes, size_t size) {
    const char *path = ww_format(scope, "%s/%s", folder, name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return path;
}

const char *file_text(ww_scope *scope, const char *path) {
    char *text = WW_NEW(scope, char, 4097);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    text[fread(text, 1, 4096, file)] = '\0';
    assert_int_equal(fclose(file), 0);
    return text;
}

size_t entries_in(const char *folder) {
    DIR *listing = opendir(folder);
    assert_non_null(listing);
    size_t count = 0;
    while (listing && readdir(listing)) {
        count++;
    }
    assert_true(listing && closedir(listing) == 0);
    return count - 2;
}

void assert_fails(ww_scope *scope, ww_scope_fn *body, const void *data, ww_status status,
                  const char *phrase) {
    ww_error error;
    if (ww_try(scope, body, (void *)data, &error) != status || !strstr(error.message, phrase)) {
        fail_msg("expected status %d and \"%s\", got %d and \"%s\"", status, phrase, error.status,
                 error.message);
    }
}
