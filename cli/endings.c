#include "endings.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "wallwright.h"

static atomic_int interrupt;
static atomic_bool is_watching;

static void note_interrupt(int signal_number) {
    interrupt = signal_number;
}

void defer_interrupts(void) {
    const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        // Background jobs and nohup go on ignoring theirs.
        struct sigaction action;
        if (sigaction(signals[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action.sa_handler = note_interrupt;
            action.sa_flags = (int)SA_RESETHAND;
            sigaction(signals[i], &action, NULL);
        }
    }
}

bool was_interrupted(void) {
    return interrupt != 0;
}

void end_if_interrupted(void) {
    if (interrupt) {
        (void)raise(interrupt);
    }
}

static void report_exhaustion(void) {
    static const char message[] = "wallwright: out of memory.\n";
    if (is_watching) {
        ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
        (void)written;
        _exit(WW_ERROR_MEMORY);
    }
}

typedef void handler_fn(void);

// std::set_new_handler, of the C++ runtime that those libraries have loaded.
static void set_new_handler(handler_fn *handler) {
    void *process = dlopen(NULL, RTLD_LAZY);
    void *symbol = process ? dlsym(process, "_ZSt15set_new_handlerPFvvE") : NULL;
    handler_fn *(*set)(handler_fn *) = NULL;
    memcpy(&set, &symbol, sizeof set);
    if (set) {
        set(handler);
    }
}

void watch_for_exhaustion(bool on) {
    is_watching = on;
    set_new_handler(on ? report_exhaustion : NULL);
    if (on) {
        (void)atexit(report_exhaustion);
    }
}
