#include "read/las.h"

#include <inttypes.h>

#include "base/array.h"
#include "read/las_crs.h"
#include "read/las_points.h"
#include "read/laz/laz.h"

enum { BLOCK_BYTES = 1 << 18 };

bool ww_is_las(ww_source *source) {
    return ww_source_peek(source, 4) >= 4 && memcmp(source->next, "LASF", 4) == 0;
}

static uint64_t count_plain_points(const ww_source *source, const ww_las_header *header) {
    uint64_t room = (header->points_end - header->points_start) / header->point_size;
    if (header->point_count > room) {
        ww_source_fail(source,
                       "is cut off or damaged: its header counts %" PRIu64
                       " points, but they end at byte %" PRIu64 ", after %" PRIu64,
                       header->point_count, header->points_end, room);
    }
    // A writer that streams its points may never return to fill in the count.
    return header->point_count ? header->point_count : room;
}

static void read_plain_points(ww_las_output *output) {
    const ww_source *source = output->source;
    const ww_las_header *header = output->header;
    size_t size = header->point_size, most = BLOCK_BYTES / size;
    uint8_t *records = WW_NEW(source->scope, uint8_t, BLOCK_BYTES);
    ww_las_point *points = WW_NEW(source->scope, ww_las_point, most);
    while (output->sent < header->point_count) {
        size_t count = WW_MIN(header->point_count - output->sent, most);
        ww_source_read_at(source->scope, source, header->points_start + output->sent * size, records,
                          count * size, "the block of points");
        for (size_t i = 0; i < count; i++) {
            points[i] = ww_las_point_at(records + i * size);
        }
        ww_las_send(output, points, count);
    }
}

void ww_read_las(ww_source *source, ww_sink sink) {
    ww_las_header header = ww_las_read_header(source);
    ww_file_facts facts = ww_las_crs(source->scope, &header);
    facts.format = ww_format(source->scope, "%s 1.%d%s, point format %d",
                             header.is_compressed ? "LAZ" : "LAS", header.minor_version,
                             header.is_compressed && header.copc.bytes ? " (COPC)" : "", header.point_format);
    ww_sink_describe(sink, facts);
    ww_las_output output = {source, &header, sink, 0};
    if (header.is_compressed) {
        ww_laz_read_points(&output);
    } else {
        header.point_count = count_plain_points(source, &header);
        read_plain_points(&output);
    }
}
