// What stands behind the public ww_options.
#pragma once

#include "base/scope.h"
#include "base/settings.h"

struct ww_options {
    ww_settings settings;
    ww_job job;
    char *dump_folder; // NULL: none
    char *name;        // of the project. NULL: the default
};

ww_options ww_options_default(void);
