// An E57 file as pages that each end in a checksum. Physical offsets count the checksums; logical ones do
// not.
#pragma once

#include "read/e57_crc.h"
#include "read/source.h"

enum { WW_E57_PAGE = 1024, WW_E57_PAYLOAD = 1020 };

typedef struct {
    ww_source *source;
    uint64_t size;                 // logical
    uint64_t xml_offset, xml_size; // physical and logical, as the header states them
    ww_crc32c crc;
} ww_e57_file;

// Reads and checks the header.
const ww_e57_file *ww_e57_open(ww_source *source);

// The logical offset of `physical`. Fails, naming `what`, unless `size` bytes are there.
uint64_t ww_e57_locate(const ww_e57_file *file, uint64_t physical, uint64_t size, const char *what);

static inline uint64_t ww_e57_physical(uint64_t logical) {
    return logical / WW_E57_PAYLOAD * WW_E57_PAGE + logical % WW_E57_PAYLOAD;
}

// Reads and verifies, from any thread. Fails through `scope`, naming `what`.
void ww_e57_read(ww_scope *scope, const ww_e57_file *file, uint64_t logical, uint8_t *bytes, size_t size,
                 const char *what);
