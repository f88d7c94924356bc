#include <string.h>

#include "base/text.h"
#include "support/collection.h"
#include "support/files.h"

SCOPED_TEST(reads_tables_as_people_save_them) {
    static const char *const files[] = {
        "1.5 2.25 0.75\n-4 5 6",
        "  1.5\t\t2.25   7.5e-1 \n\n# a note\n-4 +5 6.\n\n\x1a",
        "1,5 2,25 0,75\n-4 5 6\n",
        "1,5;2,25;0,75\n-4;5;6\n;;\n",
        "1,5\t2,25\t0,75\n-4\t5\t6\n",
        "1.5, 2.25, 0.75,\n-4, 5, 6,\n",
        "1.5|2.25|0.75\n-4|5|6\n",
        "\"1,5\",\"2,25\",\"0,75\"\n\"-4\",\"5\",\"6\"\n",
        "1.5,2.25,0.75,wall; north; 1 2 3\n-4,5,6\n",
        "Hall, scanned 12 03 2024\nOffset 1.0 2.0 3.0\n\nX,Y,Z\n1.5,2.25,0.75\n-4,5,6\n",
        "2024 survey of the hall\n1.5 2.25 0.75\n-4 5 6\n",
        "An export of X Y Z\n1.5 2.25 0.75\n-4 5 6\n",
        "//X,Y,Z,R\n2\n1.5,2.25,0.75,9\n-4,5,6,9\n",
        "# Columns: id x y z\n1 1.5 2.25 0.75\n2 -4 5 6\n",
        "sep=;\nEasting;Northing;Height\nm;m;m\n1,5;2,25;0,75\n-4;5;6\n",
        "Point,Northing,Easting,Elevation,Code\n\"P,1\",2.25,1.5,0.75,\nP2,5,-4,6,12\n",
        "id,x,y,z\n1,1.5,2.25,0.75\n2,-4,5,6\nTotal,-2.5,7.25,6.75\n",
        ",x,y,z\n0,1.5,2.25,0.75\n,x,y,z\n1,-4,5,6\n",
        "Point name\tHeight\tx_m\tY [m]\tZ\nP 1\t\t1.5\t2.25\t0.75\nP 2\t9\t-4\t5\t6\n",
        "id Z (m) Y (m) X (m)\nA 0.75 2.25 1.5\nB 6 5 -4\n",
        "Nr.;Hochwert;Rechtswert;H\xc3\xb6he\n1;2,25;1,5;0,75\n2;5;-4;6\n",
    };
    for (size_t i = 0; i < WW_COUNT_OF(files); i++) {
        assert_two_points(scope, files[i]);
    }
    collection whole = read_text(scope, "1,5,2\n");
    assert_true(whole.points.count == 1 && whole.points.items[0].y == 5 && whole.points.items[0].z == 2);
    assert_int_equal(read_text(scope, "nan nan nan\n1 2 3\n").points.count, 2);
    assert_true(read_text(scope, "lat,lon,alt\n50.1,7.2,60\n").facts.is_geographic);
}

SCOPED_TEST(takes_normals_only_by_name) {
    assert_int_equal(read_text(scope, "1 2 3 0 0 1\n").normals.count, 0);
    collection all = read_text(scope, "//X Y Z R Nz Ny Nx\n1 2 3 200 1 0 0\n");
    assert_true(all.normals.count == 1 && all.normals.items[0].z == 1);
}

SCOPED_TEST(reads_pts_with_any_number_of_counts) {
    assert_two_points(scope, "1.5 2.25 0.75 -100 1 2 3\n-4 5 6 -100 1 2 3\n");
    assert_two_points(scope, "1\n1.5 2.25 0.75 -100 1 2 3\n0\n1\n-4 5 6 -100\n");
    assert_two_points(scope, "0\n1\n1.5 2.25 0.75\n-4 5 6\n");
    assert_string_equal(read_text(scope, "1\n1 2 3\n").facts.format, "PTS");
}

SCOPED_TEST(names_the_line_and_the_fix) {
    static const char *const cases[][2] = {
        {"Dear reader,\nthere are no points here.\n", "is not E57"},
        {"x,y,z\n", "no points below the names in line 1"},
        {"1,1.5,2.5,3.5\n2,1.5,2.5,3.5\n",
         "'1,1.5,2.5,3.5' in line 1, which may start with a point's number"},
        {"0 1 1.5 2.5 3.5\n0 2 1.5 2.5 3.5\n", "such as 'id x y z'"},
        {"x y z\n\"1\" 1.5 2.5 3.5\n\"2\" 1.5 2.5 3.5\n", "point's number"},
        {"P1 1.5 2.5 3.5\n", "does not start with x, y and z"},
        {"Point ID X Y Z\n7 1 2 3\n", "more words"},
        {"x,y,intensity\n1,2,3\n", "names no z"},
        {"1,5, 2,25, 0,75\n", "commas may part values or start fractions"},
        {"x,y,z\n1,5,2,25,0,75\n", "6 values in line 2"},
        {"1,234 999.5 2\n", "unclear number '999.5' in line 1"},
        {"1.234,5;2.345,5;3,5\n1,5;2,5;3,5\n", "unclear number '1.234,5' in line 1"},
        {"1 234,5\t2,5\t3,5\n", "unclear number '1 234,5'"},
        {"1.0 2.O 3.0\n1 2 3\n", "'2.O' in line 1"},
        {"1.234,5;2.345,5;3,5;1,0;2,0\n1.235,5;2.345,5;3,5;1,0;2,0\n", "unclear number"},
        {"n/a,2,3\n1,2,3\n", "'n/a' in line 1"},
        {"x,y,z\n1,2,3\n#DIV/0!,2,3\n", "'#DIV/0!' in line 3"},
        {"#N/A 2 3\n1 2 3\n", "'#N/A' in line 1"},
        {"1,2,3\n1,,3\n", "'' in line 2"},
        {"1 2 3\n\n1 2\n4 5 6\n", "too few values in line 3"},
        {"1 2 3 9\n2 3 9\n1 2 3 9\n", "3 values in line 2, '2 3 9', but 4 in line 1"},
        {"1 2 3 9\n1 2 3", "cut off or damaged: it ends in line 2"},
        {"3\n1 2 3\n4 5 6\n", "line 1 declares 3 points, but 2 follow"},
        {"1\n1 2 3\n999999999999\n1\n4 5 6\n", "line 3 declares 999999999999 points, but 0"},
    };
    for (size_t i = 0; i < WW_COUNT_OF(cases); i++) {
        assert_refused(scope, cases[i][0], cases[i][1]);
    }
    static const char zeroed[] = "1 2 3\n4 5 6\0\0\0 9\n";
    assert_fails(scope, try_path, put_file(scope, scratch_folder(scope), "scan", zeroed, sizeof zeroed - 1),
                 WW_ERROR_INPUT, "in line 2");
}

SCOPED_TEST(keeps_order_precision_and_line_numbers_across_blocks) {
    enum { COUNT = 70000 };
    ww_text *file = ww_text_create(scope);
    for (int i = 0; i < COUNT; i++) {
        ww_text_printf(file, "500000.001 5400000.001 %d\r\n", i);
    }
    char *wide = WW_NEW(scope, char, 2 * file->size);
    for (size_t i = 0; i < file->size; i++) {
        wide[2 * i] = file->bytes[i];
    }
    const collection readings[] = {read_text(scope, file->bytes), read_bytes(scope, wide, 2 * file->size)};
    for (size_t k = 0; k < WW_COUNT_OF(readings); k++) {
        assert_int_equal(readings[k].points.count, COUNT);
        for (size_t i = 0; i < readings[k].points.count; i++) {
            assert_true(readings[k].points.items[i].y == 5400000.001 &&
                        readings[k].points.items[i].z == (double)i);
        }
    }
    ww_text_add(file, "1 2 x\r\n");
    assert_refused(scope, file->bytes, "'x' in line 70001");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_tables_as_people_save_them), cmocka_unit_test(takes_normals_only_by_name),
        cmocka_unit_test(reads_pts_with_any_number_of_counts), cmocka_unit_test(names_the_line_and_the_fix),
        cmocka_unit_test(keeps_order_precision_and_line_numbers_across_blocks)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
