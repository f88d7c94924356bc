// HTTP on the loopback interface: limits and headers.
#pragma once

#include "guard.h"
#include "workshop.h"

typedef struct {
    guard gate;
    workshop *shop;
    const char *title; // names the downloads
} site;

// Gives a listening socket, or -1. A `*port` of 0 becomes a free one.
int listen_on_loopback(int *port, ww_error *error);
// Takes over `listener`. NULL after a failure.
struct MHD_Daemon *start_http(site *served, int listener);
