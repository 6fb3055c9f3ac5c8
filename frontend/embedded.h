/* Files that are built into the program, so that it needs none beside it. */
#ifndef LLSTR_EMBEDDED_H
#define LLSTR_EMBEDDED_H

#include <stddef.h>

struct embedded_file {
    const char *bytes;
    size_t size;
};

struct embedded_file embedded_models(void);
struct embedded_file embedded_harness_header(void);
struct embedded_file embedded_assert_header(void);
struct embedded_file embedded_genmc_header(void);

#endif
