#include "read/scalar.h"

#include <float.h>

bool ww_printed_from_single(const ww_vec3 *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        double value = fmax(fabs(points[i].x), fmax(fabs(points[i].y), fabs(points[i].z)));
        // Floats are usually printed to eight digits.
        if (value > 0 && value < FLT_MAX &&
            fabs(value - (float)value) > 0.51 * pow(10, floor(log10(value)) - 7)) {
            return false;
        }
    }
    return true;
}
