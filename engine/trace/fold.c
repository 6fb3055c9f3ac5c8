#include "trace/slice.h"

#include <stdlib.h>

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
            counts->total += pass == 0;
            counts->seen += pass == 1;
            if (counts->seen > 1 && counts->seen < counts->total && counts->total > MAX_REPEATS)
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
    uint32_t rank;
    size_t moment;
};

static int compare_candidates(const void *left, const void *right)
{
    const struct candidate *a = left;
    const struct candidate *b = right;
    if (a->rank != b->rank)
        return a->rank > b->rank ? 1 : -1;
    return (a->moment < b->moment) - (a->moment > b->moment);
}

/* What changes something says more than a read, and most is said where one thread takes over from
 * another. */
static uint32_t rank_of(const struct record *record, const uint32_t *distances, size_t index,
                        bool is_at_switch)
{
    enum { READ_PENALTY = 6 };
    const struct moment *moment = &record->moments.items[index];
    if (index >= record->ending)
        return 0;
    if (is_at_switch)
        return distances[index] / 2;
    return distances[index] + (moment->deed == DID_READ && distances[index] > 2 ? READ_PENALTY : 0);
}

/* A gap takes a line too. */
static size_t count_lines(const struct record *record, const uint32_t *distances)
{
    size_t lines = 0;
    bool is_in_gap = false;
    for (size_t i = 0; i < record->moments.count; i++) {
        lines += slice_shows(distances[i]) ? 1 + is_in_gap : 0;
        is_in_gap = distances[i] ? distances[i] == SLICE_FOLDED : is_in_gap;
    }
    return lines;
}

static void fold_farthest(const struct record *record, uint32_t *distances, size_t room)
{
    const struct moment *moments = record->moments.items;
    ARRAY(struct candidate) shown = {0};
    for (size_t i = 0; i < record->moments.count; i++)
        if (slice_shows(distances[i]))
            ARRAY_PUSH(shown, (struct candidate){0, i});
    for (size_t i = 0; i < shown.count; i++) {
        uint32_t thread = moments[shown.items[i].moment].thread;
        bool is_at_switch =
            (i > 0 && moments[shown.items[i - 1].moment].thread != thread) ||
            (i + 1 < shown.count && moments[shown.items[i + 1].moment].thread != thread);
        shown.items[i].rank = rank_of(record, distances, shown.items[i].moment, is_at_switch);
    }
    if (shown.count > 0)
        qsort(shown.items, shown.count, sizeof *shown.items, compare_candidates);
    while (shown.count > 1 && (shown.count > room || count_lines(record, distances) > room))
        distances[shown.items[--shown.count].moment] = SLICE_FOLDED;
    free(shown.items);
}

void slice_fold(const struct record *record, uint32_t *distances, size_t room)
{
    /* A story of two screens is easier to follow than one with holes. */
    size_t lines = count_lines(record, distances);
    if (lines <= room)
        return;
    fold_loops(record, distances);
    if (lines > 2 * room)
        fold_farthest(record, distances, room);
}
