// Takes the server's place in a build without the editor.
#include "server.h"

ww_status serve_editor(const char *const *scans, size_t scan_count, ww_options *options, int port,
                       ww_error *error) {
    (void)scans, (void)scan_count, (void)options, (void)port;
    *error = (ww_error){WW_ERROR_OPTION, "this build has no editor; install libmicrohttpd-dev and npm, then "
                                         "build again with 'scripts/build -DWALLWRIGHT_EDITOR=ON'"};
    return error->status;
}
