#include "api/dump.h"

#include <string.h>

#include "base/output.h"
#include "base/text.h"

typedef struct {
    uint8_t channels[3];
} colour;

typedef struct {
    const ww_dump *dump;
    ww_scope *scope;
    ww_text *vertices, *faces;
    uint32_t vertex_count, face_count;
} mesh;

static colour colour_of(int32_t id, bool dark) {
    uint64_t bits = id == WW_NONE ? 0x404040 : ww_hash((uint64_t)id + 1);
    colour c;
    for (int k = 0; k < 3; k++) {
        c.channels[k] = (uint8_t)((64 + (bits >> 8 * k & 255) * 3 / 4) / (dark ? 2 : 1));
    }
    return c;
}

static mesh begin_mesh(const ww_dump *dump) {
    ww_scope *scope = ww_scope_create(dump->scope);
    return (mesh){dump, scope, ww_text_create(scope), ww_text_create(scope), 0, 0};
}

static void add_vertex(mesh *m, ww_vec3 point, ww_vec3 normal, colour c) {
    ww_vec3 position = ww_to_outer(&m->dump->cloud->frame, point);
    ww_vec3f direction = ww_narrow(ww_direction_to_outer(&m->dump->cloud->frame, normal));
    ww_text_add_bytes(m->vertices, &position, sizeof position);
    ww_text_add_bytes(m->vertices, &direction, sizeof direction);
    ww_text_add_bytes(m->vertices, &c, sizeof c);
    m->vertex_count++;
}

static void add_face(mesh *m, const ww_complex *complex, const ww_face *face, colour c) {
    uint32_t first = m->vertex_count;
    for (uint32_t k = 0; k < face->corners.count; k++) {
        add_vertex(m, complex->corners[face->corners.first + k], complex->planes[face->plane].normal, c);
        if (k >= 2) {
            uint32_t triangle[3] = {first, first + k - 1, first + k};
            ww_text_add_bytes(m->faces, "\3", 1);
            ww_text_add_bytes(m->faces, triangle, sizeof triangle);
            m->face_count++;
        }
    }
}

static void finish_mesh(mesh *m, const char *name) {
    const char *header = ww_format(m->scope,
                                   "ply\nformat binary_%s_endian 1.0\nelement vertex %u\n"
                                   "property double x\nproperty double y\nproperty double z\n"
                                   "property float nx\nproperty float ny\nproperty float nz\n"
                                   "property uchar red\nproperty uchar green\nproperty uchar blue\n"
                                   "element face %u\nproperty list uchar uint vertex_indices\nend_header\n",
                                   __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "little" : "big",
                                   m->vertex_count, m->face_count);
    ww_output *output = ww_output_begin(m->scope, ww_format(m->scope, "%s/%s", m->dump->folder, name));
    ww_output_add(output, header, strlen(header));
    ww_output_add(output, m->vertices->bytes, m->vertices->size);
    ww_output_add(output, m->faces->bytes, m->faces->size);
    ww_output_finish(output);
    ww_scope_destroy(m->scope);
}

void ww_dump_segments(const ww_dump *dump, const char *name, const ww_segments *segments) {
    if (!dump->folder) {
        return;
    }
    mesh m = begin_mesh(dump);
    for (size_t i = 0; i < segments->count; i++) {
        const ww_segment *segment = &segments->items[i];
        for (uint32_t k = 0; k < segment->points.count; k++) {
            add_vertex(&m, ww_widen(dump->cloud->points[segment->points.first + k]), segment->plane.normal,
                       colour_of((int32_t)i, false));
        }
    }
    finish_mesh(&m, name);
}

void ww_dump_surfaces(const ww_dump *dump, const char *name, const ww_surfaces *surfaces,
                      const ww_labels *labels) {
    if (!dump->folder) {
        return;
    }
    mesh m = begin_mesh(dump);
    for (size_t i = 0; i < surfaces->count; i++) {
        const ww_bitmap *bitmap = &surfaces->bitmaps[i];
        for (size_t k = 0; k < ww_bitmap_size(bitmap); k++) {
            if (bitmap->pixels[k]) {
                add_vertex(&m, ww_pixel_centre(bitmap, (int)(k % bitmap->width), (int)(k / bitmap->width)),
                           bitmap->frame.z,
                           colour_of(labels ? labels->of_pixel[i][k] : (int32_t)i,
                                     bitmap->pixels[k] == WW_PIXEL_FILLED));
            }
        }
    }
    finish_mesh(&m, name);
}

void ww_dump_cells(const ww_dump *dump, const char *name, const ww_complex *complex,
                   const ww_priors *priors) {
    if (!dump->folder) {
        return;
    }
    mesh m = begin_mesh(dump);
    for (size_t i = 0; i < complex->face_count; i++) {
        const ww_face *face = &complex->faces[i];
        if (face->positive != WW_NONE &&
            fminf(priors->outside[face->positive], priors->outside[face->negative]) < 0.5F) {
            uint8_t green = (uint8_t)(255 * priors->support[i]);
            add_face(&m, complex, face, (colour){{255 - green, green, 40}});
        }
    }
    finish_mesh(&m, name);
}

void ww_dump_program(const ww_dump *dump, const char *name, const ww_complex *complex,
                     const ww_priors *priors, double alpha) {
    if (!dump->folder) {
        return;
    }
    ww_scope *scope = ww_scope_create(dump->scope);
    const char *text = ww_program_as_mps(scope, complex, priors, alpha);
    ww_output_write(scope, ww_format(scope, "%s/%s", dump->folder, name), text, strlen(text));
    ww_scope_destroy(scope);
}

void ww_dump_rooms(const ww_dump *dump, const char *name, const ww_complex *complex,
                   const ww_labelling *labelling) {
    if (!dump->folder) {
        return;
    }
    mesh m = begin_mesh(dump);
    for (const ww_face *face = complex->faces; face < complex->faces + complex->face_count; face++) {
        if (face->positive != WW_NONE &&
            labelling->cell_room[face->positive] != labelling->cell_room[face->negative]) {
            add_face(&m, complex, face, colour_of(labelling->cell_room[face->positive], false));
        }
    }
    finish_mesh(&m, name);
}
