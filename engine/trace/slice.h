/* Picks the moments that bear on a fault. This decides only what a reader is shown, so it may
 * guess: the whole route has been replayed, and can be shown in full. */
#ifndef LLSTR_SLICE_H
#define LLSTR_SLICE_H

#include "trace/record.h"

/* What the program's text says about the flow of values within a thread. */
struct flow_oracle {
    /* The actions whose results this one's operands, or its being reached, come from. */
    const uint32_t *(*sources)(void *context, uint32_t action, size_t *count);
    /* Whether a branch depends on this action's result. */
    bool (*decides)(void *context, uint32_t action);
    void *context;
};

/* For each moment, 0 if it does not bear on the fault, or else how many causes away it is, from 1.
 * The caller frees the array. */
uint32_t *slice_record(const struct record *record, const struct flow_oracle *oracle);

/* Thins out what loops repeat, and then the farthest causes, until the rest fit in `room` lines; a
 * slice of up to twice that loses only repetitions. Those that go are set to SLICE_FOLDED. */
#define SLICE_FOLDED UINT32_MAX
void slice_fold(const struct record *record, uint32_t *distances, size_t room);

static inline bool slice_shows(uint32_t distance)
{
    return distance != 0 && distance != SLICE_FOLDED;
}

#endif
