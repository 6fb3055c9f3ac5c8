#include "trace/links.h"

#include <stdlib.h>

static uint64_t action_key(uint32_t thread, uint32_t action)
{
    return (uint64_t)thread << 32 | action;
}

static uint64_t granule_of(uint64_t address)
{
    return address / GRANULE;
}

static bool overlap(const struct moment *a, const struct moment *b)
{
    uint64_t a_size = a->size ? a->size : 1;
    uint64_t b_size = b->size ? b->size : 1;
    return a->address < b->address + b_size && b->address < a->address + a_size;
}

static void pair_locks(struct links *links, const struct record *record)
{
    size_t *innermost = allocate(record->actors.count, sizeof *innermost);
    for (size_t thread = 0; thread < record->actors.count; thread++)
        innermost[thread] = NO_MOMENT;
    for (size_t i = 0; i < record->moments.count; i++) {
        const struct moment *moment = &links->moments[i];
        size_t *top = &innermost[moment->thread];
        links->enclosing[i] = *top;
        links->partner[i] = NO_MOMENT;
        if (moment->deed == DID_LOCK && !(moment->flags & MOMENT_REFUSED))
            *top = i;
        size_t lock = moment->deed == DID_UNLOCK ? *top : NO_MOMENT;
        for (; lock != NO_MOMENT && links->partner[i] == NO_MOMENT; lock = links->enclosing[lock])
            if (links->partner[lock] == NO_MOMENT &&
                links->moments[lock].address == moment->address) {
                links->partner[lock] = i;
                links->partner[i] = lock;
            }
        while (*top != NO_MOMENT && links->partner[*top] != NO_MOMENT)
            *top = links->enclosing[*top];
    }
    free(innermost);
}

static void index_moments(struct links *links, const struct record *record)
{
    enum { MAX_GRANULES = 64 };
    for (size_t i = 0; i < record->ending; i++) {
        const struct moment *moment = &links->moments[i];
        ARRAY_PUSH(links->by_action,
                   (struct timeline_entry){action_key(moment->thread, moment->action), i});
        if (moment->deed >= DID_CALL)
            ARRAY_PUSH(links->by_object, (struct timeline_entry){moment->address, i});
        uint64_t first = granule_of(moment->address);
        for (uint64_t granule = first;
             (moment->flags & MOMENT_WRITES) && granule < first + MAX_GRANULES &&
             granule <= granule_of(moment->address + moment->size - 1);
             granule++)
            ARRAY_PUSH(links->writes, (struct timeline_entry){granule, i});
    }
    timeline_sort(&links->by_action);
    timeline_sort(&links->writes);
    timeline_sort(&links->by_object);
}

size_t links_write(const struct links *links, size_t moment, uint64_t offset, bool later)
{
    uint64_t granule = granule_of(links->moments[moment].address + offset);
    size_t at = moment;
    for (unsigned i = 0; i < MAX_SCAN; i++) {
        at = (later ? timeline_after : timeline_before)(&links->writes, granule, at);
        if (at == NO_MOMENT || overlap(&links->moments[at], &links->moments[moment]))
            return at;
    }
    return NO_MOMENT;
}

size_t links_latest(const struct links *links, size_t moment, uint32_t action)
{
    return timeline_before(&links->by_action, action_key(links->moments[moment].thread, action),
                           moment);
}

/* The local variable that a moment accesses as data, or NULL. */
static const struct lifetime *local_of(const struct record *record, const struct moment *moment)
{
    bool is_data = moment->deed < DID_CALL || moment->deed >= DID_FAIL ||
                   (moment->deed == DID_CALL && !(moment->flags & MOMENT_ATOMIC));
    return is_data && (address_class(moment->address) & CLASS_STACK)
               ? record_lifetime(record, moment->address, moment->time)
               : NULL;
}

static void find_scratch(struct links *links, const struct record *record)
{
    bool *matters = allocate(record->lifetimes.count, sizeof *matters);
    for (size_t i = 0; i < record->moments.count; i++) {
        const struct lifetime *local = local_of(record, &links->moments[i]);
        if (local && (local->creator != links->moments[i].thread || i >= record->ending))
            matters[local->index] = true;
    }
    for (size_t i = 0; i < record->ending; i++) {
        const struct lifetime *local = local_of(record, &links->moments[i]);
        links->is_scratch[i] = local && !matters[local->index] &&
                               !(links->moments[i].flags & MOMENT_SPURIOUS) &&
                               record->runner->program->actions[local->action].opcode == OP_ALLOCA;
    }
    free(matters);
}

void links_build(struct links *links, const struct record *record)
{
    size_t count = record->moments.count;
    *links = (struct links){.moments = record->moments.items,
                            .enclosing = allocate(count, sizeof(size_t)),
                            .partner = allocate(count, sizeof(size_t)),
                            .is_scratch = allocate(count, sizeof(bool))};
    pair_locks(links, record);
    index_moments(links, record);
    find_scratch(links, record);
}

void links_free(struct links *links)
{
    free(links->by_action.items);
    free(links->writes.items);
    free(links->by_object.items);
    free(links->enclosing);
    free(links->partner);
    free(links->is_scratch);
}
