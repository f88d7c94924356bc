#include "cloud/stance.h"

#include "base/parallel.h"
#include "cloud/cues.h"

enum { UPS = WW_UP_MINUS_X + 1 };
static const double FOOT = 0.3048;
static const double LOWEST_ROOM = 2, HIGHEST_ROOM = 4.4, HIGHEST_HALL = 50; // metres
static const double A_DOOR = 0.4, SURE_DOOR = 0.75;                         // weights of sightings
static const double A_TABLE = 0.004;
// Scans are seldom coarser than this in metres, but often in feet.
static const double COARSE_SPACING = 0.055;

ww_frame ww_upright_frame(ww_up up) {
    static const ww_frame frames[UPS] = {
        [WW_UP_UNKNOWN] = {.x = {1, 0, 0}, .y = {0, 1, 0}, .z = {0, 0, 1}},
        [WW_UP_Z] = {.x = {1, 0, 0}, .y = {0, 1, 0}, .z = {0, 0, 1}},
        [WW_UP_MINUS_Z] = {.x = {1, 0, 0}, .y = {0, -1, 0}, .z = {0, 0, -1}},
        [WW_UP_Y] = {.x = {1, 0, 0}, .y = {0, 0, -1}, .z = {0, 1, 0}},
        [WW_UP_MINUS_Y] = {.x = {1, 0, 0}, .y = {0, 0, 1}, .z = {0, -1, 0}},
        [WW_UP_X] = {.x = {0, 0, -1}, .y = {0, 1, 0}, .z = {1, 0, 0}},
        [WW_UP_MINUS_X] = {.x = {0, 0, 1}, .y = {0, 1, 0}, .z = {-1, 0, 0}},
    };
    return frames[up];
}

static double doors_in(const ww_cues *cues, double unit) {
    return ww_weigh_sightings(cues->doors, 1.85 / unit, 2.45 / unit);
}

static double tables_in(const ww_cues *cues, double unit) {
    return ww_weigh_sightings(cues->tables, 0.65 / unit, 0.98 / unit);
}

// Of metres, centimetres and millimetres, the one that brings a height nearest to a room's.
static double decimal_unit(double height) {
    return height < HIGHEST_HALL ? 1 : height < 1500 ? 0.01 : 0.001;
}

// Rooms in feet have the heights of halls in metres, so only doors and tables tell them apart.
static ww_stance judge_hall(const ww_cues *cues, double spacing, ww_stance stance) {
    double doors = doors_in(cues, 1);
    double tables = tables_in(cues, 1);
    double doors_in_feet = doors_in(cues, FOOT);
    double tables_in_feet = tables_in(cues, FOOT);
    bool fits_feet = cues->room_height * FOOT < HIGHEST_ROOM;
    if (fits_feet && doors_in_feet > SURE_DOOR + 4 * doors && tables < A_TABLE + tables_in_feet) {
        stance.unit = FOOT;
    } else if (doors < A_DOOR && tables < A_TABLE + tables_in_feet) {
        bool suggests_feet = spacing > COARSE_SPACING || tables_in_feet > A_TABLE || doors_in_feet > A_DOOR;
        stance.doubt = fits_feet && suggests_feet ? WW_UNIT_AMBIGUOUS : WW_UNIT_MAYBE_FEET;
    }
    return stance;
}

static ww_stance judge_unit(const ww_cues *cues, double spacing, ww_stance stance) {
    stance.unit = decimal_unit(cues->room_height);
    double metres = cues->room_height * stance.unit;
    if (stance.unit == 1) {
        return metres * FOOT > LOWEST_ROOM ? judge_hall(cues, spacing, stance) : stance;
    }
    if (metres < LOWEST_ROOM - 0.15 || metres > HIGHEST_HALL) {
        stance.doubt = WW_UNIT_AMBIGUOUS;
    }
    return stance;
}

// How much speaks for a direction being up. 1 is about one door, or a room's worth of tables.
static double weigh_signs(const ww_cues *cues, double unit) {
    if (cues->room_height * unit < LOWEST_ROOM - 0.2) {
        return 0;
    }
    return doors_in(cues, unit) + fmin(tables_in(cues, unit) / 0.012, 1.5);
}

// Whether the shape alone says that the floors lie across `axis`, and not across z.
static bool has_the_floors(const ww_cues *cues, ww_up axis, double unit) {
    double share = cues[axis].level_share;
    double others = fmax(cues[WW_UP_Z].level_share, cues[axis == WW_UP_Y ? WW_UP_X : WW_UP_Y].level_share);
    double height = cues[axis].room_height * unit;
    // A building that is turned about another axis has next to nothing level across z.
    return share > 0.2 && (cues[WW_UP_Z].level_share < 0.12 * share ||
                           (others < 0.5 * share && height > LOWEST_ROOM + 0.3 && height < HIGHEST_ROOM + 1));
}

static ww_stance judge_up(const ww_cues *cues, ww_stance stance) {
    ww_up other = cues[WW_UP_Y].level_share >= 0.9 * cues[WW_UP_X].level_share ? WW_UP_Y : WW_UP_X;
    bool is_wider = cues[other].level_share > cues[WW_UP_Z].level_share;
    double unit = stance.unit > 0 ? stance.unit : decimal_unit(cues[is_wider ? other : WW_UP_Z].room_height);
    double second_unit = stance.unit == 0 && unit == 1 ? FOOT : unit;
    double signs[UPS] = {0};
    for (ww_up up = WW_UP_Z; up < (ww_up)UPS; up++) {
        signs[up] = fmax(weigh_signs(&cues[up], unit), weigh_signs(&cues[up], second_unit));
    }
    // Signs alone prove little: on its side, a cupboard is a table and a wide window a door.
    double for_other = fmax(signs[other], signs[other + 1]);
    bool has_shape = has_the_floors(cues, other, unit);
    bool is_other =
        has_shape ? signs[WW_UP_Z] < 1 + for_other : is_wider && for_other > A_DOOR + 3 * signs[WW_UP_Z];
    stance.up = is_other ? other : WW_UP_Z;
    if (signs[stance.up + 1] > 1 + 3 * signs[stance.up]) {
        // Upside down, ducts and lamps are tables, so z does not yield without doors.
        const ww_cues *flipped = &cues[stance.up + 1];
        stance.may_be_upside_down =
            !is_other && fmax(doors_in(flipped, unit), doors_in(flipped, second_unit)) < SURE_DOOR;
        stance.up += !stance.may_be_upside_down;
    }
    return stance;
}

typedef struct {
    const ww_surfel_grid *grid;
    ww_up known;
    ww_cues *cues;
} gathering;

static void gather_cues(ww_scope *worker, void *data, size_t begin, size_t end) {
    const gathering *job = data;
    for (ww_up up = (ww_up)begin; up < (ww_up)end; up++) {
        if (up != WW_UP_UNKNOWN && (job->known == WW_UP_UNKNOWN || job->known == up)) {
            job->cues[up] = ww_gather_cues(worker, job->grid, ww_upright_frame(up).z);
        }
    }
}

ww_stance ww_judge_stance(ww_scope *scope, const ww_vec3 *points, size_t count, double share,
                          ww_stance known) {
    ww_scope *scratch = ww_scope_create(scope);
    ww_surfel_grid grid = ww_surfel_grid_create(scratch, points, count);
    ww_cues cues[UPS] = {0};
    if (grid.count > 0) {
        ww_parallel_for(scratch, UPS, 1, gather_cues, &(gathering){&grid, known.up, cues});
    }
    ww_stance stance = known;
    if (known.up == WW_UP_UNKNOWN) {
        stance = judge_up(cues, known);
    }
    stance.room_height = cues[stance.up].room_height;
    if (known.unit == 0) {
        stance = judge_unit(&cues[stance.up], grid.spacing * sqrt(share), stance);
    }
    ww_scope_destroy(scratch);
    return stance;
}
