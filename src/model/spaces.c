// Spaces: connected room cells, without crumbs, and parted at stair voids.
#include <stdlib.h>

#include "base/sets.h"
#include "model/cell_solid.h"
#include "model/storeys.h"

static const double min_area = 0.5;
static const double min_height = 1.0;
static const double min_width = 0.35;
static const double max_floor_step = 0.5; // from the storey's level
static const double max_void_share = 0.5;

static ww_int_lists connected_room_cells(const ww_assembly *assembly) {
    const ww_complex *complex = assembly->complex;
    const int32_t *room = assembly->labelling->cell_room;
    int32_t *sets = ww_sets_create(assembly->plan.scope, complex->cell_count);
    bool *is_room = WW_NEW(assembly->plan.scope, bool, complex->cell_count);
    for (size_t f = 0; f < complex->face_count; f++) {
        const ww_face *face = &complex->faces[f];
        is_room[face->negative] = room[face->negative] != WW_NONE;
        if (face->positive != WW_NONE) {
            is_room[face->positive] = room[face->positive] != WW_NONE;
            if (room[face->positive] == room[face->negative]) {
                ww_sets_join(sets, face->positive, face->negative);
            }
        }
    }
    return ww_list_sets(assembly->plan.scope, sets, is_room, complex->cell_count);
}

// Adds the solid as a space, unless it is a crumb.
static bool add_space(ww_assembly *assembly, ww_solid solid, int32_t label) {
    double height = 0;
    for (size_t i = 0; i < solid.count; i++) {
        const ww_prism *prism = &solid.items[i];
        height = fmax(height, ww_polygon_range(prism->plan, ww_height_over(prism->top, prism->bottom)).high);
    }
    ww_region footprint = ww_solid_footprint(assembly->plan, solid);
    bool is_wide = false;
    for (size_t i = 0; i < footprint.count && !is_wide; i++) {
        is_wide = ww_plan_is_wider(assembly->plan, footprint.items[i], min_width);
    }
    ww_space space = {
        .solid = solid, .label = label, .area = ww_region_area(footprint), .volume = ww_solid_volume(solid)};
    if (height < min_height || space.area < min_area || !is_wide) {
        return false;
    }
    WW_PUSH(assembly->plan.scope, assembly->spaces, space);
    return true;
}

// The height at which a stair void parts `solid` near a storey's level, or NAN.
static double stair_void_height(ww_solid solid, double level) {
    double floor_area = 0;
    double void_area = 0;
    double lowest_floor = INFINITY;
    for (size_t i = 0; i < solid.count; i++) {
        const ww_prism *prism = &solid.items[i];
        double area = ww_polygon_area(prism->plan);
        if (ww_prism_has_floor(prism) && fabs(prism->bounds.low.z - level) < max_floor_step) {
            floor_area += area;
            lowest_floor = fmin(lowest_floor, prism->bounds.low.z);
        } else if (prism->bounds.low.z < level && prism->bounds.high.z > level) {
            void_area += area;
        }
    }
    return floor_area >= min_area && void_area < max_void_share * (void_area + floor_area) ? lowest_floor
                                                                                           : NAN;
}

static void add_parted_at_voids(ww_assembly *assembly, ww_space space, size_t first_storey) {
    double bottom = ww_solid_bounds(space.solid).low.z;
    for (size_t s = first_storey; s < assembly->storeys.count; s++) {
        double z = stair_void_height(space.solid, assembly->storeys.items[s].elevation);
        if (isnan(z) || z < bottom + min_height) {
            continue;
        }
        ww_range sides[] = {{-INFINITY, z}, {z, INFINITY}};
        size_t count_before = assembly->spaces.count;
        for (size_t side = 0; side < 2; side++) {
            ww_solids parts =
                ww_solid_parts(assembly->plan, ww_solid_between(assembly->plan, space.solid, sides[side]));
            for (size_t i = 0; i < parts.count; i++) {
                if (add_space(assembly, parts.items[i], space.label)) {
                    add_parted_at_voids(assembly, assembly->spaces.items[--assembly->spaces.count], s + 1);
                }
            }
        }
        if (assembly->spaces.count > count_before) {
            return;
        }
    }
    WW_PUSH(assembly->plan.scope, assembly->spaces, space);
}

// The lowest storey on which it has a fair share of its floor.
static int32_t storey_of_space(const ww_assembly *assembly, const ww_space *space) {
    double lowest = INFINITY;
    for (size_t i = 0; i < space->solid.count; i++) {
        const ww_prism *prism = &space->solid.items[i];
        if (ww_polygon_area(prism->plan) > space->area / (4 * (double)space->solid.count)) {
            lowest = fmin(lowest, prism->bounds.low.z);
        }
    }
    return ww_storey_nearest(assembly, lowest);
}

static int compare_spaces(const void *first, const void *second) {
    const ww_space *a = first;
    const ww_space *b = second;
    ww_vec3 p = a->solid.items[0].bounds.low;
    ww_vec3 q = b->solid.items[0].bounds.low;
    int order = WW_COMPARE(a->storey, b->storey);
    order = order ? order : WW_COMPARE(p.y, q.y);
    order = order ? order : WW_COMPARE(p.x, q.x);
    return order ? order : WW_COMPARE(p.z, q.z);
}

void ww_assemble_spaces(ww_assembly *assembly) {
    ww_int_lists rooms = connected_room_cells(assembly);
    for (size_t r = 0; r < rooms.count; r++) {
        ww_ints cells = rooms.items[r];
        ww_solid solid = ww_solid_of_cells(assembly->plan, assembly->complex, cells, assembly->marks);
        ww_solids parts = ww_solid_parts(assembly->plan, solid);
        bool is_kept = false;
        for (size_t i = 0; i < parts.count; i++) {
            is_kept |= add_space(assembly, parts.items[i], assembly->labelling->cell_room[cells.items[0]]);
        }
        for (size_t i = 0; i < cells.count && is_kept; i++) {
            assembly->cell_content[cells.items[i]] = WW_CELL_ROOM;
        }
    }
    ww_assemble_storeys(assembly);

    const ww_space *whole = assembly->spaces.items;
    size_t count = assembly->spaces.count;
    assembly->spaces.items = NULL;
    assembly->spaces.count = assembly->spaces.capacity = 0;
    for (size_t i = 0; i < count; i++) {
        add_parted_at_voids(assembly, whole[i], 1);
    }
    for (size_t i = 0; i < assembly->spaces.count; i++) {
        assembly->spaces.items[i].storey = storey_of_space(assembly, &assembly->spaces.items[i]);
    }
    if (assembly->spaces.count) {
        qsort(assembly->spaces.items, assembly->spaces.count, sizeof(ww_space), compare_spaces);
    }
}
