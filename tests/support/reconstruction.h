// Clouds of sampled rectangles, taken through the whole pipeline.
#pragma once

#include "model/model.h"
#include "support/sheets.h"

// With the default settings, in the scan's scope.
ww_building building_of(const sheets *scan);
