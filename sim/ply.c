#include "ply.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "base/text.h"

static void check_spool(const sim_ply *ply, bool succeeded) {
    if (!succeeded) {
        ww_fail(ply->scope, WW_ERROR_OUTPUT, "cannot keep the points in a temporary file: %s",
                strerror(errno));
    }
}

static void close_spool(void *spool) {
    fclose(spool);
}

sim_ply sim_ply_begin(ww_scope *scope, const char *path, ww_frame pose, bool normals) {
    // Floats lose a tenth of a millimetre from about a kilometre out.
    bool doubles = ww_length(pose.origin) > 1000;
    ww_output *output = ww_output_begin(scope, path);
    sim_ply ply = {scope, output, tmpfile(), pose, normals, doubles, 0};
    check_spool(&ply, ply.spool != NULL);
    ww_defer(scope, close_spool, ply.spool);
    return ply;
}

static void write_vector(const sim_ply *ply, ww_vec3 vector, bool doubles) {
    ww_vec3f narrow = ww_narrow(vector);
    check_spool(ply, doubles ? fwrite(&vector, sizeof vector, 1, ply->spool)
                             : fwrite(&narrow, sizeof narrow, 1, ply->spool));
}

void sim_ply_add(sim_ply *ply, ww_vec3 point, ww_vec3 normal) {
    write_vector(ply, ww_to_outer(&ply->pose, point), ply->doubles);
    if (ply->normals) {
        write_vector(ply, ww_direction_to_outer(&ply->pose, normal), false);
    }
    ply->count++;
}

static void write_header(const sim_ply *ply) {
    const char *order = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "big" : "little";
    const char *type = ply->doubles ? "double" : "float";
    ww_text *header = ww_text_create(ply->scope);
    ww_text_printf(header, "ply\nformat binary_%s_endian 1.0\ncomment simulated by wallwright-sim\n", order);
    ww_text_printf(header, "element vertex %" PRIu64 "\n", ply->count);
    ww_text_printf(header, "property %s x\nproperty %s y\nproperty %s z\n", type, type, type);
    if (ply->normals) {
        ww_text_add(header, "property float nx\nproperty float ny\nproperty float nz\n");
    }
    ww_text_add(header, "end_header\n");
    ww_output_add(ply->output, header->bytes, header->size);
}

void sim_ply_finish(sim_ply *ply) {
    write_header(ply);
    check_spool(ply, fseek(ply->spool, 0, SEEK_SET) == 0);
    char block[1 << 16];
    for (size_t size = 0; (size = fread(block, 1, sizeof block, ply->spool)) > 0;) {
        ww_output_add(ply->output, block, size);
    }
    check_spool(ply, !ferror(ply->spool));
    ww_output_finish(ply->output);
}
