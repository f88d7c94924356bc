// The files that a reconstruction is to write.
#pragma once

#include "arguments.h"

// Fails if one cannot be written, or would harm a scan.
ww_status check_outputs(const arguments *parsed, ww_error *error);
// In order, up to the first failure or interrupt.
ww_status write_outputs(const ww_model *model, const arguments *parsed, ww_error *error);
