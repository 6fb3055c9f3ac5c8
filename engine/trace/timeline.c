#include "trace/timeline.h"

#include <stdlib.h>

static int compare_entries(const void *left, const void *right)
{
    const struct timeline_entry *a = left;
    const struct timeline_entry *b = right;
    if (a->key != b->key)
        return a->key > b->key ? 1 : -1;
    return (a->moment > b->moment) - (a->moment < b->moment);
}

void timeline_sort(timeline *line)
{
    if (line->count > 0)
        qsort(line->items, line->count, sizeof *line->items, compare_entries);
}

static size_t count_below(const timeline *line, struct timeline_entry bound)
{
    size_t low = 0;
    for (size_t high = line->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (compare_entries(&line->items[middle], &bound) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t timeline_before(const timeline *line, uint64_t key, size_t moment)
{
    size_t at = count_below(line, (struct timeline_entry){key, moment});
    return at > 0 && line->items[at - 1].key == key ? line->items[at - 1].moment : NO_MOMENT;
}

size_t timeline_after(const timeline *line, uint64_t key, size_t moment)
{
    size_t at = count_below(line, (struct timeline_entry){key, moment + 1});
    return at < line->count && line->items[at].key == key ? line->items[at].moment : NO_MOMENT;
}
