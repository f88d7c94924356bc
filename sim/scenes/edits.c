// Scenes that come out wrong, each with the edit that mends it.
#include "scenes.h"

// A boxed-in duct stands out from the north wall, from x = 2.5 to 3.5 and y = 3.4 to 4. It stops short of the
// ceiling, and so passes for a cupboard.
//     {"kind": "outside", "at": [3, 3.7, 1.2]}
void sim_build_indentation(sim_scene *scene) {
    sim_polygon plan = sim_oblong(-0.1, -0.1, 6.1, 4.1);
    sim_shell(scene, plan, 2.7);
    sim_solid(scene, sim_oblong(2.5, 3.4, 3.5, 4), 0, 2.1);
    sim_room(scene, "room", plan, 1.3, 2.2);
    sim_station(scene, 4.7, 2.4);
}

// A hallway between y = 1 and 3 leaves the room, and its scan ends at x = 8 with no wall.
//     {"kind": "add_wall", "from": [10, 1], "to": [10, 3], "z": [0, 2.6], "thickness": 0.2}
void sim_build_open_hallway(sim_scene *scene) {
    sim_polygon room = sim_oblong(0, 0, 4, 4), hallway = sim_oblong(4, 0.9, 8, 3.1);
    sim_shell(scene, room, 2.6);
    sim_floor(scene, hallway);
    sim_ceiling(scene, hallway, NULL, 0);
    sim_wall(scene, 4, 0.9, 8, 0.9, 0.2);
    sim_wall(scene, 4, 3.1, 8, 3.1, 0.2);
    sim_door(scene, 4, 2, SIM_OPEN);
    sim_room(scene, "room", room, 1.8, 1.7);
    sim_room(scene, "hallway", hallway, 5.6, 2.1);
}
