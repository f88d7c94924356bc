#include "surfaces/low_walls.h"

#include "base/ranking.h"

enum { COLUMNS = 9, ROWS = 5 };
static const double MIN_LENGTH = 1.45;
static const double MIN_HEIGHT = 0.75;
static const double MAX_HEIGHT = 1.75;
static const double MIN_THICKNESS = 0.065;
static const double MAX_THICKNESS = 0.355;
// What is thicker and meets no wall is more likely a sideboard.
static const double MAX_FREE_THICKNESS = 0.25;
static const double MIN_SOLID_SHARE = 0.7;

typedef struct {
    ww_scope *scope;
    const ww_segments *segments;
    const ww_cloud *cloud;
    const ww_ray_scene *scene;
    const bool *clutter;
} search;

static ww_vec3 point_on(const ww_low_wall *wall, double along, double up, double depth) {
    ww_rect face = wall->face;
    return ww_to_outer(&wall->frame, (ww_vec3){face.low.x + along * (face.high.x - face.low.x),
                                               face.low.y + up * (face.high.y - face.low.y), -depth});
}

static bool is_upright(const ww_segment *segment) {
    return segment->points.count && fabs(segment->plane.normal.z) < 0.05;
}

// Without the few points of a neighbouring wall that lie in the same plane.
static double top_of(const search *job, const ww_segment *segment, const ww_frame *frame) {
    ww_scope *scratch = ww_scope_create(job->scope);
    ww_points points = ww_segment_shape(segment, job->cloud);
    double *heights = WW_NEW(scratch, double, points.count);
    for (size_t i = 0; i < points.count; i++) {
        heights[i] = ww_to_inner(frame, ww_widen(points.items[i])).y;
    }
    double top = ww_quantile(heights, points.count, 0.995);
    ww_scope_destroy(scratch);
    return top;
}

// The segment that backs most of the face, or WW_NONE. Sets the thickness.
static int32_t find_back(const search *job, const ww_bitmap *front, ww_low_wall *wall) {
    int32_t backs[COLUMNS * ROWS];
    int count = 0;
    for (int k = 0; k < COLUMNS * ROWS; k++) {
        int row = k / COLUMNS;
        ww_vec3 at = point_on(wall, (k % COLUMNS + 0.5) / COLUMNS, (row + 0.5) / ROWS, 0.02);
        ww_hit hit = ww_cast(job->scene, at, ww_scale(wall->frame.z, -1));
        if (ww_bitmap_at(front, at) && !hit.front && hit.distance < MAX_THICKNESS) {
            backs[count++] = hit.bitmap;
        }
    }
    for (int i = 0; i < count; i++) {
        int votes = 0;
        for (int k = 0; k < count; k++) {
            votes += backs[k] == backs[i];
        }
        const ww_segment *back = &job->segments->items[backs[i]];
        if (votes > MIN_SOLID_SHARE * COLUMNS * ROWS && is_upright(back) &&
            ww_dot(back->plane.normal, wall->frame.z) < -cos(3 * WW_DEGREE)) {
            wall->thickness = -ww_plane_distance(back->plane, point_on(wall, 0.5, 0.5, 0));
            return backs[i];
        }
    }
    return WW_NONE;
}

// Whether the face rises from a floor to a level top, with the room over it.
static bool stands_free(const search *job, const ww_bitmap *front, const ww_low_wall *wall) {
    int votes = 0;
    for (int k = 0; k < COLUMNS; k++) {
        double along = (k + 0.5) / COLUMNS;
        ww_vec3 top = point_on(wall, along, 1, 0);
        ww_vec3 above = ww_along(top, wall->frame.y, 0.2);
        ww_hit floor = ww_cast(job->scene, ww_along(point_on(wall, along, 0, -0.15), wall->frame.y, 0.2),
                               (ww_vec3){0, 0, -1});
        votes += floor.front && floor.distance < 0.3 && !job->clutter[floor.bitmap] &&
                 ww_bitmap_at(front, ww_along(top, wall->frame.y, -0.08)) &&
                 ww_in_sight(job->scene, ww_along(above, wall->frame.z, 0.1),
                             ww_along(above, wall->frame.z, -wall->thickness - 0.1));
    }
    return votes > MIN_SOLID_SHARE * COLUMNS;
}

static bool meets_wall(const search *job, const ww_low_wall *wall, int end) {
    ww_vec3 outward = ww_scale(wall->frame.x, end ? 1 : -1);
    ww_vec3 start = ww_along(point_on(wall, end, 0.8, -0.1), outward, -0.15);
    ww_hit hit = ww_cast(job->scene, start, outward);
    return hit.front && hit.distance < 0.25 && !job->clutter[hit.bitmap];
}

// The other face of the low wall that the segment is a face of, or WW_NONE.
static int32_t recognise(const search *job, size_t index, ww_low_wall *wall) {
    const ww_segment *segment = &job->segments->items[index];
    const ww_bitmap *bitmap = &job->segments->bitmaps[index];
    wall->frame = ww_plane_frame(segment->plane);
    wall->face = ww_segment_extent(segment, job->cloud, &wall->frame);
    ww_vec2 size = {wall->face.high.x - wall->face.low.x, wall->face.high.y - wall->face.low.y};
    if (size.x < MIN_LENGTH || size.y < MIN_HEIGHT || size.y > MAX_HEIGHT) {
        return WW_NONE;
    }
    wall->face.high.y = top_of(job, segment, &wall->frame);
    int32_t back = find_back(job, bitmap, wall);
    bool is_wall =
        back != WW_NONE && wall->thickness > MIN_THICKNESS && wall->thickness < MAX_THICKNESS &&
        stands_free(job, bitmap, wall) &&
        (wall->thickness < MAX_FREE_THICKNESS || meets_wall(job, wall, 0) || meets_wall(job, wall, 1));
    return is_wall ? back : WW_NONE;
}

ww_low_walls ww_find_low_walls(ww_scope *scope, const ww_segments *segments, const ww_cloud *cloud,
                               const ww_ray_scene *scene, bool *clutter) {
    search job = {scope, segments, cloud, scene, clutter};
    ww_low_walls walls = {0};
    for (size_t i = 0; i < segments->count; i++) {
        ww_low_wall wall = {0};
        int32_t back = clutter[i] && is_upright(&segments->items[i]) ? recognise(&job, i, &wall) : WW_NONE;
        if (back != WW_NONE) {
            clutter[i] = clutter[back] = false;
            WW_PUSH(scope, walls, wall);
        }
    }
    return walls;
}
