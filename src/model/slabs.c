// Slabs. A sloped one is its own cells; level ones are one mass, parted where its planes change.
#include "base/sets.h"
#include "model/cell_solid.h"
#include "model/storeys.h"

static const double min_slab_width = 0.7; // wider than the strip over a wall
static const double min_slab_volume = 1e-4;

static const ww_prism *largest_prism(ww_solid solid) {
    const ww_prism *largest = solid.items;
    for (size_t i = 1; i < solid.count; i++) {
        if (ww_polygon_area(solid.items[i].plan) > ww_polygon_area(largest->plan)) {
            largest = &solid.items[i];
        }
    }
    return largest;
}

// Its surfaces and its type follow from the boundaries, later.
static void add_slab(ww_assembly *assembly, ww_solid solid) {
    if (ww_solid_volume(solid) < min_slab_volume) {
        return;
    }
    const ww_prism *main = largest_prism(solid);
    double depth = ww_polygon_integral(main->plan, ww_height_over(main->top, main->bottom)) /
                   ww_polygon_area(main->plan);
    double steepness = sqrt(1 + ww_dot2(main->bottom.slope, main->bottom.slope));
    ww_slab slab = {.solid = solid, .thickness = depth / steepness, .surfaces = {WW_NONE, WW_NONE}};
    slab.storey = ww_storey_holding(assembly, main->bounds.low.z);
    WW_PUSH(assembly->plan.scope, assembly->slabs, slab);
}

static void add_sloped_slabs(ww_assembly *assembly) {
    const ww_complex *complex = assembly->complex;
    ww_scope *scope = assembly->plan.scope;
    bool *owns_cell = WW_NEW(scope, bool, complex->cell_wall_count);
    for (size_t c = 0; c < complex->cell_count; c++) {
        ww_span entries = complex->cells[c].walls;
        for (uint32_t e = entries.first; e < entries.first + entries.count; e++) {
            if (assembly->entry_used[e] &&
                ww_candidate_content(ww_entry_candidate(assembly, (int32_t)e)) == WW_CELL_SLOPE) {
                owns_cell[e] = true;
                break;
            }
        }
    }
    ww_int_lists bodies = ww_list_sets(scope, assembly->entry_body, owns_cell, complex->cell_wall_count);
    for (size_t b = 0; b < bodies.count; b++) {
        ww_ints cells = bodies.items[b];
        for (size_t i = 0; i < cells.count; i++) {
            cells.items[i] = assembly->entry_cell[cells.items[i]];
        }
        add_slab(assembly, ww_solid_of_cells(assembly->plan, complex, cells, assembly->marks));
    }
}

void ww_assemble_slab_mass(ww_assembly *assembly) {
    const ww_complex *complex = assembly->complex;
    ww_scope *scope = assembly->plan.scope;
    add_sloped_slabs(assembly);

    bool *is_slab = WW_NEW(scope, bool, complex->cell_count);
    for (size_t c = 0; c < complex->cell_count; c++) {
        is_slab[c] = assembly->cell_content[c] == WW_CELL_SLAB;
    }
    int32_t *sets = ww_sets_create(scope, complex->cell_count);
    for (size_t f = 0; f < complex->face_count; f++) {
        const ww_face *face = &complex->faces[f];
        if (face->positive != WW_NONE && is_slab[face->positive] && is_slab[face->negative]) {
            ww_sets_join(sets, face->positive, face->negative);
        }
    }
    ww_int_lists masses = ww_list_sets(scope, sets, is_slab, complex->cell_count);
    for (size_t m = 0; m < masses.count; m++) {
        ww_solid_append(scope, &assembly->slab_mass,
                        ww_solid_of_cells(assembly->plan, complex, masses.items[m], assembly->marks));
    }
}

static ww_solid mass_without_walls(ww_assembly *assembly) {
    ww_plan plan = assembly->plan;
    ww_solid mass = assembly->slab_mass;
    ww_solid walls = {0};
    for (size_t w = 0; w < assembly->walls.count; w++) {
        ww_solid_append(plan.scope, &walls, assembly->walls.items[w].solid);
    }
    ww_solid *near = ww_solid_prisms_near(plan, ww_prism_boxes(plan.scope, mass), mass.count, walls);
    ww_solid rest = {0};
    for (size_t i = 0; i < mass.count; i++) {
        ww_solid cutter = {0};
        for (size_t k = 0; k < near[i].count; k++) {
            ww_prism wall = near[i].items[k];
            if (ww_range_overlap(ww_box_heights(wall.bounds), ww_box_heights(mass.items[i].bounds)) >
                4 * WW_HAIRLINE) {
                WW_PUSH(plan.scope, cutter, wall);
            }
        }
        ww_solid_append(plan.scope, &rest, ww_solid_minus(plan, ww_solid_of(&mass.items[i]), cutter));
    }
    return rest;
}

// Each wide prism founds a slab, and the strips go to the founder that is the fewest steps away.
static int32_t *gather_strips(ww_plan plan, ww_solid mass) {
    int32_t *sets = ww_sets_create(plan.scope, mass.count);
    bool *is_placed = WW_NEW(plan.scope, bool, mass.count);
    ww_box *boxes = ww_prism_boxes(plan.scope, mass);
    ww_ints *near = ww_plan_meeting_boxes(plan, boxes, mass.count, boxes, mass.count);
    ww_ints queue = {0};
    for (int32_t i = 0; i < (int32_t)mass.count; i++) {
        is_placed[i] = ww_plan_is_wider(plan, mass.items[i].plan, min_slab_width);
        if (is_placed[i]) {
            WW_PUSH(plan.scope, queue, i);
        }
    }
    for (size_t next = 0, unplaced = 0; next < mass.count; next++) {
        if (next == queue.count) {
            while (is_placed[unplaced]) {
                unplaced++;
            }
            is_placed[unplaced] = true;
            WW_PUSH(plan.scope, queue, (int32_t)unplaced);
        }
        int32_t i = queue.items[next];
        for (size_t k = 0; k < near[i].count; k++) {
            int32_t j = near[i].items[k];
            if (!is_placed[j] &&
                ww_solids_touch(plan, ww_solid_of(&mass.items[i]), ww_solid_of(&mass.items[j]))) {
                is_placed[j] = true;
                ww_sets_join(sets, i, j);
                WW_PUSH(plan.scope, queue, j);
            }
        }
    }
    return sets;
}

void ww_assemble_level_slabs(ww_assembly *assembly) {
    ww_solid mass = mass_without_walls(assembly);
    ww_solids slabs = ww_solid_split(assembly->plan.scope, mass, gather_strips(assembly->plan, mass));
    for (size_t i = 0; i < slabs.count; i++) {
        add_slab(assembly, ww_solid_merged(assembly->plan, slabs.items[i]));
    }
}
