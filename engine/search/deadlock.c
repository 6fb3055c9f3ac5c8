#include "search/deadlock.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A walk gives up after so many rounds in which nobody gets anywhere, and after so many in all. */
enum { IDLE_ROUNDS = 128, WALK_ROUNDS = 1 << 14 };

static bool is_ready(struct machine *machine, uint32_t thread)
{
    return machine_status(machine, thread) == THREAD_READY;
}

static bool waits_for_thread(struct machine *machine, uint32_t thread)
{
    if (!is_ready(machine, thread))
        return false;
    unsigned kind = machine_pending(machine, thread)->kind;
    return (kind == ACCESS_LOCK || kind == ACCESS_READ_LOCK || kind == ACCESS_JOIN) &&
           machine_is_blocked(machine, thread);
}

bool deadlock_is_conceivable(struct machine *machine)
{
    for (uint32_t thread = 0; thread < machine_thread_limit(machine); thread++)
        if (machine_summary(machine, thread)->holds_locks && waits_for_thread(machine, thread))
            return true;
    return false;
}

/* The first thread from `from` on that stands between the waiter and its lock or join. */
static uint32_t holder_from(struct machine *machine, uint32_t waiter, uint32_t from)
{
    const struct operation *pending = machine_pending(machine, waiter);
    if (pending->kind == ACCESS_JOIN) {
        uint32_t joined = names_find(machine_names(machine), pending->address);
        return joined >= from ? joined : NO_THREAD;
    }
    for (uint32_t thread = from; thread < machine_thread_limit(machine); thread++) {
        const uint64_t *held = NULL;
        size_t count = machine_held(machine, thread, &held);
        for (size_t i = 0; i < count; i++)
            if (held[i] == pending->address ||
                (pending->kind == ACCESS_LOCK && held[i] == (pending->address | HELD_SHARED)))
                return thread;
    }
    return NO_THREAD;
}

static void describe(struct machine *machine, struct deadlock *found, enum cause cause,
                     const char *text)
{
    /* A join is only waiting for the real trouble. */
    const struct waiter *first = found->waiters;
    for (size_t i = found->waiter_count; i--;)
        if (machine_pending(machine, found->waiters[i].thread)->kind != ACCESS_JOIN)
            first = &found->waiters[i];
    found->fault = (struct fault){
        FINDING_DEADLOCK, cause,     first->thread,  machine_user_action(machine, first->thread),
        NO_THREAD,        NO_ACTION, first->address, ""};
    (void)snprintf(found->fault.text, sizeof found->fault.text, "%s", text);
}

enum colour { UNSEEN, ON_PATH, DONE };

/* Depth-first, with the path in `found`; on success, what is left there is the cycle. */
static bool reaches_cycle(struct machine *machine, uint32_t start, uint8_t *colours,
                          struct deadlock *found)
{
    struct waiter *path = found->waiters;
    size_t depth = 0;
    for (uint32_t next = start;;) {
        if (next != NO_THREAD && colours[next] == UNSEEN && waits_for_thread(machine, next)) {
            colours[next] = ON_PATH;
            path[depth++] =
                (struct waiter){next, NO_THREAD, machine_pending(machine, next)->address, false};
        }
        if (!depth)
            return false;
        struct waiter *last = &path[depth - 1];
        next = last->holder = holder_from(machine, last->thread, last->holder + 1);
        if (next == NO_THREAD) {
            colours[path[--depth].thread] = DONE;
        } else if (colours[next] == ON_PATH) {
            size_t first = 0;
            while (path[first].thread != next)
                first++;
            found->waiter_count = depth - first;
            memmove(path, path + first, found->waiter_count * sizeof *path);
            return true;
        }
    }
}

bool deadlock_find_cycle(struct machine *machine, struct deadlock *found)
{
    uint8_t colours[MAX_THREADS] = {UNSEEN};
    for (uint32_t thread = 0; thread < machine_thread_limit(machine); thread++)
        if (reaches_cycle(machine, thread, colours, found)) {
            describe(machine, found, CAUSE_WAIT_CYCLE,
                     found->waiter_count > 1 ? "threads wait for each other"
                                             : "a thread waits for itself");
            return true;
        }
    return false;
}

/* What the exploration from one state has seen of each thread. */
struct watch {
    bool is_suspect[MAX_THREADS]; /* it has not got anywhere yet */
    bool has_waited[MAX_THREADS]; /* it has looked at something shared */
    uint32_t suspects;
};

static void acquit(struct watch *watch, uint32_t thread)
{
    watch->suspects -= watch->is_suspect[thread];
    watch->is_suspect[thread] = false;
}

/* Returns false if the program is over. Joining a thread that never ends is no fault of its own. */
static bool review(struct machine *machine, struct watch *watch)
{
    for (uint32_t thread = 0; thread < machine_thread_limit(machine); thread++) {
        enum thread_status status = machine_status(machine, thread);
        if (status == THREAD_EXITED || status == THREAD_HALTED)
            return false;
        const struct operation *pending = machine_pending(machine, thread);
        if (status == THREAD_ABSENT || pending->kind == ACCESS_JOIN)
            acquit(watch, thread);
        else
            watch->has_waited[thread] |= pending->kind != ACCESS_NONE || pending->wait_set ||
                                         pending->opcode == OP_ATOMIC_BEGIN;
    }
    return true;
}

struct stroll {
    uint64_t random;
    unsigned round, last_advance;
    bool has_moved, has_met_section, lacks_name;
};

/* Returns whether some thread could move. Later rounds are irregular, since strict turns may starve
 * a thread for ever. */
static bool take_turns(struct machine *machine, struct watch *watch, struct stroll *stroll)
{
    bool can_move = false;
    for (uint32_t thread = 0; thread < machine_thread_limit(machine); thread++) {
        uint32_t choices = is_ready(machine, thread) ? machine_choices(machine, thread).genuine : 0;
        if (!choices)
            continue;
        struct operation operation = *machine_pending(machine, thread);
        stroll->has_met_section |= operation.opcode == OP_ATOMIC_BEGIN;
        if (operation.opcode == OP_ATOMIC_BEGIN)
            continue;
        can_move = true;
        uint64_t dice =
            stroll->round < IDLE_ROUNDS ? 0 : hash_mix(hash_mix(++stroll->random, 0), 0);
        if (dice & 1)
            continue;
        const struct step *step = machine_step(machine, thread, (uint32_t)(dice >> 32) % choices);
        stroll->lacks_name = step->flags & STEP_UNNAMED;
        if (stroll->lacks_name)
            return false;
        stroll->has_moved = true;
        if (step_advances(&operation, step)) {
            acquit(watch, thread);
            stroll->last_advance = stroll->has_met_section ? 0 : stroll->round;
        }
    }
    return can_move;
}

/* Taking turns nearly always shows that everybody gets on, and stores nothing. A thread may have to
 * wait for much of the others' work, and even a long walk costs less than their interleavings. */
static bool walk_shows_life(struct machine *machine, struct watch *watch)
{
    struct stroll stroll = {0};
    for (; stroll.round < WALK_ROUNDS && stroll.round < stroll.last_advance + IDLE_ROUNDS &&
           !machine_must_stop(machine);
         stroll.round++) {
        bool goes_on = take_turns(machine, watch, &stroll);
        if (stroll.lacks_name)
            return false;
        if (!review(machine, watch) || (stroll.has_moved && !watch->suspects))
            return true;
        if (!goes_on)
            break;
    }
    return false;
}

struct closure {
    struct table seen;
    ARRAY(state_t) queue;
};

enum outlook { RUNS, ENDS, BLOCKS };

static enum outlook expand(struct transactions *steps, state_t state, struct watch *watch,
                           struct closure *closure)
{
    transactions_enter(steps, state);
    if (!review(steps->machine, watch))
        return ENDS;
    bool any_ready = false;
    bool any_enabled = false;
    for (uint32_t thread = 0; thread < steps->thread_limit; thread++) {
        transactions_return(steps);
        if (!is_ready(steps->machine, thread))
            continue;
        const struct outcome *outcome = transactions_run(steps, thread);
        if (outcome->is_undone || steps->unnamed.count)
            return ENDS;
        any_ready = true;
        any_enabled |= outcome->is_enabled;
        if (outcome->has_advanced)
            acquit(watch, thread);
    }
    for (size_t i = 0; i < steps->endings.count; i++)
        if (!steps->endings.items[i].is_spurious &&
            table_put(&closure->seen, steps->endings.items[i].state, 0, 1))
            ARRAY_PUSH(closure->queue, steps->endings.items[i].state);
    if (!any_ready)
        return ENDS;
    return any_enabled ? RUNS : BLOCKS;
}

/* Lists the suspects and whoever is blocked, or all ready threads if `watch` is NULL. */
static void list_waiters(struct transactions *steps, state_t state, const struct watch *watch,
                         struct deadlock *found)
{
    struct machine *machine = steps->machine;
    found->waiter_count = 0;
    transactions_enter(steps, state);
    for (uint32_t thread = 0; thread < steps->thread_limit; thread++) {
        if (!is_ready(machine, thread) ||
            (watch && !(watch->is_suspect[thread] && watch->has_waited[thread])))
            continue;
        const struct outcome *outcome = transactions_run(steps, thread);
        transactions_return(steps);
        const struct operation *pending = machine_pending(machine, thread);
        struct waiter waiter = {thread, NO_THREAD, pending->address, outcome->is_enabled};
        if (pending->opcode == OP_PARK && !machine_is_blocked(machine, thread))
            waiter.address = pending->wait_set;
        else if (waits_for_thread(machine, thread))
            waiter.holder = holder_from(machine, thread, 0);
        else if (outcome->awaited)
            waiter.address = outcome->awaited;
        found->waiters[found->waiter_count++] = waiter;
    }
}

/* A deadlock of another kind further on is left to be found as that. */
static enum liveness explore(struct transactions *steps, state_t state, size_t max_states,
                             struct watch *watch, struct deadlock *found)
{
    struct closure closure = {0};
    table_put(&closure.seen, state, 0, 1);
    ARRAY_PUSH(closure.queue, state);
    enum liveness liveness = DEADLOCKED;
    enum outlook outlook = RUNS;
    size_t next = 0;
    for (; liveness == DEADLOCKED && outlook == RUNS && next < closure.queue.count; next++) {
        outlook = expand(steps, closure.queue.items[next], watch, &closure);
        transactions_return(steps);
        if (outlook == BLOCKS && !next)
            continue;
        if (outlook != RUNS || !watch->suspects || deadlock_find_cycle(steps->machine, found))
            liveness = LIVE;
        else if (next + 1 == max_states || machine_must_stop(steps->machine) ||
                 !budget_allows(machine_budget(steps->machine), 2 * table_bytes(&closure.seen)))
            liveness = UNDECIDED;
    }
    table_free(&closure.seen);
    free(closure.queue.items);
    if (steps->unnamed.count)
        return UNDECIDED;
    if (liveness != DEADLOCKED)
        return liveness;
    list_waiters(steps, state, outlook == BLOCKS ? NULL : watch, found);
    if (!found->waiter_count)
        return LIVE;
    if (outlook == BLOCKS)
        describe(steps->machine, found, CAUSE_ALL_BLOCKED, "no thread can run");
    else
        describe(steps->machine, found, CAUSE_STUCK,
                 found->waiters[0].spins ? "a thread spins for ever" : "a thread waits for ever");
    return DEADLOCKED;
}

enum liveness deadlock_find(struct transactions *steps, state_t state, size_t max_states,
                            struct deadlock *found)
{
    struct machine *machine = steps->machine;
    machine_load(machine, state);
    if (deadlock_find_cycle(machine, found))
        return DEADLOCKED;
    struct watch watch = {.suspects = machine_thread_limit(machine)};
    memset(watch.is_suspect, true, watch.suspects);
    if (!review(machine, &watch) || walk_shows_life(machine, &watch))
        return LIVE;
    return explore(steps, state, max_states, &watch, found);
}
