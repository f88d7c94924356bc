#include "base/array.h"
#include "base/random.h"
#include "cloud/thin.h"
#include "support/harness.h"

static void feed(ww_thinner *thinner, ww_vec3 point, const ww_vec3f *normal) {
    ww_thinner_add(thinner, &(ww_batch){.points = &point, .normals = normal, .count = 1});
}

static void assert_point(const ww_cloud *cloud, size_t index, ww_vec3 expected) {
    ww_vec3 point = ww_to_outer(&cloud->frame, ww_widen(cloud->points[index]));
    assert_near(ww_length(ww_sub(point, expected)), 0, 2e-6);
}

SCOPED_TEST(keeps_the_first_point_of_each_voxel) {
    enum { SIDE = 100, COUNT = 400000 };
    const double spacing = 0.05;
    bool *seen = WW_NEW(scope, bool, SIDE *SIDE *SIDE);
    WW_ARRAY(ww_vec3) firsts = {0};
    ww_thinner *thinner = ww_thinner_create(scope, spacing);
    ww_random random = ww_random_stream(1, 0);
    for (int i = 0; i < COUNT; i++) {
        size_t voxel = 0;
        double at[3];
        for (int axis = 0; axis < 3; axis++) {
            size_t step = ww_random_bits(&random) % SIDE;
            voxel = voxel * SIDE + step;
            at[axis] = ((double)step - 0.5 * SIDE + 0.001 + 0.998 * ww_random_unit(&random)) * spacing;
        }
        ww_vec3 point = {at[0], at[1], at[2]};
        feed(thinner, point, NULL);
        if (!seen[voxel]) {
            WW_PUSH(scope, firsts, point);
        }
        seen[voxel] = true;
    }
    ww_cloud cloud = ww_thinner_finish(thinner);
    assert_int_equal(cloud.points_read, COUNT);
    assert_int_equal(cloud.count, firsts.count);
    assert_null(cloud.normals);
    for (size_t i = 0; i < firsts.count; i++) {
        assert_point(&cloud, i, firsts.items[i]);
    }
}

SCOPED_TEST(keeps_millimetres_on_a_map_grid_despite_strays) {
    const ww_vec3 corner = {32500000.001, -5400000.002, 100.003};
    const ww_vec3 step = {0.031, 0.007, 0.001};
    ww_thinner *thinner = ww_thinner_create(scope, 0.001);
    feed(thinner, (ww_vec3){-9e9, 9e9, 0}, NULL);
    feed(thinner, (ww_vec3){3e38, 0, 0}, NULL);
    feed(thinner, (ww_vec3){0, NAN, 0}, NULL);
    feed(thinner, (ww_vec3){0, 0, -INFINITY}, NULL);
    for (int i = 0; i < 500; i++) {
        feed(thinner, (ww_vec3){0, 0, 0}, NULL);
        feed(thinner, ww_along(corner, step, i), NULL);
    }
    ww_cloud cloud = ww_thinner_finish(thinner);
    assert_int_equal(cloud.points_read, 1002);
    assert_int_equal(cloud.count, 500);
    for (int i = 0; i < 500; i++) {
        assert_point(&cloud, i, ww_along(corner, step, i));
    }
}

SCOPED_TEST(normals_stay_with_their_points) {
    ww_thinner *thinner = ww_thinner_create(scope, 0.02);
    feed(thinner, (ww_vec3){1e6, 0, 0}, &(ww_vec3f){9, 0, 0});
    feed(thinner, (ww_vec3){0, 0, 0}, &(ww_vec3f){9, 0, 0});
    feed(thinner, (ww_vec3){1, 0, 0}, &(ww_vec3f){1, 0, 0});
    feed(thinner, (ww_vec3){1, 0, 0}, &(ww_vec3f){9, 0, 0});
    feed(thinner, (ww_vec3){2, 0, 0}, &(ww_vec3f){NAN, 0, 0});
    feed(thinner, (ww_vec3){3, 0, 0}, &(ww_vec3f){-1, 0, 0});
    feed(thinner, (ww_vec3){4, 0, 0}, NULL);
    ww_cloud cloud = ww_thinner_finish(thinner);
    const float expected[] = {1, 0, -1, 0};
    assert_int_equal(cloud.count, WW_COUNT_OF(expected));
    for (size_t i = 0; i < WW_COUNT_OF(expected); i++) {
        assert_point(&cloud, i, (ww_vec3){(double)i + 1, 0, 0});
        assert_near(cloud.normals[i].x, expected[i], 0);
    }
}

// A floor of 2 x 2 m, 1 mm above the faces of the voxels, with noise of up to 4 mm.
static void thin_dense_floor(ww_scope *scope, void *data) {
    ww_thinner *thinner = ww_thinner_create(scope, 0.02);
    ww_random random = ww_random_stream(1, 0);
    for (int i = 0; i < 200000; i++) {
        double x = 2 * ww_random_unit(&random), y = 2 * ww_random_unit(&random);
        double noise = 0.004 * (ww_random_unit(&random) + ww_random_unit(&random) - 1);
        feed(thinner, (ww_vec3){x, y, 0.001 + noise}, &(ww_vec3f){(float)x, 0, 1});
    }
    *(ww_cloud *)data = ww_thinner_finish(thinner);
}

SCOPED_TEST(a_dense_noisy_surface_keeps_one_layer_and_its_place) {
    ww_cloud cloud;
    thin_dense_floor(scope, &cloud);
    assert_in_range(cloud.count, 8000, 10201);
    double height = 0;
    for (size_t i = 0; i < cloud.count; i++) {
        height += cloud.points[i].z / (double)cloud.count;
        assert_near(cloud.normals[i].x, cloud.frame.origin.x + cloud.points[i].x, 1e-5);
    }
    assert_near(height, 0.001, 0.0004);
}

SCOPED_TEST(any_thread_count_keeps_the_same_points) {
    ww_cloud expected;
    thin_dense_floor(scope, &expected);
    for (int threads = 1; threads < 20; threads += 6) {
        ww_cloud cloud;
        ww_scope *kept = NULL;
        assert_int_equal(ww_run(&(ww_job){.threads = threads}, thin_dense_floor, &cloud, &kept, NULL), WW_OK);
        assert_int_equal(cloud.count, expected.count);
        assert_memory_equal(cloud.points, expected.points, cloud.count * sizeof *cloud.points);
        ww_scope_destroy(kept);
    }
}

SCOPED_TEST(no_points_make_an_empty_cloud) {
    assert_int_equal(ww_thinner_finish(ww_thinner_create(scope, 0.02)).count, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(keeps_the_first_point_of_each_voxel),
                                       cmocka_unit_test(keeps_millimetres_on_a_map_grid_despite_strays),
                                       cmocka_unit_test(normals_stay_with_their_points),
                                       cmocka_unit_test(a_dense_noisy_surface_keeps_one_layer_and_its_place),
                                       cmocka_unit_test(any_thread_count_keeps_the_same_points),
                                       cmocka_unit_test(no_points_make_an_empty_cloud)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
