#include "columns/shafts.h"

#include <string.h>

#include "base/box_tree.h"
#include "base/parallel.h"
#include "base/ranking.h"
#include "columns/islands.h"
#include "surfaces/rays.h"

static const double MIN_WIDTH = 0.09;
static const double MAX_WIDTH = 1.25;
static const double MAX_ELONGATION = 3;
static const double MIN_PARTIAL_WIDTH = 0.15;
static const double MAX_PARTIAL_ELONGATION = 2;
static const double MIN_POINTS_ACROSS = 3;
static const double FURNITURE_LENGTH = 2;
static const double TABLE_HEIGHT = 1.3;
static const double MIN_HEIGHT = 2;
static const double MIN_TOLERANCE = 0.015;
// How far a base or a head may stand out.
static const double MARGIN = 0.15;
static const double MAX_GAP_TO_CEILING = 0.15;
// Of the height, which a base, a head and furniture may hide in part.
static const double MIN_PERSISTENCE = 0.65;
static const double MAX_WALL_SHARE = 0.3;
// With no sill or lintel beside it, one side of three may be flush with a beam or the edge of a slab.
static const double MAX_FLUSH_SHARE = 0.45;
enum { FIT_POINTS = 500, RUN = 64, POINTS_IN_TURN = 1024 * RUN, PROBES = 8, LEVELS = 24 };

// A stack of islands between one floor and one ceiling.
typedef struct {
    ww_box islands;
    size_t island_count;
    ww_shaft shaft;
    WW_ARRAY(uint32_t) points; // all that are near, ascending
    ww_ints segments;          // that lie on it
    bool is_column;
} candidate;

typedef WW_ARRAY(candidate) candidates;

typedef struct {
    const ww_cloud *cloud;
    const ww_segments *segments;
    double spacing, tolerance;
    candidate *items;
} search;

static ww_vec2 in_plan(ww_vec3f point) {
    return (ww_vec2){point.x, point.y};
}

// The ceiling (`sign` 1) or the floor (-1), or NAN: where most rays from round the island end, unless that is
// on tables with a floor under them.
static double level_met(const ww_ray_scene *levels, ww_box island, double sign) {
    ww_vec3 centre = ww_scale(ww_add(island.low, island.high), 0.5);
    double radius = hypot(island.high.x - centre.x, island.high.y - centre.y) + MARGIN;
    double distances[PROBES];
    size_t count = 0;
    for (int k = 0; k < PROBES; k++) {
        double angle = 2 * M_PI * k / PROBES;
        ww_vec3 origin = ww_along(centre, (ww_vec3){cos(angle), sin(angle), 0}, radius);
        ww_hit hit = ww_cast(levels, origin, (ww_vec3){0, 0, sign});
        if (hit.bitmap != WW_NONE) {
            distances[count++] = hit.distance;
        }
    }
    double median = ww_quantile(distances, count, 0.5);
    double distance = median;
    for (size_t i = 0; i < count && sign < 0 && distances[i] < median + TABLE_HEIGHT; i++) {
        distance = distances[i];
    }
    return count < 2 ? NAN : centre.z + sign * distance;
}

// A stack runs on through the slabs, and gives a candidate on each storey.
static void split_stack(ww_scope *scope, const ww_ray_scene *levels, ww_island_stack stack,
                        candidates *list) {
    for (size_t i = 0; i < stack.count;) {
        ww_range heights = {level_met(levels, stack.items[i], -1), level_met(levels, stack.items[i], 1)};
        candidate found = {.islands = stack.items[i++], .island_count = 1, .shaft.heights = heights};
        if (isnan(heights.high - heights.low) || heights.high - heights.low < MIN_HEIGHT) {
            continue;
        }
        for (; i < stack.count && stack.items[i].high.z < heights.high; i++) {
            found.islands = ww_box_join(found.islands, stack.items[i]);
            found.island_count++;
        }
        if (found.island_count > 1 && found.islands.high.z > (heights.low + heights.high) / 2) {
            WW_PUSH(scope, *list, found);
        }
    }
}

static candidates find_candidates(ww_scope *scope, const search *job) {
    const ww_segments *segments = job->segments;
    ww_scope *scratch = ww_scope_create(scope);
    ww_island_stacks stacks =
        ww_find_island_stacks(scratch, job->cloud, segments, job->spacing, M_SQRT2 * MAX_WIDTH);
    bool *is_upright = WW_NEW(scratch, bool, segments->count);
    for (size_t i = 0; i < segments->count; i++) {
        is_upright[i] = ww_segment_is_upright(&segments->items[i]);
    }
    const ww_ray_scene *levels = ww_ray_scene_create(scratch, segments->bitmaps, segments->count, is_upright);
    candidates list = {0};
    for (size_t i = 0; i < stacks.count; i++) {
        split_stack(scope, levels, stacks.items[i], &list);
    }
    ww_scope_destroy(scratch);
    return list;
}

static bool holds(ww_box box, ww_vec3f point) {
    return ww_boxes_meet(box, (ww_box){ww_widen(point), ww_widen(point)});
}

typedef struct {
    int32_t candidate;
    uint32_t point;
} near_point;

typedef WW_ARRAY(near_point) near_points;

typedef struct {
    const ww_cloud *cloud;
    const ww_box *boxes;
    const ww_box_tree *tree;
    near_points *by_turn;
} gathering;

// Points that follow each other lie close together, so the tree is asked once for a run of them.
static void find_near_points(ww_scope *worker, void *data, size_t first, size_t last) {
    const gathering *job = data;
    const ww_vec3f *points = job->cloud->points;
    near_points found = {0};
    ww_ints near = {0};
    for (size_t begin = first; begin < last; begin += RUN) {
        size_t end = WW_MIN(begin + RUN, last);
        ww_box run = ww_box_empty();
        for (size_t i = begin; i < end; i++) {
            run = ww_box_with(run, ww_widen(points[i]));
        }
        ww_box_tree_find(worker, job->tree, run, &near);
        for (size_t k = 0; k < near.count; k++) {
            for (size_t i = begin; i < end; i++) {
                if (holds(job->boxes[near.items[k]], points[i])) {
                    WW_PUSH(worker, found, (near_point){near.items[k], (uint32_t)i});
                }
            }
        }
    }
    job->by_turn[first / POINTS_IN_TURN] = found;
}

static void gather_points(ww_scope *scope, const ww_cloud *cloud, candidates list) {
    ww_scope *scratch = ww_scope_create(scope);
    ww_box *boxes = WW_NEW(scratch, ww_box, list.count);
    for (size_t i = 0; i < list.count; i++) {
        boxes[i] = ww_box_grown(list.items[i].islands, MARGIN);
        boxes[i].low.z = list.items[i].shaft.heights.low - MIN_TOLERANCE;
        boxes[i].high.z = list.items[i].shaft.heights.high + MIN_TOLERANCE;
    }
    size_t turns = cloud->count / POINTS_IN_TURN + 1;
    gathering job = {cloud, boxes, ww_box_tree_create(scratch, boxes, list.count),
                     WW_NEW(scratch, near_points, turns)};
    ww_parallel_for_quietly(scratch, cloud->count, POINTS_IN_TURN, find_near_points, &job);
    for (const near_points *turn = job.by_turn; turn < job.by_turn + turns && list.count; turn++) {
        for (size_t i = 0; i < turn->count; i++) {
            WW_PUSH(scope, list.items[turn->items[i].candidate].points, turn->items[i].point);
        }
    }
    ww_scope_destroy(scratch);
}

static bool fit_section(ww_scope *scope, const search *job, candidate *found) {
    ww_box shaft = found->islands;
    shaft.low.z = fmax(shaft.low.z, found->shaft.heights.low + MARGIN);
    shaft.high.z = fmin(shaft.high.z, found->shaft.heights.high - MARGIN);
    ww_vec2 *points = WW_NEW(scope, ww_vec2, found->points.count);
    size_t count = 0;
    for (size_t i = 0; i < found->points.count; i++) {
        ww_vec3f point = job->cloud->points[found->points.items[i]];
        if (holds(shaft, point)) {
            points[count++] = in_plan(point);
        }
    }
    size_t kept = WW_MIN(count, FIT_POINTS);
    for (size_t i = 0; i < kept; i++) {
        points[i] = points[i * count / kept];
    }
    bool fits = ww_fit_section(scope, points, kept, job->tolerance, &found->shaft.section);
    ww_free(points);
    return fits;
}

// A mullion or the end of a wall also shows two or three narrow sides, so more is asked of those.
static bool is_compact(const search *job, const ww_section *section) {
    double least = fmin(section->width, section->depth);
    double most = fmax(section->width, section->depth);
    bool is_whole = section->is_size_measured;
    return least >= fmax(is_whole ? MIN_WIDTH : MIN_PARTIAL_WIDTH, MIN_POINTS_ACROSS * job->spacing) &&
           most <= fmin(MAX_WIDTH, least * (is_whole ? MAX_ELONGATION : MAX_PARTIAL_ELONGATION));
}

// Cupboards, door leaves and people end below the ceiling, and lamps above the floor.
static bool spans_storey(const search *job, const candidate *found) {
    ww_range heights = found->shaft.heights;
    size_t on_outline[LEVELS] = {0};
    size_t total = 0;
    size_t at_top = 0;
    for (size_t i = 0; i < found->points.count; i++) {
        ww_vec3f point = job->cloud->points[found->points.items[i]];
        if (fabs(ww_section_distance(&found->shaft.section, in_plan(point))) <= job->tolerance) {
            on_outline[ww_clamped_index((point.z - heights.low) / (heights.high - heights.low) * LEVELS,
                                        LEVELS - 1)]++;
            total++;
        }
        at_top += fabs(heights.high - MAX_GAP_TO_CEILING - point.z) < MAX_GAP_TO_CEILING / 2;
    }
    int seen = 0;
    for (int level = 0; level < LEVELS; level++) {
        seen += on_outline[level] * LEVELS * 8 > total;
    }
    double usual = (double)total * MAX_GAP_TO_CEILING / (heights.high - heights.low);
    return seen >= MIN_PERSISTENCE * LEVELS && (double)at_top > usual / 8;
}

// In the corner of a room or in a niche, the floor and the ceiling show within the outline.
static bool is_solid(const search *job, const candidate *found) {
    const ww_section *section = &found->shaft.section;
    double skin = 2 * job->tolerance;
    size_t inside = 0;
    for (size_t i = 0; i < found->points.count; i++) {
        inside += ww_section_distance(section, in_plan(job->cloud->points[found->points.items[i]])) < -skin;
    }
    double core = fmax(0, section->width - 2 * skin) * fmax(0, section->depth - 2 * skin);
    return (double)inside <= core / (2 * job->spacing * job->spacing) + 0.005 * (double)found->points.count;
}

// The first segment that does not end before the point.
static size_t segment_from(const ww_segments *segments, uint32_t point) {
    size_t low = 0;
    for (size_t high = segments->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (segments->items[middle].points.first + segments->items[middle].points.count <= point) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

typedef enum { OF_COLUMN, OF_FURNITURE, OF_WALL } owner;

// A segment that runs on past a column does so along a cupboard that is flush with it, or along a wall.
static owner owner_of(const search *job, const ww_segment *segment, const ww_shaft *shaft) {
    size_t count = 0;
    size_t beside = 0;
    size_t on_wall = 0;
    for (uint32_t i = 0; i < segment->points.count; i += 1 + segment->points.count / FIT_POINTS, count++) {
        ww_vec3f point = job->cloud->points[segment->points.first + i];
        double distance = ww_section_distance(&shaft->section, in_plan(point));
        if (distance > MARGIN) {
            beside++;
            on_wall += distance > FURNITURE_LENGTH || point.z > shaft->heights.high - 2 * MAX_GAP_TO_CEILING;
        }
    }
    if (on_wall * 50 > count) {
        return OF_WALL;
    }
    return beside * 5 > count ? OF_FURNITURE : OF_COLUMN;
}

// The faces of a pier between two doors or windows run on into its wall. Lists the column's segments.
static bool has_own_faces(ww_scope *scope, const search *job, candidate *found) {
    const ww_section *section = &found->shaft.section;
    size_t current = SIZE_MAX;
    owner kind = OF_COLUMN;
    size_t on_outline = 0;
    size_t on_walls = 0;
    for (size_t i = 0; i < found->points.count; i++) {
        uint32_t point = found->points.items[i];
        bool is_on = fabs(ww_section_distance(section, in_plan(job->cloud->points[point]))) <= job->tolerance;
        on_outline += is_on;
        size_t index = segment_from(job->segments, point);
        if (index == job->segments->count || point < job->segments->items[index].points.first) {
            continue;
        }
        if (index != current) {
            current = index;
            kind = owner_of(job, &job->segments->items[index], &found->shaft);
            if (kind == OF_COLUMN) {
                WW_PUSH(scope, found->segments, (int32_t)index);
            }
        }
        on_walls += is_on && kind == OF_WALL;
    }
    double height = found->shaft.heights.high - found->shaft.heights.low;
    bool is_free_throughout = (double)found->island_count * WW_ISLAND_HEIGHT > 0.85 * height;
    return (double)on_walls <= (is_free_throughout ? MAX_FLUSH_SHARE : MAX_WALL_SHARE) * (double)on_outline;
}

static void examine(ww_scope *worker, void *data, size_t begin, size_t end) {
    const search *job = data;
    for (size_t i = begin; i < end; i++) {
        candidate *found = &job->items[i];
        found->is_column = fit_section(worker, job, found) && is_compact(job, &found->shaft.section) &&
                           spans_storey(job, found) && is_solid(job, found) &&
                           has_own_faces(worker, job, found);
    }
}

static void empty_segments(ww_segments *segments, ww_ints chosen) {
    for (size_t i = 0; i < chosen.count; i++) {
        ww_bitmap *bitmap = &segments->bitmaps[chosen.items[i]];
        memset(bitmap->pixels, WW_PIXEL_EMPTY, ww_bitmap_size(bitmap));
        segments->items[chosen.items[i]].points.count = 0;
    }
}

ww_shafts ww_extract_shafts(ww_scope *scope, ww_segments *segments, const ww_cloud *cloud, double spacing) {
    ww_scope *scratch = ww_scope_create(scope);
    search job = {cloud, segments, spacing, fmax(MIN_TOLERANCE, segments->tolerance), NULL};
    candidates list = find_candidates(scratch, &job);
    gather_points(scratch, cloud, list);
    job.items = list.items;
    ww_parallel_for(scratch, list.count, 4, examine, &job);

    double *keys = WW_NEW(scratch, double, list.count);
    for (size_t i = 0; i < list.count; i++) {
        keys[i] = -(double)list.items[i].island_count;
    }
    const int32_t *order = ww_rank(scratch, keys, list.count);
    ww_shafts shafts = {0};
    for (size_t i = 0; i < list.count; i++) {
        const candidate *found = &list.items[order[i]];
        if (found->is_column) {
            empty_segments(segments, found->segments);
            WW_PUSH(scope, shafts, found->shaft);
        }
    }
    ww_scope_destroy(scratch);
    return shafts;
}
