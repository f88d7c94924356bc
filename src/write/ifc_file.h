// What the parts of the IFC writer share. Functions that write an entity give its number.
#pragma once

#include "model/model.h"
#include "write/step.h"

typedef struct {
    int32_t entity, placement;
    ww_ints spaces, elements;
} ww_ifc_storey;

typedef struct {
    int32_t entity, placement;
    ww_frame frame; // in the model's coordinates
} ww_ifc_product;

typedef struct {
    ww_step step;
    ww_plan plan;
    const ww_building *building;
    uint64_t identity; // seeds the GlobalIds
    int32_t up, identity_axes, body_context, axis_context;
    ww_ifc_storey *storeys;
    ww_ifc_product *walls;
} ww_ifc;

// Writes an entity with a GlobalId and no owner history. The format gives its attributes from the name on.
#define WW_IFC_ROOTED(ifc, type, ...)                                                                        \
    (ww_ifc_begin_rooted(ifc, type), ww_text_printf((ifc)->step.text, __VA_ARGS__), ww_ifc_end_rooted(ifc))

void ww_ifc_begin_rooted(ww_ifc *ifc, const char *type);
int32_t ww_ifc_end_rooted(ww_ifc *ifc);

// These write nothing for an empty list.
void ww_ifc_aggregate(ww_ifc *ifc, int32_t whole, ww_ints parts);
void ww_ifc_contain(ww_ifc *ifc, int32_t structure, ww_ints elements);
