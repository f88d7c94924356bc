// An office block of any size. Each storey is a row of sections: a corridor with offices on both sides.
#include "base/random.h"
#include "scenes.h"

enum { MOST_OFFICES_IN_SECTION = 16 };
static const double corridor_reach = 1.1, facade = 6, office_width = 3.8;

// `side` is 1 or -1: the sign of the office's y.
static void add_office(sim_scene *scene, double x0, double x1, double side, ww_random *random) {
    double near = side * corridor_reach, far = side * facade, middle = (x0 + x1) / 2;
    sim_door(scene, x0 + 0.9, near, ww_random_unit(random) < 0.15 ? SIM_SHUT : side * SIM_OPEN);
    sim_window(scene, middle, far, 1.8, 0.9, 1.4);
    sim_room(scene, "office", sim_oblong(x0, fmin(near, far), x1, fmax(near, far)), middle, side * 3.2);
    double desk = side * (4.6 + 0.6 * ww_random_unit(random));
    sim_table(scene, middle - 0.8, desk - 0.4, middle + 0.8, desk + 0.4);
    if (ww_random_unit(random) < 0.6) {
        sim_cupboard(scene, x1 - 0.55, side * 2.2 - 0.6, x1 - 0.1, side * 2.2 + 0.6, 1.9);
    }
}

// Partitions are off the grid, so that few of them share a plane.
static void add_row(sim_scene *scene, double x0, double x1, double side, int offices) {
    ww_random random = ww_random_stream(0, scene->rooms.count);
    sim_wall(scene, x0, side * corridor_reach, x1, side * corridor_reach, 0.15);
    double start = x0;
    for (int i = 1; i <= offices; i++) {
        double end = x0 + (x1 - x0) * i / offices;
        if (i < offices) {
            end += 0.8 * (ww_random_unit(&random) - 0.5);
            sim_wall(scene, end, side * corridor_reach, end, side * facade, 0.12);
        }
        add_office(scene, start, end, side, &random);
        start = end;
    }
}

static void add_section(sim_scene *scene, double x0, double x1, int offices) {
    add_row(scene, x0, x1, 1, offices / 2);
    add_row(scene, x0, x1, -1, offices - offices / 2);
    sim_room(scene, "corridor", sim_oblong(x0, -corridor_reach, x1, corridor_reach), x0 + 1.9, 0.1);
    for (int i = 1; x0 + 1.9 + 4.5 * i < x1 - 0.5; i++) {
        sim_station(scene, x0 + 1.9 + 4.5 * i, 0.1);
    }
}

void sim_build_block(sim_scene *scene) {
    int offices = scene->rooms_wanted;
    int storeys = WW_MAX(2, (int)ceil(cbrt(offices / 4.0)));
    int sections = (int)ceil((double)offices / (storeys * MOST_OFFICES_IN_SECTION));
    int sections_left = storeys * sections;
    double length = office_width * ceil(offices / (2.0 * sections_left));
    sim_polygon plan = sim_oblong(0, -facade, sections * length, facade);
    for (int storey = 0; storey < storeys; storey++) {
        sim_storey(scene, 2.8);
        if (storey == 0) {
            sim_floor(scene, plan);
            sim_street(scene, 0, -facade, sections * length, facade);
        }
        sim_ceiling(scene, plan, NULL, 0);
        sim_wall_ring(scene, plan, 0.3);
        for (int i = 1; i < sections; i++) {
            sim_wall(scene, i * length, -facade, i * length, facade, 0.24);
            sim_door(scene, i * length, 0, SIM_SHUT);
        }
        for (int i = 0; i < sections; i++) {
            int share = offices / sections_left--;
            add_section(scene, i * length, (i + 1) * length, share);
            offices -= share;
        }
    }
}
