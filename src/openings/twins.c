#include "openings/twins.h"

static const double likeness = 0.08;
enum { MAX_STEPS = 64 }; // through the list, either way

static bool is_whole(const ww_sighting *seen) {
    const ww_opening *opening = &seen->opening;
    return seen->limits[0].low >= opening->along.low && seen->limits[0].high <= opening->along.high &&
           seen->limits[1].low >= opening->heights.low && seen->limits[1].high <= opening->heights.high;
}

// Moves the hidden ends of `span` to those of `wanted`. Returns false if the scan says otherwise.
static bool stretch(ww_range *span, ww_range limits, ww_range wanted) {
    if (wanted.low > span->low + likeness || wanted.low < fmin(limits.low, span->low) - likeness ||
        wanted.high < span->high - likeness || wanted.high > fmax(limits.high, span->high) + likeness) {
        return false;
    }
    *span = (ww_range){fmin(span->low, fmax(wanted.low, limits.low)),
                       fmax(span->high, fmin(wanted.high, limits.high))};
    return true;
}

static bool take_after(const ww_sighting *seen, const ww_sighting *twin, ww_opening *opening) {
    double width = twin->opening.along.high - twin->opening.along.low;
    double rise = seen->floor - twin->floor;
    ww_range heights = {twin->opening.heights.low + rise, twin->opening.heights.high + rise};
    double start =
        seen->limits[0].low < opening->along.low ? opening->along.high - width : opening->along.low;
    return twin->opening.kind == opening->kind && is_whole(twin) &&
           stretch(&opening->along, seen->limits[0], (ww_range){start, start + width}) &&
           stretch(&opening->heights, seen->limits[1], heights);
}

ww_opening ww_completed_opening(const ww_sighting *sightings, size_t count, size_t index) {
    const ww_sighting *seen = &sightings[index];
    for (size_t step = 2; step < (size_t)2 * MAX_STEPS && !is_whole(seen); step++) {
        // Before the first, the index wraps round to beyond the count.
        size_t other = step % 2 ? index + step / 2 : index - step / 2;
        ww_opening opening = seen->opening;
        if (other < count && take_after(seen, &sightings[other], &opening)) {
            return opening;
        }
    }
    return seen->opening;
}
