// From labelled cells to building elements.
#pragma once

#include "model/model.h"
#include "solve/solve.h"

// The result refers to none of the inputs. It has no space if the labelling has no room worth the name.
ww_building ww_building_assemble(ww_scope *scope, const ww_wall_candidates *walls, const ww_complex *complex,
                                 const ww_labelling *labelling, ww_frame frame);
