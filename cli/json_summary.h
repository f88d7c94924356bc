// The closing summary as one JSON object.
#pragma once

#include "wallwright.h"

// False if memory is short.
bool print_json_summary(const ww_model *model, const char *const *outputs, size_t output_count);
