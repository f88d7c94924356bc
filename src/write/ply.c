// The cleaned cloud, with each point's room and its distance to the model.
#include "write/formats.h"
#include "write/little_endian.h"

enum { CHUNK_SIZE = 1 << 16 };

void ww_write_ply(ww_scope *scope, const ww_building *building, ww_output *out) {
    const ww_survey *survey = &building->survey;
    size_t kept = 0;
    for (size_t i = 0; i < survey->cloud.count; i++) {
        kept += survey->spaces[i] != WW_NONE;
    }
    ww_text *chunk = ww_text_create(scope);
    ww_text_printf(chunk,
                   "ply\nformat binary_little_endian 1.0\ncomment Wallwright\nelement vertex %zu\n"
                   "property double x\nproperty double y\nproperty double z\n"
                   "property int room\nproperty float distance\nend_header\n",
                   kept);
    for (size_t i = 0; i < survey->cloud.count; i++) {
        if (survey->spaces[i] == WW_NONE) {
            continue;
        }
        ww_vec3 point = ww_to_outer(&building->frame, ww_widen(survey->cloud.points[i]));
        ww_add_double(chunk, point.x);
        ww_add_double(chunk, point.y);
        ww_add_double(chunk, point.z);
        ww_add_uint32(chunk, (uint32_t)survey->spaces[i]);
        ww_add_float(chunk, survey->distances[i]);
        if (chunk->size >= CHUNK_SIZE) {
            ww_output_add(out, chunk->bytes, chunk->size);
            ww_text_clear(chunk);
        }
    }
    ww_output_add(out, chunk->bytes, chunk->size);
}
