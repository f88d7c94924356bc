#include "support/sketch.h"

#include <stdlib.h>

#include "model/shell.h"
#include "support/harness.h"

ww_wall_candidate *sketch_layer(sketch *drawing, ww_plane face, double thickness) {
    int32_t surface = 2 * (int32_t)drawing->candidates.count;
    ww_wall_candidate candidate = {
        .kind = WW_WALL_SLOPED,
        .faces = {face, ww_plane_flipped((ww_plane){face.normal, face.offset - thickness})},
        .surfaces = {surface, surface + 1},
        .reach_low = {-INFINITY, -INFINITY},
        .reach_high = {INFINITY, INFINITY},
    };
    if (face.normal.z == 0 || fabs(face.normal.z) == 1) {
        candidate.kind = face.normal.z == 0 ? WW_WALL_UPRIGHT : WW_WALL_LEVEL;
    }
    WW_PUSH(drawing->scope, drawing->candidates, candidate);
    return &drawing->candidates.items[drawing->candidates.count - 1];
}

void sketch_layers(sketch *drawing, int axis, const double *ends, size_t end_count) {
    for (size_t i = 0; i + 1 < end_count; i += 2) {
        sketch_layer(drawing, (ww_plane){{axis == 0, axis == 1, axis == 2}, ends[i + 1]},
                     ends[i + 1] - ends[i]);
    }
}

sketch_room *sketch_box(sketch *drawing, int32_t label, ww_vec3 low, ww_vec3 high) {
    WW_PUSH(drawing->scope, drawing->rooms, (sketch_room){.label = label, .box = {low, high}});
    return &drawing->rooms.items[drawing->rooms.count - 1];
}

static int32_t label_at(const sketch *drawing, ww_vec3 point) {
    for (size_t r = 0; r < drawing->rooms.count; r++) {
        const sketch_room *room = &drawing->rooms.items[r];
        bool inside = ww_boxes_meet(room->box, (ww_box){point, point});
        for (size_t i = 0; i < room->cut_count; i++) {
            inside = inside && ww_plane_distance(room->cuts[i], point) < 0;
        }
        if (inside) {
            return room->label;
        }
    }
    return WW_NONE;
}

static ww_priors priors_of(const sketch *drawing) {
    const ww_complex *complex = &drawing->complex;
    ww_priors priors = {
        .cell_offers = WW_NEW(drawing->scope, ww_span, complex->cell_count),
        .offers = WW_NEW(drawing->scope, ww_room_offer, complex->cell_count),
        .outside = WW_NEW(drawing->scope, float, complex->cell_count),
        .support = WW_NEW(drawing->scope, float, complex->face_count),
    };
    for (size_t c = 0; c < complex->cell_count; c++) {
        int32_t label = label_at(drawing, complex->cells[c].centroid);
        priors.outside[c] = label == WW_NONE;
        priors.cell_offers[c] = (ww_span){(uint32_t)priors.offer_count, label != WW_NONE};
        if (label != WW_NONE) {
            priors.offers[priors.offer_count++] = (ww_room_offer){label, 1};
            priors.room_count = WW_MAX(priors.room_count, (size_t)label + 1);
        }
    }
    for (size_t f = 0; f < complex->face_count; f++) {
        const ww_face *face = &complex->faces[f];
        priors.support[f] =
            face->positive != WW_NONE && priors.outside[face->positive] < priors.outside[face->negative];
    }
    return priors;
}

const ww_building *sketch_build(sketch *drawing) {
    ww_wall_candidates walls = {drawing->candidates.items, drawing->candidates.count, ww_box_empty()};
    for (size_t r = 0; r < drawing->rooms.count; r++) {
        walls.box = ww_box_join(walls.box, ww_box_grown(drawing->rooms.items[r].box, 1));
    }
    drawing->complex = ww_complex_build(drawing->scope, &walls);
    ww_priors priors = priors_of(drawing);
    drawing->labelling = ww_solve(drawing->scope, &drawing->complex, &priors, 0.01, INFINITY, INFINITY);
    drawing->building = ww_building_assemble(drawing->scope, &walls, &drawing->complex, &priors,
                                             &drawing->labelling, ww_frame_at((ww_vec3){0, 0, 0}));
    return &drawing->building;
}

static int compare_keys(const void *a, const void *b) {
    return WW_COMPARE(*(const int64_t *)a, *(const int64_t *)b);
}

static void check_edges_pair_up(ww_scope *scope, const ww_shell *shell) {
    int64_t *forth = WW_NEW(scope, int64_t, shell->corners.count);
    int64_t *back = WW_NEW(scope, int64_t, shell->corners.count);
    for (size_t r = 0; r < shell->rings.count; r++) {
        ww_span ring = shell->rings.items[r];
        assert_true(ring.count >= 3);
        for (uint32_t i = 0; i < ring.count; i++) {
            int64_t from = shell->corners.items[ring.first + i];
            int64_t to = shell->corners.items[ring.first + (i + 1) % ring.count];
            forth[ring.first + i] = from << 32 | to;
            back[ring.first + i] = to << 32 | from;
        }
    }
    qsort(forth, shell->corners.count, sizeof *forth, compare_keys);
    qsort(back, shell->corners.count, sizeof *back, compare_keys);
    assert_memory_equal(forth, back, shell->corners.count * sizeof *forth);
}

double check_shell(ww_plan plan, ww_solid solid) {
    ww_shell shell = ww_shell_of(plan, solid);
    check_edges_pair_up(plan.scope, &shell);
    double volume = 0;
    double area = 0;
    for (size_t f = 0; f < shell.faces.count; f++) {
        ww_vec3 doubled_area = {0, 0, 0};
        for (uint32_t r = 0; r < shell.faces.items[f].count; r++) {
            ww_span ring = shell.rings.items[shell.faces.items[f].first + r];
            const int32_t *corners = &shell.corners.items[ring.first];
            ww_vec3 apex = shell.vertices.items[corners[0]];
            for (uint32_t i = 2; i < ring.count; i++) {
                ww_vec3 fan = ww_cross(ww_sub(shell.vertices.items[corners[i - 1]], apex),
                                       ww_sub(shell.vertices.items[corners[i]], apex));
                doubled_area = ww_add(doubled_area, fan);
                volume += ww_dot(fan, apex) / 6;
            }
        }
        area += ww_length(doubled_area) / 2;
    }
    assert_near(volume, ww_solid_volume(solid), 1e-4 + area * 2 * WW_HAIRLINE);
    return area;
}

static ww_solids solids_of(ww_scope *scope, const ww_building *building) {
    ww_solids solids = {0};
    for (size_t i = 0; i < building->space_count; i++) {
        WW_PUSH(scope, solids, building->spaces[i].solid);
    }
    for (size_t i = 0; i < building->wall_count; i++) {
        WW_PUSH(scope, solids, building->walls[i].solid);
    }
    for (size_t i = 0; i < building->slab_count; i++) {
        WW_PUSH(scope, solids, building->slabs[i].solid);
    }
    return solids;
}

static size_t holders_of(ww_solids solids, ww_vec3 point) {
    size_t holders = 0;
    for (size_t s = 0; s < solids.count; s++) {
        for (size_t p = 0; p < solids.items[s].count; p++) {
            holders += ww_solid_contains(ww_solid_of(&solids.items[s].items[p]), point);
        }
    }
    return holders;
}

static double depth_in_cell(const ww_complex *complex, const ww_cell *cell) {
    double depth = INFINITY;
    for (uint32_t i = 0; i < cell->faces.count; i++) {
        ww_plane plane = complex->planes[complex->faces[complex->cell_faces[cell->faces.first + i]].plane];
        depth = fmin(depth, fabs(ww_plane_distance(plane, cell->centroid)));
    }
    return depth;
}

void check_building(const sketch *drawing) {
    const ww_complex *complex = &drawing->complex;
    ww_plan plan = ww_plan_create(drawing->scope);
    ww_solids solids = solids_of(drawing->scope, &drawing->building);
    for (size_t s = 0; s < solids.count; s++) {
        assert_true(ww_solid_volume(solids.items[s]) > 0);
        check_shell(plan, solids.items[s]);
    }
    for (size_t c = 0; c < complex->cell_count; c++) {
        const ww_cell *cell = &complex->cells[c];
        bool is_filled = drawing->labelling.cell_room[c] != WW_NONE;
        for (uint32_t i = 0; i < cell->faces.count; i++) {
            const ww_face *face = &complex->faces[complex->cell_faces[cell->faces.first + i]];
            is_filled |= face->positive != WW_NONE && drawing->labelling.cell_room[face->positive] != WW_NONE;
        }
        // Off the centre, where a storey's level or a ridge may lie.
        double depth = depth_in_cell(complex, cell);
        ww_vec3 point = ww_along(cell->centroid, (ww_vec3){0.13, 0.29, 0.37}, depth);
        if (depth > 4 * WW_HAIRLINE) {
            assert_in_range(holders_of(solids, point), is_filled, 1);
        }
    }
}
