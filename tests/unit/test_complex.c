#include "support/harness.h"

#include "base/random.h"
#include "cells/complex.h"

// Metres. Far below the slivers between opposite planes, so those are checked too.
#define ROUNDING 1e-10

static const ww_box BOX = {{-10, -8, -4}, {10, 8, 4}};

static double between(ww_random *random, double low, double high) {
    return low + (high - low) * ww_random_unit(random);
}

static ww_vec3 point_in(ww_random *random, ww_box box) {
    double x = between(random, box.low.x, box.high.x);
    double y = between(random, box.low.y, box.high.y);
    return (ww_vec3){x, y, between(random, box.low.z, box.high.z)};
}

static ww_vec3 direction(ww_random *random) {
    return ww_unit(point_in(random, (ww_box){{-1, -1, -1}, {1, 1, 1}}));
}

static ww_vec3 rounded(ww_vec3 a) {
    return (ww_vec3){round(a.x), round(a.y), round(a.z)};
}

// Its first face passes through `point`, and it reaches that far from there.
static ww_wall_candidate wall_at(ww_vec3 normal, ww_vec3 point, double thickness, double reach) {
    ww_plane face = ww_plane_through(normal, point);
    ww_frame frame = ww_plane_frame(face);
    ww_vec3 middle = ww_to_inner(&frame, point);
    return (ww_wall_candidate){.faces = {face, {ww_scale(normal, -1), thickness - face.offset}},
                               .reach_low = {middle.x - reach, middle.y - reach},
                               .reach_high = {middle.x + reach, middle.y + reach}};
}

typedef ww_wall_candidate wall_maker(ww_random *random, double reach);

static ww_wall_candidate sloped_wall(ww_random *random, double reach) {
    ww_vec3 normal = direction(random);
    return wall_at(normal, point_in(random, BOX), 0.3, reach);
}

// Many of these coincide, face each other, lie on the box, or share a line or a point.
static ww_wall_candidate lattice_wall(ww_random *random, double reach) {
    ww_vec3 steps = rounded(direction(random));
    ww_vec3 point = ww_scale(rounded(ww_scale(point_in(random, BOX), 0.25)), 4);
    return wall_at(ww_unit(steps), point, 4 / ww_length(steps), reach);
}

static ww_wall_candidate wall_through_point(ww_random *random, double reach) {
    return wall_at(ww_unit(rounded(ww_scale(direction(random), 2))), (ww_vec3){0}, 0.3, reach);
}

static ww_wall_candidate wall_through_line(ww_random *random, double reach) {
    double angle = 15 * WW_DEGREE * floor(between(random, 0, 24));
    return wall_at((ww_vec3){cos(angle), sin(angle), 0}, (ww_vec3){0}, 0.3, reach);
}

static ww_wall_candidate nearly_parallel_wall(ww_random *random, double reach) {
    double tilt = pow(10, between(random, -9, -3));
    ww_vec3 normal = ww_unit(ww_along((ww_vec3){0.6, 0.8, 0}, direction(random), tilt));
    return wall_at(normal, (ww_vec3){1, 1, 1}, 0.3, reach);
}

// Its faces may cross inside the box.
static ww_wall_candidate tapered_wall(ww_random *random, double reach) {
    ww_wall_candidate wall = sloped_wall(random, reach);
    wall.faces[1].normal = ww_unit(ww_along(wall.faces[1].normal, direction(random), 0.04));
    return wall;
}

static ww_wall_candidates make_walls(ww_scope *scope, wall_maker *make, uint64_t seed, size_t count,
                                     double reach) {
    ww_wall_candidates walls = {WW_NEW(scope, ww_wall_candidate, count), count, BOX};
    for (size_t i = 0; i < count; i++) {
        ww_random random = ww_random_stream(seed, i);
        walls.items[i] = make(&random, reach);
    }
    return walls;
}

static bool is_member(const ww_complex *complex, int32_t cell, int32_t wall) {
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

static void check_reaches_are_filled(const ww_complex *complex, const ww_wall_candidates *walls) {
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

static ww_complex build_checked(ww_scope *scope, ww_wall_candidates walls) {
    ww_complex complex = ww_complex_build(scope, &walls);
    for (size_t i = 0; i < complex.face_count; i++) {
        check_face(&complex, &complex.faces[i]);
    }
    double volume = 0;
    ww_vec3 moment = {0};
    ww_vec3 middle = ww_scale(ww_add(walls.box.low, walls.box.high), 0.5);
    for (size_t i = 0; i < complex.cell_count; i++) {
        check_cell(&complex, (int32_t)i);
        volume += complex.cells[i].volume;
        moment = ww_along(moment, ww_sub(complex.cells[i].centroid, middle), complex.cells[i].volume);
    }
    double box_volume = 1;
    for (size_t axis = 0; axis < 3; axis++) {
        box_volume *= complex.planes[2 * axis].offset + complex.planes[2 * axis + 1].offset;
    }
    assert_near(volume / box_volume, 1, ROUNDING);
    assert_near(ww_length(moment) / volume, 0, 1e-6);
    check_reaches_are_filled(&complex, &walls);
    return complex;
}

static void check_faces_bound_walls(const ww_complex *complex) {
    for (size_t i = 0; i < complex->face_count; i++) {
        const ww_face *face = &complex->faces[i];
        ww_span walls = complex->cells[face->negative].walls;
        bool bounds = face->positive == WW_NONE;
        for (uint32_t k = 0; k < walls.count; k++) {
            const int32_t *planes = complex->wall_planes[complex->cell_walls[walls.first + k]];
            bounds |= planes[0] == face->plane || planes[1] == face->plane;
        }
        assert_true(bounds);
    }
}

SCOPED_TEST(awkward_walls_give_a_sound_complex) {
    wall_maker *const makers[] = {sloped_wall,       lattice_wall,         wall_through_point,
                                  wall_through_line, nearly_parallel_wall, tapered_wall};
    for (size_t kind = 0; kind < WW_COUNT_OF(makers); kind++) {
        for (uint64_t seed = 0; seed < 6; seed++) {
            ww_scope *scratch = ww_scope_create(scope);
            ww_complex complex =
                build_checked(scratch, seed % 2 ? make_walls(scratch, makers[kind], seed, 16, INFINITY)
                                                : make_walls(scratch, makers[kind], seed, 30, 2));
            assert_true(complex.cell_count > 20);
            if (makers[kind] != tapered_wall) {
                check_faces_bound_walls(&complex);
            }
            ww_scope_destroy(scratch);
        }
    }
}

SCOPED_TEST(no_walls_give_the_box) {
    ww_complex complex = build_checked(scope, (ww_wall_candidates){.box = BOX});
    assert_int_equal(complex.cell_count, 1);
    assert_int_equal(complex.face_count, 6);
    assert_near(complex.cells[0].volume, 20 * 16 * 8, 1e-3);
    assert_true(ww_complex_locate(&complex, (ww_vec3){0, 8.001, 0}) == WW_NONE);
    assert_true(ww_complex_locate(&complex, (ww_vec3){NAN, 0, 0}) == WW_NONE);
}

// Every three faces of different walls meet inside the box, and no four in a point.
SCOPED_TEST(unlimited_reach_gives_the_arrangement) {
    enum { COUNT = 7 };
    ww_wall_candidate items[COUNT];
    ww_random random = ww_random_stream(5, 0);
    for (int i = 0; i < COUNT; i++) {
        double angle = 2 * M_PI * i / COUNT;
        ww_vec3 point = ww_scale(direction(&random), 0.02);
        items[i] = wall_at(ww_unit((ww_vec3){cos(angle), sin(angle), 1}), point, 0.03, INFINITY);
    }
    ww_complex complex = build_checked(scope, (ww_wall_candidates){items, COUNT, BOX});
    // One cell, and one more for each plane, line and point of the arrangement.
    int pairs = COUNT * (COUNT - 1) / 2;
    assert_int_equal(complex.cell_count, 1 + 2 * COUNT + 4 * pairs + 8 * (pairs * (COUNT - 2) / 3));
}

SCOPED_TEST(limited_reach_gives_far_fewer_cells) {
    ww_wall_candidates limited = make_walls(scope, sloped_wall, 7, 40, 1.5);
    ww_wall_candidates unlimited = make_walls(scope, sloped_wall, 7, 40, INFINITY);
    assert_true(20 * ww_complex_build(scope, &limited).cell_count <
                ww_complex_build(scope, &unlimited).cell_count);
}

SCOPED_TEST(a_reach_that_only_touches_a_cell_leaves_it_whole) {
    ww_wall_candidate items[] = {wall_at((ww_vec3){1, 0, 0}, (ww_vec3){0}, 0.3, INFINITY),
                                 wall_at((ww_vec3){0, 1, 0}, (ww_vec3){2, 0, 0}, 0.3, 2)};
    ww_complex touching = build_checked(scope, (ww_wall_candidates){items, 2, BOX});
    assert_int_equal(touching.cell_count, 5);
    assert_true(is_member(&touching, ww_complex_locate(&touching, (ww_vec3){9, -0.1, 3}), 1));
    items[1] = wall_at((ww_vec3){0, 1, 0}, (ww_vec3){2, 0, 0}, 0.3, 2.001);
    assert_int_equal(build_checked(scope, (ww_wall_candidates){items, 2, BOX}).cell_count, 7);
}

SCOPED_TEST(equal_faces_share_a_plane_and_opposite_ones_a_sliver) {
    ww_vec3 normal = {0.6, 0.8, 0};
    ww_wall_candidate items[] = {wall_at(normal, (ww_vec3){0}, 0.3, INFINITY),
                                 wall_at(normal, (ww_vec3){0}, 0.5, INFINITY),
                                 wall_at(ww_scale(normal, -1), (ww_vec3){0}, 0.3, INFINITY)};
    ww_complex complex = build_checked(scope, (ww_wall_candidates){items, 3, BOX});
    assert_int_equal(complex.wall_planes[0][0], complex.wall_planes[1][0]);
    assert_int_equal(complex.plane_count, 6 + 5);
    assert_int_equal(complex.cell_count, 6);
    const ww_cell *sliver = &complex.cells[ww_complex_locate(&complex, (ww_vec3){0})];
    assert_int_equal(sliver->walls.count, 3);
    assert_true(sliver->volume > 0 && sliver->volume < 1e-4);
}

SCOPED_TEST(planes_stay_put_far_from_the_origin) {
    ww_vec3 far = {15000.3, -15900.7, 800.1};
    ww_wall_candidates walls = make_walls(scope, sloped_wall, 8, 10, INFINITY);
    walls.box = (ww_box){ww_add(BOX.low, far), ww_add(BOX.high, far)};
    for (size_t i = 0; i < 2 * walls.count; i++) {
        ww_plane *face = &walls.items[i / 2].faces[i % 2];
        face->offset += ww_dot(face->normal, far);
    }
    ww_complex complex = ww_complex_build(scope, &walls);
    check_reaches_are_filled(&complex, &walls);
    for (size_t i = 0; i < walls.count; i++) {
        assert_near(ww_plane_distance(complex.planes[complex.wall_planes[i][0]], walls.box.low),
                    ww_plane_distance(walls.items[i].faces[0], walls.box.low), 1e-6);
    }
}

static void build_only(ww_scope *scope, void *walls) {
    ww_complex_build(scope, walls);
}

SCOPED_TEST(impossible_input_is_refused) {
    ww_error error;
    ww_wall_candidates walls = {.box = ww_box_empty()};
    assert_int_equal(ww_try(scope, build_only, &walls, &error), WW_ERROR_INPUT);
    walls.box = ww_box_grown(BOX, 20000);
    assert_int_equal(ww_try(scope, build_only, &walls, &error), WW_ERROR_INPUT);
    walls = make_walls(scope, sloped_wall, 9, 3, 2);
    walls.items[2].faces[1].normal.x = NAN;
    assert_int_equal(ww_try(scope, build_only, &walls, &error), WW_ERROR_INTERNAL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(awkward_walls_give_a_sound_complex),
        cmocka_unit_test(no_walls_give_the_box),
        cmocka_unit_test(unlimited_reach_gives_the_arrangement),
        cmocka_unit_test(limited_reach_gives_far_fewer_cells),
        cmocka_unit_test(a_reach_that_only_touches_a_cell_leaves_it_whole),
        cmocka_unit_test(equal_faces_share_a_plane_and_opposite_ones_a_sliver),
        cmocka_unit_test(planes_stay_put_far_from_the_origin),
        cmocka_unit_test(impossible_input_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
