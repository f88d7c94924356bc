// The building as elements: storeys, walls, slabs and spaces. Every writer reads this and nothing else.
// No two solids overlap. Indices refer to the building's arrays.
#pragma once

#include "model/solid.h"

typedef struct {
    double elevation; // of its largest floor
} ww_storey;

typedef struct {
    ww_solid solid;
    int32_t storey; // the lowest, if it spans several
    int32_t label;  // the room label of its cells; several spaces may share one
    double area;    // in plan
    double volume;
} ww_space;

typedef struct {
    ww_solid solid;
    int32_t storey;
    ww_vec2 start, end;  // the centre line, which runs on to those of the walls that it ends at
    double thickness;    // at its middle: the faces need not be quite parallel
    int32_t surfaces[2]; // scanned on the left and on the right of the axis, or WW_NONE for a virtual face
    bool is_external;
} ww_wall;

typedef struct {
    ww_solid solid;
    int32_t storey;
    double thickness;    // across its largest prism
    int32_t surfaces[2]; // scanned below and above, or WW_NONE for a virtual face
    bool is_roof;
    bool is_external;
} ww_slab;

typedef enum { WW_AT_START, WW_AT_END, WW_ALONG_PATH } ww_join_place;

// Two walls that meet, and where on each.
typedef struct {
    int32_t walls[2]; // ascending
    ww_join_place places[2];
} ww_join;

typedef enum { WW_ELEMENT_WALL, WW_ELEMENT_SLAB } ww_element_kind;

typedef struct {
    ww_element_kind kind;
    int32_t index;
} ww_element;

// A convex piece of a space's surface. What lies behind it is judged at its centre.
typedef struct {
    int32_t space;
    ww_element element;
    int32_t beyond;  // the space on the element's other side, or WW_NONE
    ww_vec3 normal;  // into the space
    ww_span corners; // in ww_building.boundary_corners, counter-clockwise seen from the space
    double area;
} ww_boundary;

// Two spaces that face each other across an element.
typedef struct {
    int32_t spaces[2]; // ascending
    ww_element element;
    double area;
} ww_adjacency;

typedef struct {
    ww_frame frame;     // the model's coordinates, in those of the scan's file
    ww_storey *storeys; // from the lowest up
    ww_wall *walls;
    ww_slab *slabs;
    ww_space *spaces; // by storey
    size_t storey_count, wall_count, slab_count, space_count;

    ww_join *joins;
    ww_adjacency *adjacencies;
    ww_boundary *boundaries;
    size_t join_count, adjacency_count, boundary_count;
    ww_vec3 *boundary_corners;
} ww_building;
