// Small scenes that each show one thing.
#include "scenes.h"

void sim_build_room(sim_scene *scene) {
    sim_polygon plan = sim_oblong(-0.1, -0.1, 6.1, 4.1);
    sim_shell(scene, plan, 2.7);
    sim_room(scene, "room", plan, 1.8, 1.7);
    sim_station(scene, 4.3, 2.4);
}

void sim_build_two_rooms(sim_scene *scene) {
    sim_shell(scene, sim_oblong(0, 0, 8, 4), 2.6);
    sim_wall(scene, 4.6, 0, 4.6, 4, 0.12);
    sim_door(scene, 4.6, 1.2, SIM_OPEN);
    sim_window(scene, 2.2, 0, 1.4, 0.9, 1.3);
    sim_room(scene, "large", sim_oblong(0, 0, 4.6, 4), 2.4, 1.8);
    sim_room(scene, "small", sim_oblong(4.6, 0, 8, 4), 6.2, 2.1);
}

void sim_build_hall(sim_scene *scene) {
    sim_polygon plan = sim_oblong(0, 0, 9, 5), side = sim_oblong(5.5, 0, 9, 5);
    sim_shell(scene, plan, 2 * 2.6 + SIM_SLAB_THICKNESS);
    sim_wall(scene, 5.5, 0, 5.5, 5, 0.2);
    sim_room(scene, "hall", sim_oblong(0, 0, 5.5, 5), 1.8, 1.9);
    sim_station(scene, 3.8, 3.2);

    scene->height = 2.6;
    sim_ceiling(scene, side, NULL, 0);
    sim_door(scene, 5.5, 1.3, -SIM_OPEN);
    sim_room(scene, "lower", side, 7.3, 2.6);

    sim_storey(scene, 2.6);
    sim_window(scene, 5.5, 2.5, 1.2, 1, 1);
    sim_room(scene, "upper", side, 7.1, 2.3);
}

void sim_build_attic(sim_scene *scene) {
    sim_polygon plan = sim_oblong(0, 0, 7, 6);
    sim_shell(scene, plan, 3.4);
    sim_sloped_slab(scene, (ww_vec3){0, 0, 1.3}, (ww_vec3){7, 0, 1.3}, (ww_vec3){0, 3, 2.1});
    sim_sloped_slab(scene, (ww_vec3){7, 6, 1.3}, (ww_vec3){0, 6, 1.3}, (ww_vec3){0, -3, 2.1});
    sim_window(scene, 0, 3, 1.2, 0.9, 1.2);
    sim_room(scene, "attic", plan, 2, 3);
    sim_station(scene, 5, 2.7);
}
