/* Moments sorted by a key, to find the nearest one with that key before or after another. */
#ifndef LLSTR_TIMELINE_H
#define LLSTR_TIMELINE_H

#include "support.h"

#define NO_MOMENT SIZE_MAX

struct timeline_entry {
    uint64_t key;
    size_t moment;
};

typedef ARRAY(struct timeline_entry) timeline;

/* Once all entries are pushed. */
void timeline_sort(timeline *line);
/* The nearest such moment, or NO_MOMENT. */
size_t timeline_before(const timeline *line, uint64_t key, size_t moment);
size_t timeline_after(const timeline *line, uint64_t key, size_t moment);

#endif
