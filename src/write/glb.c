// Binary glTF 2.0. Vertices stay small, and the root nodes carry the scan's coordinates in full precision.
#include "write/formats.h"
#include "write/json_tree.h"
#include "write/little_endian.h"
#include "write/mesh.h"
#include "write/wording.h"

enum { GL_UNSIGNED_INT = 5125, GL_FLOAT = 5126, GL_ARRAY_BUFFER = 34962, GL_ELEMENT_ARRAY_BUFFER = 34963 };
enum { POSITION_VIEW, INDEX_VIEW };

typedef struct {
    ww_scope *scope;
    const ww_building *building;
    json_t *nodes, *meshes, *accessors, *materials;
    int material_numbers[WW_MATERIAL_COUNT]; // from 1, or 0 until used
    ww_text *positions, *indices;
} gltf;

static ww_vec3 y_up(ww_vec3 a) {
    return (ww_vec3){a.x, a.z, 0 - a.y};
}

static double linear(double srgb) {
    return round(1e3 * pow((srgb + 0.055) / 1.055, 2.4)) / 1e3;
}

static int material_index(gltf *g, ww_material_kind kind) {
    const ww_material *material = &ww_materials[kind];
    if (!g->material_numbers[kind]) {
        g->material_numbers[kind] =
            1 + ww_json_push(g->scope, g->materials, "{ss ss s{s[ffff] si sf}}", "name", material->name,
                             "alphaMode", material->opacity < 1 ? "BLEND" : "OPAQUE", "pbrMetallicRoughness",
                             "baseColorFactor", linear(material->red), linear(material->green),
                             linear(material->blue), material->opacity, "metallicFactor", 0,
                             "roughnessFactor", material->roughness);
    }
    return g->material_numbers[kind] - 1;
}

static int add_positions(gltf *g, const ww_mesh *mesh) {
    json_int_t offset = (json_int_t)g->positions->size;
    ww_box box = ww_box_empty();
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        ww_vec3f at = ww_narrow(y_up(mesh->vertices[i]));
        ww_add_float(g->positions, at.x);
        ww_add_float(g->positions, at.y);
        ww_add_float(g->positions, at.z);
        box = ww_box_with(box, ww_widen(at));
    }
    return ww_json_push(g->scope, g->accessors, "{si sI si si ss s[fff] s[fff]}", "bufferView", POSITION_VIEW,
                        "byteOffset", offset, "componentType", GL_FLOAT, "count", (int)mesh->vertex_count,
                        "type", "VEC3", "min", box.low.x, box.low.y, box.low.z, "max", box.high.x, box.high.y,
                        box.high.z);
}

static int add_indices(gltf *g, const ww_mesh *mesh) {
    json_int_t offset = (json_int_t)g->indices->size;
    for (size_t i = 0; i < mesh->triangles.count; i++) {
        ww_add_uint32(g->indices, (uint32_t)mesh->triangles.items[i]);
    }
    return ww_json_push(g->scope, g->accessors, "{si sI si si ss}", "bufferView", INDEX_VIEW, "byteOffset",
                        offset, "componentType", GL_UNSIGNED_INT, "count", (int)mesh->triangles.count, "type",
                        "SCALAR");
}

// Without normals, a viewer shades each triangle flat.
static int add_body(gltf *g, const ww_body *body) {
    json_t *primitives = ww_json(g->scope, "[]");
    for (const ww_mesh *mesh = body->meshes; mesh < body->meshes + body->mesh_count; mesh++) {
        int positions = add_positions(g, mesh);
        int indices = add_indices(g, mesh);
        ww_json_push(g->scope, primitives, "{s{si} si si}", "attributes", "POSITION", positions, "indices",
                     indices, "material", material_index(g, mesh->material));
    }
    const char *name = ww_valid_text(g->scope, body->name);
    int mesh = ww_json_push(g->scope, g->meshes, "{ss sO}", "name", name, "primitives", primitives);
    return ww_json_push(g->scope, g->nodes, "{ss si s{ss si si}}", "name", name, "mesh", mesh, "extras",
                        "kind", body->kind, "index", body->index, "storey", body->storey);
}

static json_t *placement(gltf *g) {
    const ww_frame *frame = &g->building->frame;
    const ww_vec3 columns[] = {frame->x, frame->z, ww_sub((ww_vec3){0}, frame->y), frame->origin};
    json_t *matrix = ww_json(g->scope, "[]");
    bool is_identity = true;
    for (size_t c = 0; c < 4; c++) {
        ww_vec3 column = y_up(columns[c]);
        const double values[] = {column.x, column.y, column.z, c == 3};
        for (size_t r = 0; r < 4; r++) {
            ww_json_push(g->scope, matrix, "f", values[r]);
            is_identity = is_identity && values[r] == (r == c);
        }
    }
    return is_identity ? NULL : matrix;
}

static json_t *unless_empty(json_t *array) {
    return json_array_size(array) ? array : NULL;
}

// Returns the root node, which holds a node for each storey.
static int add_tree(gltf *g, const ww_body *bodies, size_t count) {
    const ww_building *building = g->building;
    json_t *children = ww_json(g->scope, "[]");
    for (size_t s = 0; s < building->storey_count; s++) {
        ww_json_push(g->scope, children, "[]");
    }
    for (size_t i = 0; i < count; i++) {
        if (bodies[i].mesh_count) {
            ww_json_push(g->scope, json_array_get(children, (size_t)bodies[i].storey), "i",
                         add_body(g, &bodies[i]));
        }
    }
    json_t *storeys = ww_json(g->scope, "[]");
    for (size_t s = 0; s < building->storey_count; s++) {
        int node = ww_json_push(g->scope, g->nodes, "{ss sO* s{ss si}}", "name",
                                ww_valid_text(g->scope, building->storeys[s].name), "children",
                                unless_empty(json_array_get(children, s)), "extras", "kind", "storey",
                                "index", (int)s);
        ww_json_push(g->scope, storeys, "i", node);
    }
    return ww_json_push(g->scope, g->nodes, "{ss sO* sO*}", "name", ww_valid_text(g->scope, building->name),
                        "matrix", placement(g), "children", unless_empty(storeys));
}

static json_t *document(gltf *g) {
    ww_bodies bodies = ww_bodies_of(g->scope, g->building);
    int elements = add_tree(g, bodies.walls, bodies.element_count);
    int rooms = add_tree(g, bodies.spaces, g->building->space_count);
    json_int_t positions = (json_int_t)g->positions->size;
    json_int_t indices = (json_int_t)g->indices->size;
    json_t *views = ww_json(g->scope, "[{si sI si si} {si sI sI si}]", "buffer", 0, "byteLength", positions,
                            "byteStride", 12, "target", GL_ARRAY_BUFFER, "buffer", 0, "byteOffset", positions,
                            "byteLength", indices, "target", GL_ELEMENT_ARRAY_BUFFER);
    // A viewer shows the first scene only, so the rooms do not fill the building.
    json_t *scenes = ww_json(g->scope, "[{ss s[i]} {ss s[i]}]", "name", "Building", "nodes", elements, "name",
                             "Rooms", "nodes", rooms);
    return ww_json(g->scope, "{s{ss ss} si sO sO sO sO sO sO s[{sI}]}", "asset", "version", "2.0",
                   "generator", "Wallwright " WW_VERSION, "scene", 0, "scenes", scenes, "nodes", g->nodes,
                   "meshes", g->meshes, "materials", g->materials, "accessors", g->accessors, "bufferViews",
                   views, "buffers", "byteLength", positions + indices);
}

void ww_write_glb(ww_scope *scope, const ww_building *building, ww_text *out) {
    enum { VERSION = 2, HEADERS_SIZE = 12 + 8 + 8 };
    gltf g = {.scope = scope,
              .building = building,
              .nodes = ww_json(scope, "[]"),
              .meshes = ww_json(scope, "[]"),
              .accessors = ww_json(scope, "[]"),
              .materials = ww_json(scope, "[]"),
              .positions = ww_text_create(scope),
              .indices = ww_text_create(scope)};
    ww_text *json = ww_text_create(scope);
    ww_text_add_json(json, document(&g), 15);
    while (json->size % 4) {
        ww_text_add(json, " ");
    }
    size_t binary_size = g.positions->size + g.indices->size;
    ww_text_add(out, "glTF");
    ww_add_uint32(out, VERSION);
    ww_add_uint32(out, (uint32_t)(HEADERS_SIZE + json->size + binary_size));
    ww_add_uint32(out, (uint32_t)json->size);
    ww_text_add(out, "JSON");
    ww_text_add_bytes(out, json->bytes, json->size);
    ww_add_uint32(out, (uint32_t)binary_size);
    ww_text_add_bytes(out, "BIN", 4);
    ww_text_add_bytes(out, g.positions->bytes, g.positions->size);
    ww_text_add_bytes(out, g.indices->bytes, g.indices->size);
}
