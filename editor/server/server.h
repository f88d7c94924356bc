// The editor as the command sees it.
#pragma once

#include "wallwright.h"

// Serves the editor on the loopback interface until Ctrl-C. Port 0 is any free one.
ww_status serve_editor(const char *const *scans, size_t scan_count, ww_options *options, int port,
                       ww_error *error);
