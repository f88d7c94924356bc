#include "support/complex_checks.h"

#include "support/harness.h"

// Metres. Far below the slivers between opposite planes, so those are checked too.
#define ROUNDING 1e-10

double between(ww_random *random, double low, double high) {
    return low + (high - low) * ww_random_unit(random);
}

ww_vec3 point_in(ww_random *random, ww_box box) {
    double x = between(random, box.low.x, box.high.x);
    double y = between(random, box.low.y, box.high.y);
    return (ww_vec3){x, y, between(random, box.low.z, box.high.z)};
}

bool is_member(const ww_complex *complex, int32_t cell, int32_t wall) {
    ww_span walls = cell == WW_NONE ? (ww_span){0} : complex->cells[cell].walls;
    for (uint32_t i = 0; i < walls.count; i++) {
        if (complex->cell_walls[walls.first + i] == wall) {
            return true;
        }
    }
    return false;
}

static void check_behind(const ww_complex *complex, const ww_cell *cell, ww_plane plane) {
    double farthest = ww_plane_distance(plane, cell->centroid);
    for (uint32_t i = 0; i < cell->faces.count; i++) {
        ww_span corners = complex->faces[complex->cell_faces[cell->faces.first + i]].corners;
        for (uint32_t k = 0; k < corners.count; k++) {
            farthest = fmax(farthest, ww_plane_distance(plane, complex->corners[corners.first + k]));
        }
    }
    assert_true(farthest < ROUNDING);
}

static void check_face(const ww_complex *complex, const ww_face *face) {
    const ww_vec3 *corners = &complex->corners[face->corners.first];
    uint32_t count = face->corners.count;
    ww_plane plane = complex->planes[face->plane];
    assert_true(count >= 3 && face->negative != WW_NONE && face->negative != face->positive);
    assert_true((face->positive == WW_NONE) == (face->plane < 6));
    double area = 0;
    for (uint32_t i = 0; i < count; i++) {
        ww_vec3 edge = ww_sub(corners[(i + 1) % count], corners[i]);
        ww_vec3 inward = ww_cross(plane.normal, edge);
        assert_near(ww_plane_distance(plane, corners[i]), 0, ROUNDING);
        assert_true(ww_length(edge) > 0);
        assert_true(ww_dot(inward, ww_sub(corners[(i + 2) % count], corners[i])) > -ROUNDING);
        area += ww_dot(inward, ww_sub(corners[0], corners[i])) / 2;
    }
    assert_near(face->area, area, ROUNDING);
}

static void check_cell(const ww_complex *complex, int32_t number) {
    const ww_cell *cell = &complex->cells[number];
    assert_true(cell->faces.count >= 4);
    ww_vec3 closure = {0};
    double volume = 0;
    double clearance = INFINITY;
    for (uint32_t i = 0; i < cell->faces.count; i++) {
        const ww_face *face = &complex->faces[complex->cell_faces[cell->faces.first + i]];
        assert_true(face->negative == number || face->positive == number);
        ww_plane plane = complex->planes[face->plane];
        ww_plane outward = face->negative == number ? plane : ww_plane_flipped(plane);
        check_behind(complex, cell, outward);
        ww_vec3 corner = complex->corners[face->corners.first];
        assert_true(ww_boxes_meet(cell->bounds, (ww_box){corner, corner}));
        closure = ww_along(closure, outward.normal, face->area);
        double depth = -ww_plane_distance(outward, cell->centroid);
        volume += face->area * depth / 3;
        clearance = fmin(clearance, depth);
    }
    assert_near(ww_length(closure), 0, ROUNDING);
    assert_near(cell->volume, volume, 100 * ROUNDING);
    if (clearance > ROUNDING) {
        assert_int_equal(ww_complex_locate(complex, cell->centroid), number);
    }
    const int32_t *walls = &complex->cell_walls[cell->walls.first];
    for (uint32_t i = 0; i < cell->walls.count; i++) {
        assert_true(i == 0 || walls[i - 1] < walls[i]);
        check_behind(complex, cell, complex->planes[complex->wall_planes[walls[i]][0]]);
        check_behind(complex, cell, complex->planes[complex->wall_planes[walls[i]][1]]);
    }
}

static bool is_well_within_reach(const ww_wall_candidate *wall, ww_vec3 point) {
    const double margin = 1e-4;
    ww_frame frame = ww_plane_frame(wall->faces[0]);
    ww_vec3 at = ww_to_inner(&frame, point);
    return at.z < -margin && ww_plane_distance(wall->faces[1], point) < -margin &&
           at.x > wall->reach_low.x + margin && at.x < wall->reach_high.x - margin &&
           at.y > wall->reach_low.y + margin && at.y < wall->reach_high.y - margin;
}

static void check_holds(const ww_complex *complex, int32_t cell, ww_vec3 point) {
    ww_span faces = complex->cells[cell].faces;
    for (uint32_t i = 0; i < faces.count; i++) {
        const ww_face *face = &complex->faces[complex->cell_faces[faces.first + i]];
        double distance = ww_plane_distance(complex->planes[face->plane], point);
        assert_true((face->negative == cell ? distance : -distance) < ROUNDING);
    }
}

void check_reaches_are_filled(const ww_complex *complex, const ww_wall_candidates *walls) {
    ww_random random = ww_random_stream(0, 0);
    for (size_t i = 0; i < 2000 + complex->cell_count; i++) {
        ww_vec3 point = i < complex->cell_count ? complex->cells[i].centroid : point_in(&random, walls->box);
        int32_t cell = ww_complex_locate(complex, point);
        assert_true(cell != WW_NONE);
        check_holds(complex, cell, point);
        for (size_t wall = 0; wall < walls->count; wall++) {
            if (is_well_within_reach(&walls->items[wall], point)) {
                assert_true(is_member(complex, cell, (int32_t)wall));
            }
        }
    }
}

void check_complex(const ww_complex *complex, const ww_wall_candidates *walls) {
    for (size_t i = 0; i < complex->face_count; i++) {
        check_face(complex, &complex->faces[i]);
    }
    double volume = 0;
    ww_vec3 moment = {0};
    ww_vec3 middle = ww_scale(ww_add(walls->box.low, walls->box.high), 0.5);
    for (size_t i = 0; i < complex->cell_count; i++) {
        check_cell(complex, (int32_t)i);
        volume += complex->cells[i].volume;
        moment = ww_along(moment, ww_sub(complex->cells[i].centroid, middle), complex->cells[i].volume);
    }
    double box_volume = 1;
    for (size_t axis = 0; axis < 3; axis++) {
        box_volume *= complex->planes[2 * axis].offset + complex->planes[2 * axis + 1].offset;
    }
    assert_near(volume / box_volume, 1, ROUNDING);
    assert_near(ww_length(moment) / volume, 0, 1e-6);
    check_reaches_are_filled(complex, walls);
}
