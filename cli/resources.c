#include "resources.h"

#include "support.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define UNLIMITED UINT64_MAX

/* The limit that one cgroup's folder states. */
typedef uint64_t limit_reader(const char *folder);

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* The number in a file's first line after `skip` others. A missing file, "max" and -1 all mean that
 * there is no limit. */
static uint64_t read_number(const char *folder, const char *name, unsigned skip)
{
    char *path = format_text("%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    free(path);
    if (!file)
        return UNLIMITED;
    char line[64];
    const char *word = fgets(line, sizeof line, file);
    fclose(file);
    for (; word && skip > 0; skip--)
        word = strchr(word + (*word == ' '), ' ');
    long long number = word ? strtoll(word, NULL, 10) : 0;
    return number > 0 ? (uint64_t)number : UNLIMITED;
}

static uint64_t read_memory_limit(const char *folder)
{
    return least(least(read_number(folder, "memory.max", 0), read_number(folder, "memory.high", 0)),
                 read_number(folder, "memory.limit_in_bytes", 0));
}

static uint64_t read_core_limit(const char *folder)
{
    uint64_t quota =
        least(read_number(folder, "cpu.max", 0), read_number(folder, "cpu.cfs_quota_us", 0));
    uint64_t period =
        least(read_number(folder, "cpu.max", 1), read_number(folder, "cpu.cfs_period_us", 0));
    return quota == UNLIMITED || period == UNLIMITED ? UNLIMITED : (quota + period - 1) / period;
}

/* A container may mount its own group at the top, so that only the last of these folders exists. */
static uint64_t least_of_ancestors(const char *root, const char *mount, char *group,
                                   limit_reader *read_limit)
{
    uint64_t limit = UNLIMITED;
    for (;;) {
        char *folder = format_text("%s/sys/fs/cgroup/%s%s", root, mount, group);
        limit = least(limit, read_limit(folder));
        free(folder);
        char *slash = strrchr(group, '/');
        if (!slash)
            return limit;
        *slash = '\0';
    }
}

static bool names_controller(const char *list, const char *controller)
{
    char *padded = format_text(",%s,", list), *wanted = format_text(",%s,", controller);
    bool found = strstr(padded, wanted);
    free(padded);
    free(wanted);
    return found;
}

/* Each line of /proc/self/cgroup is "id:controllers:group"; version 2 names no controllers. */
static uint64_t cgroup_limit(const char *root, const char *controller, limit_reader *read_limit)
{
    char *path = format_text("%s/proc/self/cgroup", root);
    FILE *file = fopen(path, "re");
    free(path);
    if (!file)
        return UNLIMITED;
    uint64_t limit = UNLIMITED;
    char line[4096];
    while (fgets(line, sizeof line, file)) {
        char *rest = line;
        strsep(&rest, ":");
        const char *controllers = strsep(&rest, ":");
        char *group = strsep(&rest, "\n");
        if (group && (!*controllers || names_controller(controllers, controller)))
            limit = least(
                limit, least_of_ancestors(root, *controllers ? controller : "", group, read_limit));
    }
    fclose(file);
    return limit;
}

uint64_t usable_memory(const char *root)
{
    uint64_t limit = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    /* Libraries, stacks and malloc's arenas take much of an address space without filling it. */
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
        limit = least(limit, space.rlim_cur / 2);
    return least(limit, cgroup_limit(root, "memory", read_memory_limit));
}

unsigned usable_cores(const char *root)
{
    cpu_set_t cores;
    long count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores)
                                                                 : sysconf(_SC_NPROCESSORS_ONLN);
    return (unsigned)least(count > 0 ? (uint64_t)count : 1,
                           cgroup_limit(root, "cpu", read_core_limit));
}
