#include "mesh.h"

static void add_triangle(sim_mesh *mesh, const ww_frame *frame, ww_vec3 a, ww_vec3 b, ww_vec3 c) {
    ww_vec3 corners[] = {a, b, c};
    for (size_t i = 0; i < 3; i++) {
        WW_PUSH(mesh->scope, mesh->corners, ww_narrow(ww_to_outer(frame, corners[i])));
    }
}

static void add_whole(sim_mesh *mesh, const sim_prism *prism) {
    const sim_polygon *outline = &prism->outline;
    for (size_t i = 0; i < outline->count; i++) {
        ww_vec3 a = sim_corner(outline, i, prism->low), b = sim_corner(outline, i + 1, prism->low);
        ww_vec3 c = sim_corner(outline, i + 1, prism->high), d = sim_corner(outline, i, prism->high);
        add_triangle(mesh, &prism->frame, a, b, c);
        add_triangle(mesh, &prism->frame, a, c, d);
        if (i > 0 && i + 1 < outline->count) {
            add_triangle(mesh, &prism->frame, sim_corner(outline, 0, prism->low), b, a);
            add_triangle(mesh, &prism->frame, sim_corner(outline, 0, prism->high), d, c);
        }
    }
}

void sim_add_prism(sim_mesh *mesh, const sim_prism *prism, const sim_rectangle *holes, size_t hole_count) {
    if (sim_area(&prism->outline) < 1e-9) {
        return;
    }
    if (hole_count == 0) {
        add_whole(mesh, prism);
        return;
    }
    // Peel off what lies left of, right of, below and above the first hole.
    const double sides[4][3] = {
        {1, 0, holes->x0}, {-1, 0, -holes->x1}, {0, 1, holes->y0}, {0, -1, -holes->y1}};
    sim_polygon rest = prism->outline;
    for (size_t i = 0; i < 4; i++) {
        sim_prism piece = *prism;
        piece.outline = sim_clip(&rest, sides[i][0], sides[i][1], sides[i][2]);
        sim_add_prism(mesh, &piece, holes + 1, hole_count - 1);
        rest = sim_clip(&rest, -sides[i][0], -sides[i][1], -sides[i][2]);
    }
}
