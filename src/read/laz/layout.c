#include "read/laz/layout.h"

#include <inttypes.h>

#include "base/array.h"
#include "read/las_bytes.h"

enum { AT_CODER = 2, AT_CHUNK_POINTS = 12, AT_ITEM_COUNT = 32, AT_ITEMS = 34, ITEM_SIZE = 6 };
enum { UNCHUNKED = 1, LAYERED = 3 };
// Each byte of a point needs a model of its own.
enum { LARGEST_POINT = 4096 };

// A size or a number of layers of 0 stands for one for each byte.
static const struct {
    uint8_t size, layers, oldest, newest;
} kinds[] = {
    [WW_LAZ_EXTRA_BYTES] = {0, 0, 1, 2},
    [WW_LAZ_POINT] = {20, 0, 1, 2},
    [WW_LAZ_TIME] = {8, 0, 1, 2},
    [WW_LAZ_COLOUR] = {6, 0, 1, 2},
    // There is one coding, which some writers call version 2.
    [WW_LAZ_WAVE] = {29, 0, 1, 2},
    // LASzip reads version 2 of these as version 3.
    [WW_LAZ_LAYERED_POINT] = {30, 9, 2, 4},
    [WW_LAZ_LAYERED_COLOUR] = {6, 1, 2, 4},
    [WW_LAZ_LAYERED_COLOUR_INFRARED] = {8, 2, 2, 4},
    [WW_LAZ_LAYERED_WAVE] = {29, 1, 2, 4},
    [WW_LAZ_LAYERED_EXTRA_BYTES] = {0, 0, 2, 4},
};

static void add_item(const ww_source *source, ww_laz_layout *layout, const uint8_t *fields, bool is_layered) {
    uint32_t type = ww_las_u16(fields), size = ww_las_u16(fields + 2), version = ww_las_u16(fields + 4);
    if (type >= WW_COUNT_OF(kinds) || version == 0 || version < kinds[type].oldest ||
        version > kinds[type].newest) {
        ww_source_fail(source,
                       "cannot be decompressed: its LASzip record names the unknown item %" PRIu32
                       ", version %" PRIu32,
                       type, version);
    }
    bool has_coordinates = type == WW_LAZ_POINT || type == WW_LAZ_LAYERED_POINT;
    if ((kinds[type].size && size != kinds[type].size) || (type >= WW_LAZ_LAYERED_POINT) != is_layered ||
        has_coordinates != (layout->item_count == 0)) {
        ww_source_fail(source, "is damaged: item %zu of its LASzip record has the wrong type or size",
                       layout->item_count + 1);
    }
    layout->items[layout->item_count++] = (ww_laz_item){type, size, version};
    layout->point_size += size;
    if (is_layered) {
        layout->layer_count += kinds[type].layers ? kinds[type].layers : size;
    }
}

ww_laz_layout ww_laz_read_layout(const ww_source *source, const ww_las_header *header) {
    const uint8_t *fields = header->laszip.bytes;
    if (!fields) {
        ww_source_fail(source,
                       "is damaged: its header marks the points as compressed, but it has no LASzip record");
    }
    size_t count = header->laszip.size < AT_ITEMS ? 0 : ww_las_u16(fields + AT_ITEM_COUNT);
    if (count == 0 || count > WW_LAZ_MOST_ITEMS || header->laszip.size < AT_ITEMS + count * ITEM_SIZE) {
        ww_source_fail(source, "is damaged: its LASzip record has no valid list of items");
    }
    int compressor = ww_las_u16(fields), coder = ww_las_u16(fields + AT_CODER);
    if (compressor < UNCHUNKED || compressor > LAYERED || coder != 0) {
        ww_source_fail(source,
                       "cannot be decompressed: its LASzip record names the unknown compressor %d, coder %d",
                       compressor, coder);
    }
    uint32_t chunk_points = ww_las_u32(fields + AT_CHUNK_POINTS);
    ww_laz_layout layout = {.is_chunked = compressor != UNCHUNKED,
                            .chunk_points = chunk_points == UINT32_MAX ? 0 : chunk_points};
    for (size_t i = 0; i < count; i++) {
        add_item(source, &layout, fields + AT_ITEMS + i * ITEM_SIZE, compressor == LAYERED);
    }
    if (layout.point_size != header->point_size) {
        ww_source_fail(source,
                       "is damaged: a point has %zu bytes by its header, and %zu by its LASzip record",
                       header->point_size, layout.point_size);
    }
    if (layout.point_size > LARGEST_POINT) {
        ww_source_fail(source, "has compressed points of %zu bytes by its header, and the limit is %d",
                       layout.point_size, LARGEST_POINT);
    }
    return layout;
}
