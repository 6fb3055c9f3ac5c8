/* Thread numbers. A thread is named by the address of its handle, which its parent allocates, so
 * by its parent and its ordinal. Each name gets the next number when it is first seen, and keeps
 * it. Thread 0 is main. Safe for concurrent use. */
#ifndef LLSTR_NAMES_H
#define LLSTR_NAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct names;

/* Starts from `count` known handles, as an earlier search gave them; or from none. */
struct names *names_new(const uint64_t *handles, size_t count);
void names_free(struct names *names);

/* NO_THREAD if the name is unknown. */
uint32_t names_find(const struct names *names, uint64_t handle);
/* NO_THREAD if there are too many, or if the name is unknown and the names are frozen. */
uint32_t names_add(struct names *names, uint64_t handle);
uint32_t names_count(const struct names *names);
uint64_t names_handle(const struct names *names, uint32_t thread);

/* Processes that share a search must agree on the numbers, so they add names only together. */
void names_freeze(struct names *names, bool frozen);

#endif
