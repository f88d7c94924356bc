// Who may use the server: only the page that was opened by the printed address.
#pragma once

#include <microhttpd.h>

#include "wallwright.h"

enum { TOKEN_LENGTH = 32 };

typedef struct {
    char token[TOKEN_LENGTH + 1];
    int port;
} guard;

ww_status make_token(guard *gate, ww_error *error);
// Why the request is refused, or NULL.
const char *refusal(const guard *gate, struct MHD_Connection *connection);
