#include "guard.h"

#include <stdio.h>
#include <string.h>
#include <sys/random.h>

#include "failure.h"

ww_status make_token(guard *gate, ww_error *error) {
    unsigned char random[TOKEN_LENGTH / 2];
    if (getentropy(random, sizeof random) != 0) {
        return fail_by_errno(error, WW_ERROR_INTERNAL, "call", "getentropy");
    }
    for (size_t i = 0; i < sizeof random; i++) {
        (void)snprintf(gate->token + 2 * i, 3, "%02x", random[i]);
    }
    return WW_OK;
}

// The time taken does not tell how much of a guess is right.
static bool is_token(const guard *gate, const char *guess) {
    if (!guess || strlen(guess) != TOKEN_LENGTH) {
        return false;
    }
    volatile int difference = 0;
    for (size_t i = 0; i < TOKEN_LENGTH; i++) {
        difference |= guess[i] ^ gate->token[i];
    }
    return difference == 0;
}

// Any other name is a site that has pointed its own at this machine.
static bool is_own_host(const guard *gate, const char *host) {
    char port[16];
    (void)snprintf(port, sizeof port, ":%d", gate->port);
    size_t length = strlen("127.0.0.1");
    return host && (strncmp(host, "127.0.0.1", length) == 0 || strncmp(host, "localhost", length) == 0) &&
           (strcmp(host + length, port) == 0 || (gate->port == 80 && !host[length]));
}

static bool is_origin_of(const char *host, const char *origin) {
    size_t length = strlen("http://");
    return strncmp(origin, "http://", length) == 0 && strcmp(origin + length, host) == 0;
}

const char *refusal(const guard *gate, struct MHD_Connection *connection) {
    const char *host = MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "Host");
    if (!is_own_host(gate, host)) {
        return "the Host is not this server";
    }
    // Browsers send no Origin when they load a page or read from its own server.
    const char *origin = MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "Origin");
    if (origin && !is_origin_of(host, origin)) {
        return "the Origin is not this server";
    }
    if (!is_token(gate, MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "X-Wallwright-Token")) &&
        !is_token(gate, MHD_lookup_connection_value(connection, MHD_GET_ARGUMENT_KIND, "token"))) {
        return "the token is missing or wrong; open the address that 'wallwright edit' printed";
    }
    return NULL;
}
