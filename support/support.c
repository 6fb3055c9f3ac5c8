#include "support.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

enum { HUGE_PAGE = 2 << 20 };

static void *or_abort(void *memory)
{
    if (!memory)
        abort();
    return memory;
}

void *allocate(size_t count, size_t size)
{
    return or_abort(calloc(count ? count : 1, size ? size : 1));
}

void *reallocate(void *items, size_t count, size_t size)
{
    return or_abort(reallocarray(items, count ? count : 1, size ? size : 1));
}

void *duplicate(const void *items, size_t count, size_t size)
{
    void *copy = allocate(count, size);
    if (count)
        memcpy(copy, items, count * size);
    return copy;
}

char *format_text(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = NULL;
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return or_abort(length < 0 ? NULL : text);
}

void *grow(void *items, size_t *capacity, size_t wanted, size_t size)
{
    size_t old = *capacity;
    size_t room = old < 4 ? 4 : 2 * old;
    if (room < wanted)
        room = wanted;
    char *larger = reallocate(items, room, size);
    memset(larger + old * size, 0, (room - old) * size);
    *capacity = room;
    return larger;
}

void prefer_huge_pages(void *memory, size_t bytes)
{
    if (bytes < 2 * (size_t)HUGE_PAGE)
        return;
    size_t skipped = -(uintptr_t)memory % HUGE_PAGE;
    madvise((char *)memory + skipped, (bytes - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
}

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
