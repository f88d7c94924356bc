#include "read/e57_pages.h"

#include <inttypes.h>
#include <string.h>

#include "base/array.h"

enum { HEADER_SIZE = 48, PAGES_AT_ONCE = 32 };

// A fuzzer would never get past them.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
enum { IGNORES_CHECKSUMS = 1 };
#else
enum { IGNORES_CHECKSUMS = 0 };
#endif

static bool is_intact(const ww_e57_file *file, const uint8_t *page) {
    // The checksum is the format's only big-endian number.
    const uint8_t *end = page + WW_E57_PAYLOAD;
    uint32_t stored = (uint32_t)end[0] << 24 | (uint32_t)end[1] << 16 | (uint32_t)end[2] << 8 | end[3];
    return stored == ww_crc32c_of(&file->crc, page, WW_E57_PAYLOAD) || IGNORES_CHECKSUMS;
}

void ww_e57_read(ww_scope *scope, const ww_e57_file *file, uint64_t logical, uint8_t *bytes, size_t size,
                 const char *what) {
    uint8_t pages[PAGES_AT_ONCE][WW_E57_PAGE];
    uint64_t offset = logical / WW_E57_PAYLOAD * WW_E57_PAGE;
    size_t skipped = logical % WW_E57_PAYLOAD;
    while (size > 0) {
        size_t count = WW_MIN((skipped + size - 1) / WW_E57_PAYLOAD + 1, PAGES_AT_ONCE);
        ww_source_read_at(scope, file->source, offset, pages, count * WW_E57_PAGE, what);
        for (size_t i = 0; i < count; i++, offset += WW_E57_PAGE) {
            if (!is_intact(file, pages[i])) {
                ww_fail(scope, WW_ERROR_INPUT,
                        "'%s' is damaged: the page at byte %" PRIu64 ", in %s, fails its checksum",
                        file->source->path, offset, what);
            }
            size_t taken = WW_MIN(size, WW_E57_PAYLOAD - skipped);
            memmove(bytes, pages[i] + skipped, taken);
            bytes += taken;
            size -= taken;
            skipped = 0;
        }
    }
}

uint64_t ww_e57_locate(const ww_e57_file *file, uint64_t physical, uint64_t size, const char *what) {
    uint64_t logical = physical / WW_E57_PAGE * WW_E57_PAYLOAD + physical % WW_E57_PAGE;
    if (logical > file->size || size > file->size - logical) {
        ww_source_fail(file->source, "is damaged: %s at byte %" PRIu64 " runs past its end", what, physical);
    }
    if (logical < HEADER_SIZE || physical % WW_E57_PAGE >= WW_E57_PAYLOAD) {
        ww_source_fail(file->source, "is damaged: %s cannot start at byte %" PRIu64, what, physical);
    }
    return logical;
}

const ww_e57_file *ww_e57_open(ww_source *source) {
    ww_e57_file *file = WW_NEW(source->scope, ww_e57_file, 1);
    file->source = source;
    ww_crc32c_prepare(&file->crc);
    uint8_t header[HEADER_SIZE];
    ww_e57_read(source->scope, file, 0, header, sizeof header, "the E57 header");
    uint64_t version = ww_e57_u64(header + 8);
    uint64_t stated_size = ww_e57_u64(header + 16);
    uint64_t page_size = ww_e57_u64(header + 40);
    if ((uint32_t)version > 1) {
        ww_source_fail(source, "is E57 version %" PRIu32 ", and only version 1 can be read",
                       (uint32_t)version);
    }
    if (page_size != WW_E57_PAGE) {
        ww_source_fail(source, "is damaged: its header gives pages of %" PRIu64 " bytes, not %d", page_size,
                       WW_E57_PAGE);
    }
    if (stated_size > source->size) {
        ww_source_fail(source,
                       "is cut off: it ends at byte %" PRIu64 " of the %" PRIu64 " that its header gives",
                       source->size, stated_size);
    }
    file->size = source->size / WW_E57_PAGE * WW_E57_PAYLOAD;
    file->xml_offset = ww_e57_u64(header + 24);
    file->xml_size = ww_e57_u64(header + 32);
    return file;
}
