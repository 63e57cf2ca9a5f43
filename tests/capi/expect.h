// Assertions for the C and C++ tests. They print nothing while all is well, so that any output at
// all, the library's too, fails the test.

#ifndef EXPECT_H
#define EXPECT_H

#include <fl0.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void expect_at(bool holds, const char *what, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: expected %s\nlast error: %s\n", file, line, what, fl0_last_error());
        exit(EXIT_FAILURE);
    }
}

#define EXPECT(...) expect_at((__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
#define OK(call) EXPECT((call) == FL0_OK)
#define FAILS(status, words, call) EXPECT((call) == (status) && strstr(fl0_last_error(), words))

#endif
