// Gives a message and a known status to the endings that the work does not choose.
#pragma once

#include <stdbool.h>

// From here on, Ctrl-C, SIGTERM and SIGHUP only ask the work to stop. The same signal again ends it at once.
void defer_interrupts(void);
bool was_interrupted(void);
// Ends the process by the signal that came, if any, which tells a shell to stop its loop too.
void end_if_interrupted(void);

// Clp, Cbc and the OpenMP runtime end the process when they get no memory or no thread. While this is on,
// they do so with the command's own message and status.
void watch_for_exhaustion(bool on);
