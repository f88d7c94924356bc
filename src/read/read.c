#include "read/read.h"

#include <errno.h>
#include <unistd.h>

#include "base/array.h"
#include "base/system.h"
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

static void read_scan(ww_source *source, ww_sink sink) {
    if (ww_source_ended(source)) {
        ww_source_fail(source, "is empty");
    }
    for (size_t i = 0; i < WW_COUNT_OF(readers); i++) {
        if (readers[i].recognise(source)) {
            readers[i].read(source, sink);
            return;
        }
    }
    ww_source_fail(source, "is not E57, LAS, LAZ, PLY, PCD, PTS, PTX or text with x, y and z on each line");
}

void ww_read_scans(ww_scope *scope, const char *const *paths, size_t count, ww_sink sink) {
    // A mistyped last name should not wait for the files before it.
    for (size_t i = 0; i < count; i++) {
        if (access(paths[i], R_OK) != 0) {
            ww_fail_on_file(scope, WW_ERROR_INPUT, "read", paths[i], errno);
        }
    }
    for (size_t i = 0; i < count; i++) {
        ww_scope *scratch = ww_scope_create(scope);
        ww_source *source = ww_source_open(scratch, paths[i]);
        source->progress_start = (double)i / (double)count;
        source->progress_share = 1 / (double)count;
        read_scan(source, sink);
        ww_scope_destroy(scratch);
    }
}
