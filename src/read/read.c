#include "read/read.h"

#include <string.h>

#include "base/array.h"
#include "read/e57.h"
#include "read/las.h"
#include "read/pcd.h"
#include "read/ply.h"
#include "read/ptx.h"
#include "read/xyz.h"

static const struct {
    bool (*recognise)(ww_source *source);
    void (*read)(ww_source *source, ww_sink sink);
} readers[] = {
    {ww_is_e57, ww_read_e57},
    {ww_is_las, ww_read_las},
    {ww_is_ply, ww_read_ply},
    {ww_is_pcd, ww_read_pcd},
    {ww_is_ptx, ww_read_ptx},
    // Last, as it takes any text with rows of numbers.
    {ww_is_xyz, ww_read_xyz},
};

// Formats whose makers do not describe them.
static const struct {
    const char *extensions, *name;
} closed_formats[] = {
    {" rcp rcs ", "Autodesk ReCap"}, {" fls fws lsproj ", "FARO"}, {" lgs lgsx imp blk ", "Leica"},
    {" zfs zfprj ", "Z+F"},          {" rxp rdbx rsp ", "RIEGL"},  {" tzf rwp tdx ", "Trimble"},
    {" pod ", "Bentley Pointools"},  {" cl3 clr ", "Topcon"},
};

// `extensions` are in lower case, each between two spaces.
static bool has_extension(const char *path, const char *extensions) {
    const char *dot = strrchr(path, '.');
    size_t length = dot ? strcspn(dot + 1, "/") : 0;
    char word[16] = " ";
    if (length == 0 || length + 3 > sizeof word || dot[1 + length + strspn(dot + 1 + length, "/")]) {
        return false;
    }
    for (size_t i = 1; i <= length; i++) {
        word[i] = (char)(dot[i] >= 'A' && dot[i] <= 'Z' ? dot[i] - 'A' + 'a' : dot[i]);
    }
    word[length + 1] = ' ';
    return strstr(extensions, word) != NULL;
}

void ww_refuse_closed_format(ww_scope *scope, const char *path) {
    for (size_t i = 0; i < WW_COUNT_OF(closed_formats); i++) {
        if (has_extension(path, closed_formats[i].extensions)) {
            ww_fail(scope, WW_ERROR_INPUT,
                    "'%s' is in a closed format of %s: export it as E57 from the program that made it", path,
                    closed_formats[i].name);
        }
    }
}

static int find_reader(ww_source *source) {
    for (size_t i = 0; i < WW_COUNT_OF(readers) && !ww_source_ended(source); i++) {
        if (readers[i].recognise(source)) {
            return (int)i;
        }
    }
    return WW_NONE;
}

static bool has_signature(int reader) {
    return reader != WW_NONE && readers[reader].read != ww_read_xyz;
}

bool ww_is_meant_as_scan(ww_scope *scope, const char *path) {
    if (has_extension(path, " e57 las laz ply pcd pts ptx xyz ")) {
        return true;
    }
    ww_scope *scratch = ww_scope_create(scope);
    int reader = find_reader(ww_source_open(scratch, path));
    ww_scope_destroy(scratch);
    // Logs, meshes and drawings have rows of numbers too.
    return has_signature(reader) ||
           (reader != WW_NONE && has_extension(path, " txt csv tsv asc xyzn xyzrgb "));
}

void ww_read_scan(ww_scope *scope, const char *const *paths, size_t count, size_t index, ww_sink sink) {
    ww_scope *scratch = ww_scope_create(scope);
    ww_source *source = ww_source_open(scratch, paths[index]);
    source->progress_start = (double)index / (double)count;
    source->progress_share = 1 / (double)count;
    int reader = find_reader(source);
    if (!has_signature(reader)) {
        ww_refuse_closed_format(scope, source->path);
    }
    if (reader == WW_NONE) {
        ww_source_fail(source,
                       ww_source_ended(source)
                           ? "is empty"
                           : "is not E57, LAS, LAZ, PLY, PCD, PTS, PTX or text with x, y and z on each line");
    }
    readers[reader].read(source, sink);
    ww_scope_destroy(scratch);
}

void ww_read_scans(ww_scope *scope, const char *const *paths, size_t count, ww_sink sink) {
    for (size_t i = 0; i < count; i++) {
        ww_read_scan(scope, paths, count, i, sink);
    }
}
