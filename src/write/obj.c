// Wavefront OBJ, in the scan's coordinates. Colours ride on the vertices, so that no second file is needed.
#include "write/formats.h"
#include "write/mesh.h"

static void add_mesh(ww_text *out, const ww_frame *frame, const ww_mesh *mesh, size_t first_vertex) {
    const ww_material *material = &ww_materials[mesh->material];
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        ww_vec3 at = ww_to_outer(frame, mesh->vertices[i]);
        const double values[] = {at.x, at.y, at.z, material->red, material->green, material->blue};
        ww_text_add(out, "v");
        for (size_t k = 0; k < WW_COUNT_OF(values); k++) {
            ww_text_add(out, " ");
            ww_text_add_fixed(out, values[k], k < 3 ? 5 : 2);
        }
        ww_text_add(out, "\n");
    }
    ww_text_printf(out, "usemtl %s\n", material->name);
    for (size_t i = 0; i < mesh->triangles.count; i += 3) {
        const int32_t *corners = mesh->triangles.items + i;
        ww_text_printf(out, "f %zu %zu %zu\n", first_vertex + (size_t)corners[0],
                       first_vertex + (size_t)corners[1], first_vertex + (size_t)corners[2]);
    }
}

void ww_write_obj(ww_scope *scope, const ww_building *building, ww_text *out) {
    ww_text_add(out, "# Wallwright: metres, in the scan's coordinates\ns off\n");
    ww_bodies bodies = ww_bodies_of(scope, building);
    size_t next_vertex = 1;
    for (const ww_body *body = bodies.walls; body < bodies.spaces; body++) {
        if (body->mesh_count) {
            ww_text_printf(out, "o %s\n", body->name);
        }
        for (size_t i = 0; i < body->mesh_count; i++) {
            add_mesh(out, &building->frame, &body->meshes[i], next_vertex);
            next_vertex += body->meshes[i].vertex_count;
        }
    }
}
