#include "read/read.h"

#include <errno.h>
#include <unistd.h>

#include "base/array.h"
#include "base/system.h"
#include "read/e57.h"
#include "read/las.h"
#include "read/ply.h"

static const struct {
    bool (*recognise)(ww_source *source);
    void (*read)(ww_source *source, ww_sink sink);
} readers[] = {
    {ww_is_e57, ww_read_e57},
    {ww_is_las, ww_read_las},
    {ww_is_ply, ww_read_ply},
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
    if (ww_source_peek(source, 2) >= 2 &&
        (memcmp(source->next, "\xff\xfe", 2) == 0 || memcmp(source->next, "\xfe\xff", 2) == 0)) {
        ww_source_fail(source, "is UTF-16 text: save it as UTF-8 or ASCII");
    }
    ww_source_fail(source, "is not a PLY file");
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
