// Fits a drawn wall to the surfaces round it, and adds its candidates.
#pragma once

#include "edits/sketcher.h"

ww_sketch ww_draw_wall(ww_sketcher *job, const ww_edit *edit);
