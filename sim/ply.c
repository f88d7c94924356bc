#include "ply.h"

#include <inttypes.h>

// The comment is padded so that the header keeps its length when the final count goes in.
static void write_header(const sim_ply *ply) {
    FILE *file = ply->output->file;
    const char *order = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "big" : "little";
    const char *type = ply->doubles ? "double" : "float";
    int digits = snprintf(NULL, 0, "%" PRIu64, ply->count);
    fprintf(file, "ply\nformat binary_%s_endian 1.0\ncomment simulated by wallwright-sim%*s\n", order,
            20 - digits, "");
    fprintf(file, "element vertex %" PRIu64 "\n", ply->count);
    fprintf(file, "property %s x\nproperty %s y\nproperty %s z\n", type, type, type);
    if (ply->normals) {
        fputs("property float nx\nproperty float ny\nproperty float nz\n", file);
    }
    fputs("end_header\n", file);
}

sim_ply sim_ply_open(ww_scope *scope, const char *path, ww_frame pose, bool normals) {
    // Floats lose a tenth of a millimetre from about a kilometre out.
    sim_ply ply = {sim_output_open(scope, path), pose, normals, ww_length(pose.origin) > 1000, 0};
    write_header(&ply);
    return ply;
}

static void write_vector(const sim_ply *ply, ww_vec3 vector, bool doubles) {
    ww_vec3f narrow = ww_narrow(vector);
    size_t written = doubles ? fwrite(&vector, sizeof vector, 1, ply->output->file)
                             : fwrite(&narrow, sizeof narrow, 1, ply->output->file);
    if (written != 1) {
        sim_output_check(ply->output, false);
    }
}

void sim_ply_add(sim_ply *ply, ww_vec3 point, ww_vec3 normal) {
    write_vector(ply, ww_to_outer(&ply->pose, point), ply->doubles);
    if (ply->normals) {
        write_vector(ply, ww_direction_to_outer(&ply->pose, normal), false);
    }
    ply->count++;
}

void sim_ply_commit(sim_ply *ply) {
    sim_output_check(ply->output, fseek(ply->output->file, 0, SEEK_SET) == 0);
    write_header(ply);
    sim_output_commit(ply->output);
}
