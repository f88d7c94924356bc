// Wallwright: from an indoor laser scan to a model of walls, slabs and rooms.
#ifndef WALLWRIGHT_H
#define WALLWRIGHT_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define WW_API __attribute__((visibility("default")))

typedef enum ww_status {
    WW_OK = 0,
    WW_ERROR_OPTION = 1,    // an unknown option, or a value that it does not take
    WW_ERROR_INPUT = 2,     // a missing, unreadable or damaged input
    WW_ERROR_NO_ROOM = 3,   // the cloud holds no room
    WW_ERROR_OUTPUT = 4,    // an output could not be written
    WW_ERROR_MEMORY = 5,    // out of memory
    WW_ERROR_CANCELLED = 6, // the progress callback asked to stop
    WW_ERROR_INTERNAL = 7,  // a fault in Wallwright
} ww_status;

typedef struct ww_error {
    ww_status status;
    char message[1024]; // one sentence in UTF-8
} ww_error;

// Called on the thread that started the work, with the stage's name and its progress from 0 to 1.
// Return false to cancel.
typedef bool ww_progress_fn(void *user, const char *stage, double done);

#ifdef __cplusplus
}
#endif
#endif
