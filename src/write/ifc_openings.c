#include "write/ifc_openings.h"

#include "model/names.h"
#include "write/ifc_geometry.h"

void ww_ifc_write_openings(ww_ifc *ifc) {
    const ww_building *building = ifc->building;
    for (size_t i = 0; i < building->opening_count; i++) {
        const ww_opening *opening = &building->openings[i];
        const ww_wall *wall = &building->walls[opening->wall];
        ww_ifc_product host = ifc->walls[opening->wall];
        double width = opening->along.high - opening->along.low;
        double height = opening->heights.high - opening->heights.low;
        double reach = wall->thickness / 2 + 0.1;
        ww_vec3 corner = {opening->along.low, 0, opening->heights.low - host.frame.origin.z};
        int32_t placement = ww_ifc_placement(ifc, host.placement, ww_frame_at(corner));
        int32_t hole = ww_ifc_box(ifc, (ww_box){{0, -reach, 0}, {width, reach, height}});
        int32_t shape = ww_ifc_shape(ifc, ww_ifc_swept_body(ifc, (ww_ints){&hole, 1, 1}));
        const char *name = ww_opening_name(ifc->plan.scope, building, i);
        int32_t entity =
            WW_IFC_ROOTED(ifc, "IFCOPENINGELEMENT", "'%s',$,$,#%d,#%d,$,.OPENING.", name, placement, shape);
        WW_IFC_ROOTED(ifc, "IFCRELVOIDSELEMENT", "$,$,#%d,#%d", host.entity, entity);
        if (opening->kind == WW_OPENING_PASSAGE) {
            continue;
        }
        placement = ww_ifc_placement(ifc, placement, ww_frame_at((ww_vec3){0, opening->offset, 0}));
        int32_t panel = ww_ifc_box(ifc, (ww_box){{0, -0.02, 0}, {width, 0.02, height}});
        shape = ww_ifc_shape(ifc, ww_ifc_swept_body(ifc, (ww_ints){&panel, 1, 1}));
        int32_t filling =
            WW_IFC_ROOTED(ifc, opening->kind == WW_OPENING_DOOR ? "IFCDOOR" : "IFCWINDOW",
                          "'%s',$,$,#%d,#%d,$,%.6f,%.6f,$,$,$", name, placement, shape, height, width);
        WW_IFC_ROOTED(ifc, "IFCRELFILLSELEMENT", "$,$,#%d,#%d", entity, filling);
        WW_PUSH(ifc->plan.scope, ifc->storeys[wall->storey].elements, filling);
    }
}
