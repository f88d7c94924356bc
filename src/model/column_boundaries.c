#include "model/column_boundaries.h"

#include "base/box_tree.h"
#include "columns/section.h"

static const double SKIN = 4 * WW_HAIRLINE;
static const double MIN_AREA = 1e-6;

typedef WW_ARRAY(ww_vec3) facet;
typedef WW_ARRAY(facet) facets;
typedef WW_ARRAY(ww_plane) planes;

typedef struct {
    ww_scope *scope, *scratch;
    const ww_building *building;
    WW_ARRAY(ww_boundary) boundaries;
    facet corners;
    ww_ints near;
} rewrite;

static double area_of(facet piece) {
    ww_vec3 sum = {0, 0, 0};
    for (size_t i = 2; i < piece.count; i++) {
        sum = ww_add(sum, ww_cross(ww_sub(piece.items[i - 1], piece.items[0]),
                                   ww_sub(piece.items[i], piece.items[0])));
    }
    return ww_length(sum) / 2;
}

static facet in_front_of(ww_scope *scope, facet piece, ww_plane plane) {
    facet kept = {0};
    for (size_t i = 0; i < piece.count; i++) {
        ww_vec3 from = piece.items[i];
        ww_vec3 to = piece.items[(i + 1) % piece.count];
        double here = ww_plane_distance(plane, from);
        double there = ww_plane_distance(plane, to);
        if (here >= 0) {
            WW_PUSH(scope, kept, from);
        }
        if (here * there < 0) {
            WW_PUSH(scope, kept, ww_along(from, ww_sub(to, from), here / (here - there)));
        }
    }
    return kept;
}

static ww_plane side_plane(ww_ring ring, size_t edge) {
    ww_height inward = ww_ring_inward(ring, edge);
    return (ww_plane){{-inward.slope.x, -inward.slope.y, 0}, inward.z};
}

// The planes round a column, facing outwards. Its ends are moved out a little, to take in floor and ceiling.
static planes hull_of(ww_scope *scope, const ww_column *column) {
    ww_box bounds = ww_box_grown(ww_solid_bounds(column->solid), SKIN);
    ww_section section = {column->is_round, column->centre, column->direction,
                          column->width,    column->depth,  true};
    ww_ring outline = ww_section_outline(scope, &section);
    planes hull = {0};
    WW_PUSH(scope, hull, (ww_plane){{0, 0, 1}, bounds.high.z});
    WW_PUSH(scope, hull, (ww_plane){{0, 0, -1}, -bounds.low.z});
    for (size_t edge = 0; edge < outline.count; edge++) {
        WW_PUSH(scope, hull, side_plane(outline, edge));
    }
    return hull;
}

// Appends the convex parts of `piece` that lie outside the hull: the piece itself, if the hull misses it.
static void subtract(ww_scope *scope, facet piece, planes hull, facets *parts) {
    size_t count_before = parts->count;
    facet rest = piece;
    for (size_t i = 0; i < hull.count && rest.count; i++) {
        facet outside = in_front_of(scope, rest, hull.items[i]);
        if (area_of(outside) > MIN_AREA) {
            WW_PUSH(scope, *parts, outside);
            rest = in_front_of(scope, rest, ww_plane_flipped(hull.items[i]));
        }
    }
    if (area_of(rest) <= MIN_AREA) {
        parts->count = count_before;
        WW_PUSH(scope, *parts, piece);
    }
}

static void add_boundary(rewrite *work, ww_boundary boundary, facet piece) {
    boundary.corners = (ww_span){(uint32_t)work->corners.count, (uint32_t)piece.count};
    boundary.area = area_of(piece);
    WW_PUSH(work->scope, work->boundaries, boundary);
    for (size_t i = 0; i < piece.count; i++) {
        WW_PUSH(work->scope, work->corners, piece.items[i]);
    }
}

static void cut_boundary(rewrite *work, ww_boundary boundary, const ww_box_tree *columns,
                         const planes *hulls) {
    facet whole = {work->building->boundary_corners + boundary.corners.first, boundary.corners.count, 0};
    ww_box bounds = ww_box_empty();
    for (size_t i = 0; i < whole.count; i++) {
        bounds = ww_box_with(bounds, whole.items[i]);
    }
    ww_box_tree_find(work->scratch, columns, ww_box_grown(bounds, SKIN), &work->near);
    facets pieces = {&whole, 1, 1};
    for (size_t k = 0; k < work->near.count; k++) {
        facets parts = {0};
        for (size_t i = 0; i < pieces.count; i++) {
            subtract(work->scratch, pieces.items[i], hulls[work->near.items[k]], &parts);
        }
        pieces = parts;
    }
    for (size_t i = 0; i < pieces.count; i++) {
        add_boundary(work, boundary, pieces.items[i]);
    }
}

static ww_vec3 lifted(ww_vec2 point, ww_height height) {
    return (ww_vec3){point.x, point.y, ww_height_at(height, point)};
}

static void add_sides(rewrite *work, int32_t column, const ww_prism *prism, const ww_box_tree *spaces) {
    ww_box_tree_find(work->scratch, spaces, ww_box_grown(prism->bounds, SKIN), &work->near);
    ww_ring ring = prism->plan.rings[0];
    for (size_t edge = 0; edge < ring.count; edge++) {
        ww_vec2 start = ring.corners[edge];
        ww_vec2 end = ring.corners[(edge + 1) % ring.count];
        ww_vec3 corners[] = {lifted(start, prism->bottom), lifted(end, prism->bottom),
                             lifted(end, prism->top), lifted(start, prism->top)};
        ww_vec3 normal = side_plane(ring, edge).normal;
        ww_vec3 probe = ww_along(ww_scale(ww_add(corners[0], corners[2]), 0.5), normal, SKIN);
        for (size_t k = 0; k < work->near.count; k++) {
            int32_t space = work->near.items[k];
            if (ww_solid_contains(work->building->spaces[space].solid, probe)) {
                ww_boundary side = {.space = space,
                                    .element = {WW_ELEMENT_COLUMN, column},
                                    .beyond = space,
                                    .normal = normal};
                add_boundary(work, side, (facet){corners, WW_COUNT_OF(corners), 0});
                break;
            }
        }
    }
}

void ww_bound_spaces_by_columns(ww_scope *scope, ww_building *building) {
    ww_scope *scratch = ww_scope_create(scope);
    rewrite work = {.scope = scope, .scratch = scratch, .building = building};
    planes *hulls = WW_NEW(scratch, planes, building->column_count);
    ww_box *boxes = WW_NEW(scratch, ww_box, building->column_count);
    for (size_t i = 0; i < building->column_count; i++) {
        hulls[i] = hull_of(scratch, &building->columns[i]);
        boxes[i] = ww_solid_bounds(building->columns[i].solid);
    }
    const ww_box_tree *columns = ww_box_tree_create(scratch, boxes, building->column_count);
    for (size_t i = 0; i < building->boundary_count; i++) {
        cut_boundary(&work, building->boundaries[i], columns, hulls);
    }
    const ww_box_tree *spaces =
        ww_box_tree_create(scratch, ww_space_boxes(scratch, building), building->space_count);
    for (size_t i = 0; i < building->column_count; i++) {
        ww_solid solid = building->columns[i].solid;
        for (size_t k = 0; k < solid.count; k++) {
            add_sides(&work, (int32_t)i, &solid.items[k], spaces);
        }
    }
    building->boundaries = work.boundaries.items;
    building->boundary_count = work.boundaries.count;
    building->boundary_corners = work.corners.items;
    ww_scope_destroy(scratch);
}
