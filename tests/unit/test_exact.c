#include "support/harness.h"

#include "base/random.h"
#include "cells/polytope.h"

static double spread(ww_random *random, double size) {
    return size * (2 * ww_random_unit(random) - 1);
}

static ww_vec3 random_point(ww_random *random, double size) {
    double x = spread(random, size);
    double y = spread(random, size);
    return (ww_vec3){x, y, spread(random, size)};
}

static ww_plane snapped(ww_plane plane) {
    return ww_exact_to_plane(ww_exact_snap(plane));
}

static void snapping_stays_within_micrometres(void **state) {
    (void)state;
    ww_random random = ww_random_stream(1, 0);
    for (int i = 0; i < 10000; i++) {
        ww_vec3 point = random_point(&random, 100);
        ww_plane plane = ww_plane_through(ww_unit(random_point(&random, 1)), point);
        assert_near(ww_plane_distance(snapped(plane), point), 0, 2.1e-6);
    }
}

static void snapping_keeps_upright_and_level_planes_so(void **state) {
    (void)state;
    for (int degrees = 0; degrees < 360; degrees++) {
        ww_plane upright = {{cos(degrees * WW_DEGREE), sin(degrees * WW_DEGREE), 0}, 3.7};
        assert_true(snapped(upright).normal.z == 0);
    }
    ww_vec3 down = snapped((ww_plane){{0, 0, -1}, 2.9}).normal;
    assert_true(down.x == 0 && down.y == 0 && down.z == -1);
}

static void solids_behind_opposite_planes_overlap(void **state) {
    (void)state;
    ww_random random = ww_random_stream(2, 0);
    for (int i = 0; i < 1000; i++) {
        ww_plane plane = {ww_unit(random_point(&random, 1)), i ? spread(&random, 1000) : 0};
        ww_exact_plane front = ww_exact_snap(plane);
        ww_exact_plane back = ww_exact_snap(ww_plane_flipped(plane));
        for (int axis = 0; axis < 3; axis++) {
            assert_true(front.normal[axis] == -back.normal[axis]);
        }
        assert_int_equal(front.offset + back.offset, 2);
    }
}

// Four planes through a known point, nearly parallel in every other round. The last then moves by one step.
static void sides_are_exact_across_the_range(void **state) {
    (void)state;
    ww_random random = ww_random_stream(3, 0);
    for (int i = 0; i < 10000; i++) {
        ww_vec3 quarter = random_point(&random, WW_EXACT_RANGE / 4.0);
        const int64_t point[3] = {llround(quarter.x), llround(quarter.y), llround(quarter.z)};
        ww_vec3 common = random_point(&random, i % 2 ? 1e5 : 0);
        ww_exact_plane table[4];
        for (int k = 0; k < 4; k++) {
            table[k] = ww_exact_snap((ww_plane){ww_unit(ww_add(common, random_point(&random, 1))), 0});
            const int32_t *normal = table[k].normal;
            table[k].offset = normal[0] * point[0] + normal[1] * point[1] + normal[2] * point[2];
        }
        if (ww_exact_handedness(table, 0, 1, 2) == 0) {
            continue;
        }
        ww_vertex vertex = ww_exact_vertex(table, 0, 1, 2);
        assert_near(vertex.position.y, 4 * (double)point[1], 1e-11);
        assert_int_equal(ww_exact_side(table, &vertex, 1), 0);
        assert_int_equal(ww_exact_side(table, &vertex, 3), 0);
        table[3].offset++;
        assert_true(ww_exact_side(table, &vertex, 3) == -1);
        table[3].offset -= 2;
        assert_true(ww_exact_side(table, &vertex, 3) == 1);
    }
}

static void a_side_too_close_for_doubles_is_found(void **state) {
    (void)state;
    enum { N = 1 << 26 };
    // At the vertex y = 4 / N and x = 16000 - 4 / N^2, which rounds to 16000.
    const ww_exact_plane table[] = {
        {{N, 1, 0}, 4000LL * N}, {{0, N, 0}, 1}, {{0, 0, N}, 1}, {{N, 0, 0}, 4000LL * N}};
    ww_vertex vertex = ww_exact_vertex(table, 0, 1, 2);
    assert_true(vertex.position.x == 16000);
    assert_true(ww_exact_side(table, &vertex, 3) == -1);
}

static uint32_t edges_of_cut(ww_scope *scope, ww_exact_plane plane) {
    const ww_exact_plane table[] = {
        {{-1, 0, 0}, 0}, {{1, 0, 0}, 2}, {{0, -1, 0}, 0}, {{0, 1, 0}, 2}, {{0, 0, -1}, 0},
        {{0, 0, 1}, 2},  plane};
    ww_polytopes store = {.scope = scope, .planes = table};
    ww_halves halves = ww_polytope_split(&store, ww_polytope_box(&store), 6);
    ww_ints edges = {0};
    return halves.negative.count && halves.positive.count ? ww_polytope_section(&store, scope, &edges).count
                                                          : 0;
}

SCOPED_TEST(cuts_through_corners_of_a_cube_have_no_empty_edges) {
    assert_int_equal(edges_of_cut(scope, (ww_exact_plane){{1, 1, 1}, 0}), 0);
    assert_int_equal(edges_of_cut(scope, (ww_exact_plane){{1, 1, 0}, 4}), 0);
    assert_int_equal(edges_of_cut(scope, (ww_exact_plane){{1, 1, 1}, 2}), 3);
    assert_int_equal(edges_of_cut(scope, (ww_exact_plane){{1, 1, 1}, 4}), 3);
    assert_int_equal(edges_of_cut(scope, (ww_exact_plane){{1, 1, 0}, 2}), 4);
    assert_int_equal(edges_of_cut(scope, (ww_exact_plane){{1, 1, 1}, 3}), 6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(snapping_stays_within_micrometres),
        cmocka_unit_test(snapping_keeps_upright_and_level_planes_so),
        cmocka_unit_test(solids_behind_opposite_planes_overlap),
        cmocka_unit_test(sides_are_exact_across_the_range),
        cmocka_unit_test(a_side_too_close_for_doubles_is_found),
        cmocka_unit_test(cuts_through_corners_of_a_cube_have_no_empty_edges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
