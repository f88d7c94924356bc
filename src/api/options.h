// What stands behind the public ww_options.
#pragma once

#include "base/scope.h"
#include "base/settings.h"

struct ww_options {
    ww_settings settings;
    ww_job job;
    char *dump_folder; // NULL: none
};

ww_options ww_options_default(void);
