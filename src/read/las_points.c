#include "read/las_points.h"

#include "base/array.h"

enum { BATCH = 1024 };

void ww_las_send(ww_las_output *output, const ww_las_point *points, size_t count) {
    ww_vec3 scale = output->header->scale, offset = output->header->offset;
    ww_vec3 scaled[BATCH];
    for (size_t first = 0; first < count; first += BATCH) {
        size_t size = WW_MIN(count - first, BATCH);
        for (size_t i = 0; i < size; i++) {
            ww_las_point point = points[first + i];
            scaled[i] =
                (ww_vec3){(int32_t)point.x * scale.x + offset.x, (int32_t)point.y * scale.y + offset.y,
                          (int32_t)point.z * scale.z + offset.z};
        }
        output->sink.add(output->sink.state, &(ww_batch){.points = scaled, .count = size});
    }
    output->sent += count;
    const ww_source *source = output->source;
    double done = (double)output->sent / (double)WW_MAX(output->header->point_count, 1);
    ww_progress(source->scope, source->progress_start + source->progress_share * done);
}
