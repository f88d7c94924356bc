// The closing summary, after the paper's table of results.
#pragma once

#include "wallwright.h"

void print_summary(const ww_model *model, const char *const *outputs, size_t output_count);
