#include "trace/slice.h"

#include <stdlib.h>

static size_t count_kept(const struct record *record, const uint32_t *distances)
{
    size_t count = 0;
    for (size_t i = 0; i < record->moments.count; i++)
        count += slice_shows(distances[i]);
    return count;
}

struct repeats {
    size_t run; /* the first moment of the run that these counts are for, plus one */
    size_t total, seen;
};

/* Of what a thread repeats without being interrupted, the first and the last time are where it
 * meets the other threads. */
static void fold_run(const struct record *record, uint32_t *distances, size_t from, size_t to,
                     struct repeats *repeats)
{
    enum { MAX_REPEATS = 3 };
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = from; i < to; i++) {
            const struct moment *moment = &record->moments.items[i];
            if (!slice_shows(distances[i]) || moment->action == NO_ACTION)
                continue;
            struct repeats *counts = &repeats[moment->action];
            if (counts->run != from + 1)
                *counts = (struct repeats){.run = from + 1};
            if (pass == 0)
                counts->total++;
            else if (++counts->seen > 1 && counts->seen < counts->total &&
                     counts->total > MAX_REPEATS)
                distances[i] = SLICE_FOLDED;
        }
    }
}

static void fold_loops(const struct record *record, uint32_t *distances)
{
    struct repeats *repeats = allocate(record->runner->program->action_count, sizeof *repeats);
    size_t from = 0;
    for (size_t i = 0; i <= record->ending; i++) {
        bool continues = i < record->ending &&
                         (!slice_shows(distances[i]) ||
                          record->moments.items[i].thread == record->moments.items[from].thread);
        if (!continues) {
            fold_run(record, distances, from, i, repeats);
            from = i;
        }
    }
    free(repeats);
}

struct candidate {
    uint32_t distance;
    size_t moment;
};

static int compare_candidates(const void *left, const void *right)
{
    const struct candidate *a = left;
    const struct candidate *b = right;
    if (a->distance != b->distance)
        return a->distance > b->distance ? 1 : -1;
    return (a->moment < b->moment) - (a->moment > b->moment);
}

static void fold_farthest(const struct record *record, uint32_t *distances, size_t room)
{
    ARRAY(struct candidate) candidates = {0};
    for (size_t i = 0; i < record->moments.count; i++)
        if (slice_shows(distances[i]))
            ARRAY_PUSH(candidates, (struct candidate){distances[i], i});
    if (candidates.count > room)
        qsort(candidates.items, candidates.count, sizeof *candidates.items, compare_candidates);
    for (size_t i = room; i < candidates.count; i++)
        distances[candidates.items[i].moment] = SLICE_FOLDED;
    free(candidates.items);
}

void slice_fold(const struct record *record, uint32_t *distances, size_t room)
{
    if (count_kept(record, distances) > room / 2)
        fold_loops(record, distances);
    fold_farthest(record, distances, room);
}
