// The project and its spatial structure.
#include "write/ifc.h"

#include "base/random.h"
#include "write/ifc_elements.h"
#include "write/ifc_geometry.h"
#include "write/ifc_openings.h"

static uint64_t with_point(uint64_t hash, ww_vec3 point) {
    double coordinates[] = {point.x, point.y, point.z};
    for (size_t i = 0; i < 3; i++) {
        hash = ww_hash(hash + 1 + (uint64_t)llround(coordinates[i] * 1000));
    }
    return hash;
}

// Differs between buildings, so that their files can be joined.
static uint64_t identity_of(const ww_building *building) {
    uint64_t hash = with_point(building->wall_count, building->frame.origin);
    for (size_t i = 0; i < building->space_count; i++) {
        ww_box bounds = ww_solid_bounds(building->spaces[i].solid);
        hash = with_point(with_point(hash, bounds.low), bounds.high);
    }
    return hash;
}

static int32_t write_units(ww_step *step) {
    int32_t length = WW_STEP_ENTITY(step, "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)");
    int32_t area = WW_STEP_ENTITY(step, "IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.)");
    int32_t volume = WW_STEP_ENTITY(step, "IFCSIUNIT(*,.VOLUMEUNIT.,$,.CUBIC_METRE.)");
    int32_t angle = WW_STEP_ENTITY(step, "IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)");
    return WW_STEP_ENTITY(step, "IFCUNITASSIGNMENT((#%d,#%d,#%d,#%d))", length, area, volume, angle);
}

static int32_t write_project(ww_ifc *ifc) {
    ww_step *step = &ifc->step;
    ifc->up = ww_ifc_direction(ifc, (ww_vec3){0, 0, 1});
    ifc->identity_axes = ww_ifc_axes(ifc, ww_frame_at((ww_vec3){0, 0, 0}));
    int32_t model = WW_STEP_ENTITY(step, "IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#%d,$)",
                                   ifc->identity_axes);
    int32_t origin = WW_STEP_ENTITY(step, "IFCCARTESIANPOINT((0.,0.))");
    int32_t axes = WW_STEP_ENTITY(step, "IFCAXIS2PLACEMENT2D(#%d,$)", origin);
    int32_t plan = WW_STEP_ENTITY(step, "IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,1.E-05,#%d,$)", axes);
    ifc->body_context = WW_STEP_ENTITY(
        step, "IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#%d,$,.MODEL_VIEW.,$)", model);
    ifc->axis_context = WW_STEP_ENTITY(
        step, "IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Axis','Plan',*,*,*,*,#%d,$,.GRAPH_VIEW.,$)", plan);
    int32_t units = write_units(step);
    return WW_IFC_ROOTED(ifc, "IFCPROJECT", "'Project',$,$,$,$,(#%d,#%d),#%d", model, plan, units);
}

static void write_storeys(ww_ifc *ifc, int32_t building, int32_t building_placement) {
    ww_ints entities = {0};
    for (size_t s = 0; s < ifc->building->storey_count; s++) {
        ww_ifc_storey *storey = &ifc->storeys[s];
        double elevation = ifc->building->storeys[s].elevation;
        storey->placement =
            ww_ifc_placement(ifc, building_placement, ww_frame_at((ww_vec3){0, 0, elevation}));
        storey->entity = WW_IFC_ROOTED(ifc, "IFCBUILDINGSTOREY", "'Storey %zu',$,$,#%d,$,$,.ELEMENT.,%.6f",
                                       s + 1, storey->placement, elevation);
        WW_PUSH(ifc->plan.scope, entities, storey->entity);
    }
    ww_ifc_aggregate(ifc, building, entities);
}

// The site is in the scan's coordinates, and the building in the model's.
static void write_structure(ww_ifc *ifc, int32_t project) {
    int32_t site_placement = ww_ifc_placement(ifc, WW_NONE, ww_frame_at((ww_vec3){0, 0, 0}));
    int32_t site = WW_IFC_ROOTED(ifc, "IFCSITE", "'Site',$,$,#%d,$,$,.ELEMENT.,$,$,$,$,$", site_placement);
    int32_t placement = ww_ifc_placement(ifc, site_placement, ifc->building->frame);
    int32_t building = WW_IFC_ROOTED(ifc, "IFCBUILDING", "'Building',$,$,#%d,$,$,.ELEMENT.,$,$,$", placement);
    ww_ifc_aggregate(ifc, project, (ww_ints){&site, 1, 1});
    ww_ifc_aggregate(ifc, site, (ww_ints){&building, 1, 1});
    write_storeys(ifc, building, placement);
}

void ww_write_ifc(ww_scope *scope, const ww_building *building, ww_text *out) {
    ww_scope *scratch = ww_scope_create(scope);
    ww_ifc ifc = {
        .step = ww_step_open(out, "IFC4", "DesignTransferView"),
        .plan = ww_plan_create(scratch),
        .building = building,
        .identity = identity_of(building),
        .storeys = WW_NEW(scratch, ww_ifc_storey, building->storey_count),
        .walls = WW_NEW(scratch, ww_ifc_product, building->wall_count),
    };
    write_structure(&ifc, write_project(&ifc));
    ww_ifc_write_elements(&ifc);
    ww_ifc_write_openings(&ifc);
    for (size_t s = 0; s < building->storey_count; s++) {
        ww_ifc_aggregate(&ifc, ifc.storeys[s].entity, ifc.storeys[s].spaces);
        ww_ifc_contain(&ifc, ifc.storeys[s].entity, ifc.storeys[s].elements);
    }
    ww_step_close(&ifc.step);
    ww_scope_destroy(scratch);
}
