#include "survey/tally.h"

#include <stdatomic.h>

// Half a millimetre each, so that the limits of the classes fall between bins.
enum { BINS = 200 };
enum { PENDING_COUNTS = 2048 };
static const double MIN_PIXEL = 0.1;
// An opening is judged by this much of the wall round it.
static const double RIM = 0.15;
// A side of an element is measured if this share of it was scanned.
static const double MEASURED_SHARE = 0.1;
// A space is measured if this share of what bounds it is.
static const double MEASURED_SPACE_SHARE = 0.95;

typedef struct {
    double all, scanned;
} coverage;

// Of a wall, slab, column, opening or space.
typedef struct {
    atomic_uint bins[BINS];
    coverage sides[2]; // in the order of an element's `surfaces`
    coverage ends;
} record;

// Pixels that tile a face's extent, set where it has a point.
typedef struct {
    size_t first;
    int width, height;
    ww_vec2 density; // pixels a metre
} raster;

struct ww_tally {
    ww_scope *scope;
    const ww_building *building;
    const ww_room_faces *faces;
    record *elements[3]; // by kind
    record *openings, *spaces;
    ww_span *near_openings; // for each face: a run of openings with all that it touches
    raster *rasters;
    atomic_uchar *pixels;
};

static raster raster_over(ww_rect extent, double pixel, size_t first) {
    ww_vec2 size = ww_sub2(extent.high, extent.low);
    int width = (int)fmax(1, size.x / pixel);
    int height = (int)fmax(1, size.y / pixel);
    return (raster){
        first, width, height, {width / fmax(size.x, WW_HAIRLINE), height / fmax(size.y, WW_HAIRLINE)}};
}

static double along_wall(const ww_wall *wall, ww_vec3 point) {
    return ww_dot2(ww_sub2((ww_vec2){point.x, point.y}, wall->start), ww_sub2(wall->end, wall->start)) /
           ww_distance2(wall->start, wall->end);
}

// Narrows the run of a wall's openings to those that the points of one of its faces can be near.
static ww_span openings_beside(const ww_building *building, const ww_boundary *boundary, ww_span run) {
    ww_range along = ww_range_empty();
    for (uint32_t k = 0; k < boundary->corners.count; k++) {
        double at = along_wall(&building->walls[boundary->element.index],
                               building->boundary_corners[boundary->corners.first + k]);
        along = ww_range_join(along, (ww_range){at - RIM - WW_SURVEY_BAND, at + RIM + WW_SURVEY_BAND});
    }
    while (run.count && ww_range_overlap(building->openings[run.first].along, along) < 0) {
        run = (ww_span){run.first + 1, run.count - 1};
    }
    while (run.count && ww_range_overlap(building->openings[run.first + run.count - 1].along, along) < 0) {
        run.count--;
    }
    return run;
}

static ww_span *find_near_openings(ww_scope *scope, const ww_building *building) {
    ww_span *of_wall = WW_NEW(scope, ww_span, building->wall_count);
    for (size_t i = building->opening_count; i-- > 0;) {
        ww_span *own = &of_wall[building->openings[i].wall];
        *own = (ww_span){(uint32_t)i, own->count + 1};
    }
    ww_span *near = WW_NEW(scope, ww_span, building->boundary_count);
    for (size_t i = 0; i < building->boundary_count; i++) {
        const ww_boundary *boundary = &building->boundaries[i];
        if (boundary->element.kind == WW_ELEMENT_WALL) {
            near[i] = openings_beside(building, boundary, of_wall[boundary->element.index]);
        }
    }
    return near;
}

ww_tally *ww_tally_create(ww_scope *scope, const ww_building *building, const ww_room_faces *faces,
                          double spacing) {
    ww_tally *tally = WW_NEW(scope, ww_tally, 1);
    *tally = (ww_tally){
        .scope = scope,
        .building = building,
        .faces = faces,
        .elements = {[WW_ELEMENT_WALL] = WW_NEW(scope, record, building->wall_count),
                     [WW_ELEMENT_SLAB] = WW_NEW(scope, record, building->slab_count),
                     [WW_ELEMENT_COLUMN] = WW_NEW(scope, record, building->column_count)},
        .openings = WW_NEW(scope, record, building->opening_count),
        .spaces = WW_NEW(scope, record, building->space_count),
        .near_openings = find_near_openings(scope, building),
        .rasters = WW_NEW(scope, raster, faces->count),
    };
    size_t pixel_count = 0;
    for (size_t i = 0; i < faces->count; i++) {
        tally->rasters[i] = raster_over(faces->items[i].extent, fmax(MIN_PIXEL, 2 * spacing), pixel_count);
        pixel_count += (size_t)tally->rasters[i].width * tally->rasters[i].height;
    }
    tally->pixels = WW_NEW(scope, atomic_uchar, pixel_count);
    return tally;
}

typedef struct {
    bool is_hole;
    int32_t rim_of; // the nearest opening, or WW_NONE if none is near
} spot;

static spot spot_on(const ww_tally *tally, size_t face, ww_vec3 point) {
    spot found = {false, WW_NONE};
    ww_span own = tally->near_openings[face];
    if (!own.count) {
        return found;
    }
    double along =
        along_wall(&tally->building->walls[tally->building->boundaries[face].element.index], point);
    double least = RIM;
    for (uint32_t i = own.first; i < own.first + own.count; i++) {
        const ww_opening *opening = &tally->building->openings[i];
        double beside = -ww_range_overlap(opening->along, (ww_range){along, along});
        double above = -ww_range_overlap(opening->heights, (ww_range){point.z, point.z});
        if (WW_MAX(beside, above) < least) {
            least = WW_MAX(beside, above);
            found = (spot){least <= 0, (int32_t)i};
        }
    }
    return found;
}

static record *record_of(const ww_tally *tally, ww_element element) {
    return &tally->elements[element.kind][element.index];
}

typedef struct {
    atomic_uint *bin;
    unsigned count;
} pending_count;

struct ww_counter {
    ww_tally *tally;
    pending_count pending[PENDING_COUNTS];
};

ww_counter *ww_counter_create(ww_scope *scope, ww_tally *tally) {
    ww_counter *counter = WW_NEW(scope, ww_counter, 1);
    counter->tally = tally;
    return counter;
}

static void hand_in(pending_count pending) {
    if (pending.count) {
        atomic_fetch_add_explicit(pending.bin, pending.count, memory_order_relaxed);
    }
}

void ww_counter_finish(ww_counter *counter) {
    for (size_t i = 0; i < PENDING_COUNTS; i++) {
        hand_in(counter->pending[i]);
    }
    ww_free(counter);
}

static void count_in(ww_counter *counter, record *part, int bin) {
    pending_count *pending =
        &counter->pending[(uintptr_t)&part->bins[bin] / sizeof(atomic_uint) % PENDING_COUNTS];
    if (pending->bin != &part->bins[bin]) {
        hand_in(*pending);
        *pending = (pending_count){&part->bins[bin], 0};
    }
    pending->count++;
}

void ww_count_point(ww_counter *counter, ww_vec3 point, const ww_nearest_face *nearest) {
    ww_tally *tally = counter->tally;
    const ww_boundary *boundary = &tally->building->boundaries[nearest->face];
    spot place = spot_on(tally, (size_t)nearest->face, point);
    if (place.is_hole) {
        return;
    }
    int bin = ww_clamped_index(nearest->distance * (BINS / WW_SURVEY_BAND), BINS - 1);
    count_in(counter, record_of(tally, boundary->element), bin);
    count_in(counter, &tally->spaces[boundary->space], bin);
    if (place.rim_of != WW_NONE) {
        count_in(counter, &tally->openings[place.rim_of], bin);
    }
    const raster *grid = &tally->rasters[nearest->face];
    ww_vec2 low = tally->faces->items[nearest->face].extent.low;
    size_t x = (size_t)ww_clamped_index((nearest->local.x - low.x) * grid->density.x, grid->width - 1);
    size_t y = (size_t)ww_clamped_index((nearest->local.y - low.y) * grid->density.y, grid->height - 1);
    atomic_store_explicit(&tally->pixels[grid->first + y * grid->width + x], 1, memory_order_relaxed);
}

// WW_NONE for the end of a wall, which says nothing of its thickness.
static int side_of(const ww_building *building, const ww_boundary *boundary) {
    if (boundary->element.kind != WW_ELEMENT_WALL) {
        return boundary->normal.z > 0;
    }
    const ww_wall *wall = &building->walls[boundary->element.index];
    double left =
        ww_cross2(ww_sub2(wall->end, wall->start), (ww_vec2){boundary->normal.x, boundary->normal.y});
    return fabs(left) < ww_distance2(wall->start, wall->end) / 2 ? WW_NONE : left < 0;
}

static void cover(coverage *sum, double area, bool is_scanned) {
    sum->all += area;
    sum->scanned += is_scanned ? area : 0;
}

static void measure_face(ww_tally *tally, size_t index) {
    const ww_boundary *boundary = &tally->building->boundaries[index];
    const ww_room_face *face = &tally->faces->items[index];
    const raster *grid = &tally->rasters[index];
    record *element = record_of(tally, boundary->element);
    int side = side_of(tally->building, boundary);
    double area = 1 / (grid->density.x * grid->density.y);
    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < grid->width; x++) {
            ww_vec2 centre = {face->extent.low.x + (x + 0.5) / grid->density.x,
                              face->extent.low.y + (y + 0.5) / grid->density.y};
            spot place = spot_on(tally, index, ww_to_outer(&face->frame, (ww_vec3){centre.x, centre.y, 0}));
            if (place.is_hole || ww_room_face_miss(face, centre) > 0) {
                continue;
            }
            bool is_scanned = tally->pixels[grid->first + (size_t)y * grid->width + x];
            cover(side == WW_NONE ? &element->ends : &element->sides[side], area, is_scanned);
            cover(&tally->spaces[boundary->space].sides[0], area, is_scanned);
            if (place.rim_of != WW_NONE) {
                cover(&tally->openings[place.rim_of].sides[0], area, is_scanned);
            }
        }
    }
}

static double quantile(const record *part, size_t count, double share) {
    double left = share * (double)count;
    for (int bin = 0; count && bin < BINS; bin++) {
        double here = part->bins[bin];
        if (left <= here) {
            return (bin + left / here) * (WW_SURVEY_BAND / BINS);
        }
        left -= here;
    }
    return 0;
}

static bool is_measured(coverage side) {
    return side.scanned > MEASURED_SHARE * side.all;
}

static ww_accuracy summarise(const record *part) {
    ww_accuracy accuracy = {0};
    for (int bin = 0; bin < BINS; bin++) {
        accuracy.point_count += part->bins[bin];
    }
    double all = part->sides[0].all + part->sides[1].all + part->ends.all;
    double scanned = part->sides[0].scanned + part->sides[1].scanned + part->ends.scanned;
    accuracy.scanned_share = all > 0 ? scanned / all : 0;
    accuracy.median = quantile(part, accuracy.point_count, 0.5);
    accuracy.percentile_95 = quantile(part, accuracy.point_count, 0.95);
    accuracy.is_position_measured = is_measured(part->sides[0]) || is_measured(part->sides[1]);
    return accuracy;
}

// A side that faces no room counts if its plane was scanned, as a facade is from the street.
static ww_accuracy summarise_two_sided(const record *part, const int32_t surfaces[2]) {
    ww_accuracy accuracy = summarise(part);
    accuracy.is_thickness_measured = accuracy.is_position_measured;
    for (int side = 0; side < 2; side++) {
        accuracy.is_thickness_measured &=
            part->sides[side].all > 0 ? is_measured(part->sides[side]) : surfaces[side] != WW_NONE;
    }
    return accuracy;
}

static const ww_accuracy *accuracy_of(const ww_building *building, ww_element element) {
    if (element.kind == WW_ELEMENT_COLUMN) {
        return &building->columns[element.index].accuracy;
    }
    return element.kind == WW_ELEMENT_WALL ? &building->walls[element.index].accuracy
                                           : &building->slabs[element.index].accuracy;
}

static void report_spaces(const ww_tally *tally, ww_building *building) {
    coverage *positions = WW_NEW(tally->scope, coverage, building->space_count);
    coverage *thicknesses = WW_NEW(tally->scope, coverage, building->space_count);
    for (size_t i = 0; i < building->boundary_count; i++) {
        const ww_boundary *boundary = &building->boundaries[i];
        const ww_accuracy *element = accuracy_of(building, boundary->element);
        cover(&positions[boundary->space], boundary->area, element->is_position_measured);
        cover(&thicknesses[boundary->space], boundary->area, element->is_thickness_measured);
    }
    for (size_t i = 0; i < building->space_count; i++) {
        ww_accuracy *accuracy = &building->spaces[i].accuracy;
        *accuracy = summarise(&tally->spaces[i]);
        accuracy->is_position_measured = positions[i].scanned > MEASURED_SPACE_SHARE * positions[i].all;
        accuracy->is_thickness_measured = thicknesses[i].scanned > MEASURED_SPACE_SHARE * thicknesses[i].all;
    }
}

void ww_tally_report(ww_tally *tally, ww_building *building) {
    for (size_t i = 0; i < building->boundary_count; i++) {
        measure_face(tally, i);
    }
    for (size_t i = 0; i < building->wall_count; i++) {
        ww_wall *wall = &building->walls[i];
        wall->accuracy = summarise_two_sided(&tally->elements[WW_ELEMENT_WALL][i], wall->surfaces);
    }
    for (size_t i = 0; i < building->slab_count; i++) {
        ww_slab *slab = &building->slabs[i];
        slab->accuracy = summarise_two_sided(&tally->elements[WW_ELEMENT_SLAB][i], slab->surfaces);
    }
    for (size_t i = 0; i < building->column_count; i++) {
        ww_accuracy *accuracy = &building->columns[i].accuracy;
        bool is_thickness_measured = accuracy->is_thickness_measured;
        *accuracy = summarise(&tally->elements[WW_ELEMENT_COLUMN][i]);
        accuracy->is_thickness_measured = is_thickness_measured;
    }
    for (size_t i = 0; i < building->opening_count; i++) {
        ww_opening *opening = &building->openings[i];
        opening->accuracy = summarise(&tally->openings[i]);
        opening->accuracy.is_thickness_measured =
            building->walls[opening->wall].accuracy.is_thickness_measured;
    }
    report_spaces(tally, building);
}
