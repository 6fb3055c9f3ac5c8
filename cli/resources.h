/* How much of the machine this process may use. `root` goes before /proc and /sys, and is "" but
 * in tests. */
#ifndef LLSTR_RESOURCES_H
#define LLSTR_RESOURCES_H

#include <stdint.h>

/* The least of the physical memory, the limits of the cgroup and its ancestors, and ulimit. */
uint64_t usable_memory(const char *root);
/* The least of the affinity mask and the cgroups' quotas, rounded up; at least 1. */
unsigned usable_cores(const char *root);

#endif
