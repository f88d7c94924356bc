#include "write/ifc_elements.h"

#include "write/ifc_geometry.h"

static int32_t place_in_storey(ww_ifc *ifc, int32_t storey, ww_frame frame) {
    frame.origin.z -= ifc->building->storeys[storey].elevation;
    return ww_ifc_placement(ifc, ifc->storeys[storey].placement, frame);
}

static int32_t write_wall(ww_ifc *ifc, const ww_wall *wall, size_t number) {
    ww_frame frame = ww_frame_at((ww_vec3){wall->start.x, wall->start.y, ww_solid_bounds(wall->solid).low.z});
    frame.x = ww_unit((ww_vec3){wall->end.x - wall->start.x, wall->end.y - wall->start.y, 0});
    frame.y = ww_cross(frame.z, frame.x);
    int32_t placement = place_in_storey(ifc, wall->storey, frame);
    int32_t axis = ww_ifc_axis(ifc, ww_distance2(wall->start, wall->end));
    int32_t body = ww_ifc_element_body(ifc, wall->solid, frame);
    int32_t shape = WW_STEP_ENTITY(&ifc->step, "IFCPRODUCTDEFINITIONSHAPE($,$,(#%d,#%d))", axis, body);
    int32_t entity =
        WW_IFC_ROOTED(ifc, "IFCWALL", "'Wall %zu',$,$,#%d,#%d,$,.NOTDEFINED.", number, placement, shape);
    ifc->walls[number - 1] = (ww_ifc_product){entity, placement, frame};
    return entity;
}

static int32_t write_slab(ww_ifc *ifc, const ww_slab *slab, size_t number) {
    ww_frame frame = ww_frame_at(ww_solid_bounds(slab->solid).low);
    int32_t placement = place_in_storey(ifc, slab->storey, frame);
    int32_t shape = ww_ifc_shape(ifc, ww_ifc_element_body(ifc, slab->solid, frame));
    return WW_IFC_ROOTED(ifc, "IFCSLAB", "'Slab %zu',$,$,#%d,#%d,$,.%s.", number, placement, shape,
                         slab->is_roof ? "ROOF" : "FLOOR");
}

static int32_t write_column(ww_ifc *ifc, const ww_column *column, size_t number) {
    ww_frame frame = ww_frame_at(ww_solid_bounds(column->solid).low);
    int32_t placement = place_in_storey(ifc, column->storey, frame);
    int32_t shape = ww_ifc_shape(ifc, ww_ifc_element_body(ifc, column->solid, frame));
    return WW_IFC_ROOTED(ifc, "IFCCOLUMN", "'Column %zu',$,$,#%d,#%d,$,.COLUMN.", number, placement, shape);
}

static int32_t write_space(ww_ifc *ifc, const ww_space *space, size_t number) {
    ww_frame frame = ww_frame_at(ww_solid_bounds(space->solid).low);
    int32_t placement = place_in_storey(ifc, space->storey, frame);
    int32_t shape = ww_ifc_shape(ifc, ww_ifc_space_body(ifc, space->solid, frame));
    return WW_IFC_ROOTED(ifc, "IFCSPACE", "'Room %zu',$,$,#%d,#%d,$,.ELEMENT.,.SPACE.,$", number, placement,
                         shape);
}

void ww_ifc_write_elements(ww_ifc *ifc) {
    const ww_building *building = ifc->building;
    ww_scope *scope = ifc->plan.scope;
    for (size_t i = 0; i < building->wall_count; i++) {
        const ww_wall *wall = &building->walls[i];
        WW_PUSH(scope, ifc->storeys[wall->storey].elements, write_wall(ifc, wall, i + 1));
    }
    for (size_t i = 0; i < building->slab_count; i++) {
        const ww_slab *slab = &building->slabs[i];
        WW_PUSH(scope, ifc->storeys[slab->storey].elements, write_slab(ifc, slab, i + 1));
    }
    for (size_t i = 0; i < building->column_count; i++) {
        const ww_column *column = &building->columns[i];
        WW_PUSH(scope, ifc->storeys[column->storey].elements, write_column(ifc, column, i + 1));
    }
    for (size_t i = 0; i < building->space_count; i++) {
        const ww_space *space = &building->spaces[i];
        WW_PUSH(scope, ifc->storeys[space->storey].spaces, write_space(ifc, space, i + 1));
    }
}
