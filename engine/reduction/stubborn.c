#include "reduction/stubborn.h"

enum { LAYERS_PER_TURN = 1024 };

struct ready {
    uint16_t threads[MAX_THREADS];
    uint32_t count;
};

static const struct outcome *run(struct stubborn *set, struct transactions *transactions,
                                 uint32_t thread)
{
    const struct outcome *outcome = transactions_run(transactions, thread);
    set->is_long[thread] = outcome->is_long;
    return outcome;
}

void stubborn_choose_all(struct stubborn *set, struct transactions *transactions)
{
    transactions_return(transactions);
    set->count = 0;
    set->is_whole = true;
    set->is_unavoidable = false;
    for (uint32_t thread = 0; thread < transactions->thread_limit; thread++)
        if (machine_status(transactions->machine, thread) == THREAD_READY)
            set->chosen[set->count++] = (uint16_t)thread;
    for (uint32_t i = 0; i < set->count; i++)
        run(set, transactions, set->chosen[i]);
}

/* The first operation tells whether the transaction is worth running to find out. */
static bool stands_alone(struct stubborn *set, struct transactions *transactions, uint32_t thread)
{
    struct movers *movers = transactions->movers;
    if (!transactions->outcomes[thread].is_run) {
        transactions_return(transactions);
        if (!machine_choices(transactions->machine, thread).genuine)
            return false;
        movers_freeze(movers, thread, true);
        bool moves = movers_allow(movers, movers->nodes[thread], MOVES_LEFT);
        movers_freeze(movers, thread, false);
        if (!moves)
            return false;
    }
    const struct outcome *outcome = run(set, transactions, thread);
    set->chosen[0] = (uint16_t)thread;
    set->count = 1;
    return outcome_stands_alone(outcome);
}

static void add(struct stubborn *set, uint32_t thread)
{
    set->chosen[set->count++] = (uint16_t)thread;
    set->is_chosen[thread] = true;
}

static void freeze_chosen(const struct stubborn *set, struct movers *movers, bool is_frozen)
{
    for (uint32_t i = 0; i < set->count; i++)
        movers_freeze(movers, set->chosen[i], is_frozen);
}

/* A thread outside the set that is in the way of the member's transaction, or NO_THREAD. */
static uint32_t obstacle_to(struct stubborn *set, struct transactions *transactions,
                            uint32_t member)
{
    const struct outcome *outcome = run(set, transactions, member);
    uint32_t obstacle = NO_THREAD;
    transactions_return(transactions);
    freeze_chosen(set, transactions->movers, true);
    for (uint32_t i = outcome->first_touched; obstacle == NO_THREAD && i < outcome->end_touched;
         i++)
        obstacle =
            movers_obstacle(transactions->movers, transactions->touched.items[i], MOVES_LEFT);
    freeze_chosen(set, transactions->movers, false);
    return obstacle;
}

/* Grows a set from its seed. Freezing more threads only shrinks the future, so a member that was
 * clear stays clear. It gives up at a seed that has failed, whose set would be a part of this one.
 */
static bool closes(struct stubborn *set, struct transactions *transactions, uint32_t seed,
                   uint32_t enabled_count)
{
    set->count = 0;
    add(set, seed);
    uint32_t enabled = 1;
    bool is_closed = true;
    for (uint32_t member = 0; is_closed && member < set->count;) {
        uint32_t obstacle = obstacle_to(set, transactions, set->chosen[member]);
        if (obstacle == NO_THREAD) {
            member++;
            continue;
        }
        is_closed = obstacle < MAX_THREADS && !set->is_chosen[obstacle] &&
                    !set->is_tried[obstacle] && !set->is_long[obstacle];
        if (is_closed) {
            enabled += machine_choices(transactions->machine, obstacle).count > 0;
            add(set, obstacle);
            is_closed = enabled < enabled_count;
        }
    }
    for (uint32_t i = 0; i < set->count; i++)
        set->is_chosen[set->chosen[i]] = false;
    return is_closed;
}

static bool choose_some(struct stubborn *set, struct transactions *transactions,
                        const struct ready *enabled, uint64_t depth)
{
    for (uint32_t i = 0; i < enabled->count; i++)
        if (!set->is_long[enabled->threads[i]] &&
            stands_alone(set, transactions, enabled->threads[i]))
            return true;
    for (uint32_t i = 0; i < enabled->count; i++) {
        uint32_t seed = enabled->threads[i];
        if (set->is_long[seed] || !run(set, transactions, seed)->is_enabled)
            continue;
        if (closes(set, transactions, seed, enabled->count))
            return true;
        set->is_tried[seed] = true;
    }
    for (uint32_t i = 0; i < enabled->count; i++) {
        uint32_t thread = enabled->threads[(depth + i) % enabled->count];
        if (set->is_long[thread] && stands_alone(set, transactions, thread))
            return true;
    }
    return false;
}

void stubborn_choose(struct stubborn *set, struct transactions *transactions, uint64_t depth)
{
    struct ready enabled;
    enabled.count = 0;
    uint32_t limit = transactions->thread_limit;
    uint32_t thread = depth < LAYERS_PER_TURN ? 0 : (uint32_t)(depth / LAYERS_PER_TURN % limit);
    for (uint32_t i = 0; i < limit; i++, thread = thread + 1 < limit ? thread + 1 : 0) {
        set->is_tried[thread] = false;
        if (machine_status(transactions->machine, thread) == THREAD_READY &&
            machine_choices(transactions->machine, thread).count)
            enabled.threads[enabled.count++] = (uint16_t)thread;
    }
    set->is_whole = false;
    uint64_t looks = transactions->movers->looks;
    if (enabled.count > 1 && choose_some(set, transactions, &enabled, depth))
        return;
    stubborn_choose_all(set, transactions);
    set->is_unavoidable = looks == transactions->movers->looks;
}
