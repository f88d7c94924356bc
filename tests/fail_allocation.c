// For LD_PRELOAD: fails the allocation that FAIL_ALLOCATION numbers, in whichever library. Counts from the
// start of main. With no number, prints the count at the end. Needs glibc.
#include <dlfcn.h>
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef int main_fn(int, char **, char **);
typedef int start_fn(main_fn *, int, char **, void *, void *, void *, void *);

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);

static main_fn *program;
static atomic_long made, doomed = -1;

static bool is_granted(void) {
    if (atomic_fetch_add(&made, 1) != doomed) {
        return true;
    }
    errno = ENOMEM;
    return false;
}

void *malloc(size_t size) {
    return is_granted() ? __libc_malloc(size) : NULL;
}

void *calloc(size_t nmemb, size_t size) {
    return is_granted() ? __libc_calloc(nmemb, size) : NULL;
}

void *realloc(void *ptr, size_t size) {
    return is_granted() ? __libc_realloc(ptr, size) : NULL;
}

int posix_memalign(void **memptr, size_t alignment, size_t size) {
    *memptr = is_granted() ? __libc_memalign(alignment, size) : NULL;
    return *memptr ? 0 : ENOMEM;
}

static int run_program(int count, char **arguments, char **environment) {
    const char *number = getenv("FAIL_ALLOCATION");
    made = 0;
    doomed = number ? strtol(number, NULL, 10) : -1;
    int status = program(count, arguments, environment);
    doomed = -1;
    if (!number) {
        printf("%ld\n", (long)made);
    }
    return status;
}

int __libc_start_main(main_fn *own, int count, char **arguments, void *init, void *fini, void *loader,
                      void *stack) {
    program = own;
    void *symbol = dlsym(dlopen("libc.so.6", RTLD_LAZY), "__libc_start_main");
    start_fn *start = NULL;
    memcpy(&start, &symbol, sizeof start);
    return start(run_program, count, arguments, init, fini, loader, stack);
}
