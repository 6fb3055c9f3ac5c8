#include "trace/slice.h"

#include "trace/links.h"

#include <stdlib.h>

/* Only the nearest causes get their guards, and only the very nearest may be scratch variables. */
enum { MAX_GUARDED = 48, MAX_HISTORY = 4, GUARD_DISTANCE = 3, NEAR = 3 };

struct slicer {
    const struct record *record;
    const struct moment *moments;
    const struct flow_oracle *oracle;
    struct links links;
    ARRAY(size_t) guards; /* one moment for each thread's action that waits on other threads */
    uint32_t *distances;
    ARRAY(size_t) queue;
};

static void mark(struct slicer *slicer, size_t moment, uint32_t distance)
{
    if (moment == NO_MOMENT || slicer->distances[moment])
        return;
    slicer->distances[moment] = distance;
    ARRAY_PUSH(slicer->queue, moment);
}

static bool is_by_another(const struct slicer *slicer, size_t other, size_t moment)
{
    return other != NO_MOMENT && slicer->moments[other].thread != slicer->moments[moment].thread;
}

/* What it read, and the write of another thread that made that out of date. */
static void mark_writers(struct slicer *slicer, size_t index, uint32_t distance)
{
    const struct moment *moment = &slicer->moments[index];
    uint64_t size = moment->size < VALUE_SIZE ? moment->size : VALUE_SIZE;
    for (uint64_t offset = 0; offset == 0 || offset < size; offset += GRANULE) {
        mark(slicer, links_write(&slicer->links, index, offset, false), distance);
        size_t next = links_write(&slicer->links, index, offset, true);
        if (is_by_another(slicer, next, index))
            mark(slicer, next, distance);
    }
}

static void mark_overwritten(struct slicer *slicer, size_t index, uint32_t distance)
{
    size_t lost = links_write(&slicer->links, index, 0, false);
    if (is_by_another(slicer, lost, index))
        mark(slicer, lost, distance);
}

/* A thread's way of waiting for others: it sleeps, or branches on what they write. A choice counts
 * too. */
static bool is_guard(const struct slicer *slicer, size_t index)
{
    const struct moment *moment = &slicer->moments[index];
    if (moment->deed == DID_WAKE || moment->deed == DID_CHOOSE ||
        (moment->flags & (MOMENT_SPURIOUS | MOMENT_REFUSED)))
        return true;
    if (!(moment->flags & MOMENT_READS) || (moment->flags & MOMENT_PRIVATE))
        return false;
    size_t earlier = links_write(&slicer->links, index, 0, false);
    bool is_contended = is_by_another(slicer, links_write(&slicer->links, index, 0, true), index) ||
                        (is_by_another(slicer, earlier, index) && (moment->flags & MOMENT_ATOMIC));
    if (moment->deed == DID_CALL)
        return is_contended && (moment->flags & MOMENT_ATOMIC) && (moment->flags & MOMENT_WRITES);
    return is_contended && slicer->oracle->decides(slicer->oracle->context, moment->action);
}

static void find_guards(struct slicer *slicer)
{
    uint64_t found = UINT64_MAX;
    for (size_t i = 0; i < slicer->links.by_action.count; i++) {
        const struct timeline_entry *entry = &slicer->links.by_action.items[i];
        if (entry->key != found && is_guard(slicer, entry->moment)) {
            ARRAY_PUSH(slicer->guards, entry->moment);
            found = entry->key;
        }
    }
}

static void mark_latest(struct slicer *slicer, size_t index, uint32_t action, uint32_t distance)
{
    mark(slicer, links_latest(&slicer->links, index, action), distance);
}

static void mark_guards(struct slicer *slicer, size_t index, uint32_t distance)
{
    for (size_t i = 0; i < slicer->guards.count; i++) {
        const struct moment *guard = &slicer->moments[slicer->guards.items[i]];
        if (guard->thread == slicer->moments[index].thread &&
            guard->action != slicer->moments[index].action)
            mark_latest(slicer, index, guard->action, distance);
    }
}

static void mark_sources(struct slicer *slicer, size_t index, uint32_t distance)
{
    size_t depth = 0;
    const uint64_t *stack = record_stack(slicer->record, slicer->moments[index].stack, &depth);
    for (size_t frame = 0; frame < depth; frame++) {
        size_t count = 0;
        const uint32_t *sources =
            slicer->oracle->sources(slicer->oracle->context, (uint32_t)stack[frame], &count);
        for (size_t i = 0; i < count; i++)
            mark_latest(slicer, index, sources[i], distance + (frame > 0));
    }
}

static void mark_held_locks(struct slicer *slicer, size_t index, uint32_t distance)
{
    size_t lock = slicer->links.enclosing[index];
    for (unsigned i = 0; i < MAX_SCAN && lock != NO_MOMENT;
         i++, lock = slicer->links.enclosing[lock])
        if (slicer->links.partner[lock] > index)
            mark(slicer, lock, distance);
}

/* The last few things done to a lock, a condition variable or an object. Whole critical sections
 * that are over say nothing about why it is held now. */
static void mark_history(struct slicer *slicer, size_t index, uint64_t address, uint32_t distance)
{
    size_t at = index;
    for (unsigned seen = 0, marked = 0; seen < MAX_SCAN && marked < MAX_HISTORY; seen++) {
        at = timeline_before(&slicer->links.by_object, address, at);
        if (at == NO_MOMENT)
            return;
        bool is_over = slicer->links.partner[at] != NO_MOMENT;
        if (!is_over || (slicer->moments[index].deed == DID_FAIL && seen == 0)) {
            mark(slicer, at, distance);
            marked++;
        }
    }
}

static void mark_waking(struct slicer *slicer, size_t index, uint32_t distance)
{
    const struct moment *wake = &slicer->moments[index];
    size_t sleep = links_latest(&slicer->links, index, wake->action);
    mark(slicer, sleep, distance);
    for (size_t at = sleep; at < index;
         at = timeline_after(&slicer->links.by_object, wake->address, at))
        if (slicer->moments[at].deed == DID_SIGNAL && slicer->moments[at].result > 0)
            mark(slicer, at, distance);
}

static void mark_own_sleep(struct slicer *slicer, size_t index, uint32_t distance)
{
    const struct moment *wait = &slicer->moments[index];
    size_t last = links_latest(&slicer->links, index, wait->action);
    if (last != NO_MOMENT && slicer->moments[last].deed == DID_SLEEP)
        mark(slicer, last, distance);
}

static void mark_causes(struct slicer *slicer, size_t index, bool with_guards)
{
    const struct moment *moment = &slicer->moments[index];
    uint32_t distance = slicer->distances[index] +
                        !(slicer->links.is_scratch[index] && slicer->distances[index] > NEAR);
    if (moment->deed == DID_LOCK || moment->deed == DID_UNLOCK) {
        mark(slicer, slicer->links.partner[index], distance - 1);
        if (moment->flags & MOMENT_REFUSED)
            mark_history(slicer, index, moment->address, distance);
        return;
    }
    if (moment->deed == DID_ALLOCATE)
        return;
    if (moment->flags & MOMENT_READS)
        mark_writers(slicer, index, distance);
    else if (moment->flags & MOMENT_WRITES)
        mark_overwritten(slicer, index, distance);
    if (moment->deed == DID_WAIT && moment->callee != NO_FUNCTION)
        mark_own_sleep(slicer, index, distance);
    if (moment->deed == DID_WAKE)
        mark_waking(slicer, index, distance);
    mark_sources(slicer, index, distance);
    mark_held_locks(slicer, index, distance);
    if (with_guards && !(moment->flags & MOMENT_PRIVATE))
        mark_guards(slicer, index, distance + GUARD_DISTANCE);
}

/* A lock that was given up just before a race shows what failed to order it. */
static void mark_last_unlock(struct slicer *slicer, size_t racer)
{
    for (size_t i = slicer->record->ending, seen = 0; i-- > 0 && seen < MAX_HISTORY;) {
        if (slicer->moments[i].thread != slicer->moments[racer].thread)
            continue;
        if (slicer->moments[i].deed == DID_UNLOCK) {
            mark(slicer, i, 2);
            return;
        }
        seen++;
    }
}

static void mark_ending(struct slicer *slicer)
{
    for (size_t i = slicer->record->moments.count; i-- > slicer->record->ending;)
        mark(slicer, i, 1);
    for (size_t i = slicer->record->ending; i < slicer->record->moments.count; i++) {
        const struct moment *moment = &slicer->moments[i];
        if (moment->deed == DID_RACE)
            mark_last_unlock(slicer, i);
        if (!moment->address || moment->deed == DID_RACE)
            continue;
        mark_history(slicer, i, moment->address, 2);
        if (moment->deed == DID_FAIL && address_offset(moment->address))
            mark_history(slicer, i, address_base(moment->address), 2);
    }
}

/* Otherwise two threads would seem to hold one lock. */
static void mark_sleeps_in_sections(struct slicer *slicer)
{
    for (size_t i = 0; i < slicer->record->ending; i++) {
        size_t lock = slicer->links.enclosing[i];
        bool is_sleep = slicer->moments[i].deed == DID_SLEEP || slicer->moments[i].deed == DID_WAKE;
        if (is_sleep && lock != NO_MOMENT && slicer->distances[lock])
            mark(slicer, i, slicer->distances[lock]);
    }
}

/* The creation of each thread that takes part, its being joined, and its end if another waits for a
 * lock of its. Going backwards finds the creators of creators. */
static void mark_threads(struct slicer *slicer)
{
    const struct record *record = slicer->record;
    bool *takes_part = allocate(record->actors.count, sizeof *takes_part);
    bool *is_awaited = allocate(record->actors.count, sizeof *is_awaited);
    for (size_t i = 0; i < slicer->queue.count; i++) {
        const struct moment *moment = &slicer->moments[slicer->queue.items[i]];
        takes_part[moment->thread] = true;
        uint32_t named =
            moment->deed == DID_FAIL ? record_thread_at(record, moment->address, NEVER) : NO_THREAD;
        if (named != NO_THREAD)
            takes_part[named] = true;
        if (moment->deed == DID_WAIT && moment->partner != NO_THREAD)
            takes_part[moment->partner] = is_awaited[moment->partner] = true;
    }
    for (size_t i = record->ending; i-- > 0;) {
        const struct moment *moment = &slicer->moments[i];
        bool has_partner = moment->partner != NO_THREAD && takes_part[moment->partner];
        if (moment->deed == DID_CREATE && has_partner)
            takes_part[moment->thread] = true;
        if ((moment->deed == DID_CREATE && has_partner) ||
            (moment->deed == DID_JOIN && has_partner && takes_part[moment->thread]) ||
            (moment->deed == DID_FINISH && is_awaited[moment->thread]))
            mark(slicer, i, 2);
    }
    free(takes_part);
    free(is_awaited);
}

/* Values pass through them as they do through registers. */
static void hide_scratch(struct slicer *slicer)
{
    const struct runner *runner = slicer->record->runner;
    const struct position *positions = runner->program->positions;
    for (size_t i = 0; i < slicer->record->ending; i++) {
        uint32_t action = slicer->moments[i].action;
        bool is_near = slicer->distances[i] <= NEAR && action != NO_ACTION &&
                       runner->seen.action != NO_ACTION &&
                       positions[action].function == positions[runner->seen.action].function;
        if (slicer->links.is_scratch[i] && !is_near)
            slicer->distances[i] = 0;
    }
}

uint32_t *slice_record(const struct record *record, const struct flow_oracle *oracle)
{
    size_t count = record->moments.count;
    struct slicer slicer = {.record = record,
                            .moments = record->moments.items,
                            .oracle = oracle,
                            .distances = allocate(count, sizeof(uint32_t))};
    links_build(&slicer.links, record);
    find_guards(&slicer);
    mark_ending(&slicer);
    for (size_t i = 0, guarded = 0; i < slicer.queue.count; i++) {
        size_t moment = slicer.queue.items[i];
        guarded += !slicer.links.is_scratch[moment];
        mark_causes(&slicer, moment, guarded < MAX_GUARDED && !slicer.links.is_scratch[moment]);
    }
    mark_sleeps_in_sections(&slicer);
    mark_threads(&slicer);
    hide_scratch(&slicer);
    links_free(&slicer.links);
    free(slicer.guards.items);
    free(slicer.queue.items);
    return slicer.distances;
}
