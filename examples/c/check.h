// What the examples do about errors: print the library's message and exit.

#ifndef CHECK_H
#define CHECK_H

#include <fl0.h>

#include <stdio.h>
#include <stdlib.h>

static inline void check(fl0_status status) {
    if (status != FL0_OK) {
        fprintf(stderr, "%s: %s\n", fl0_status_name(status), fl0_last_error());
        exit(EXIT_FAILURE);
    }
}

#endif
