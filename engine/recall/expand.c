/* Expands a state from the records alone. */
#include "recall/records.h"

static inline const struct memory *memory_of(const struct recall *recall,
                                             struct population *population, unsigned thread)
{
    uint32_t hash = 0;
    return seek(recall, thread, outlook_of(recall, population, thread), &hash);
}

static inline state_t apply(const struct recall *recall, const struct memory *memory)
{
    struct unfolded tree = recall->tree;
    unsigned changed = 0;
    for (unsigned i = 0; i < memory->count; i++) {
        tree.at[recall->width + memory->leaves[i]] = memory->after[i];
        changed |= (unsigned)(memory->after[i] != memory->before[i]) << memory->leaves[i];
    }
    return refold(recall->store, &recall->records->pairs, recall->width, &tree, changed);
}

static inline void replay(const struct recall *recall, const struct memory *const *memories,
                          unsigned count, struct stubborn *set)
{
    struct transactions *transactions = recall->transactions;
    ARRAY_RESERVE(transactions->endings, count);
    transactions->endings.count = set->count = count;
    transactions->mishaps.count = 0;
    for (unsigned i = 0; i < count; i++) {
        const struct memory *memory = memories[i];
        uint32_t thread = memory->leaves[0] - 1U;
        transactions->outcomes[thread].first_ending = i;
        transactions->outcomes[thread].end_ending = i + 1;
        transactions->endings.items[i] =
            (struct ending){apply(recall, memory), {thread, 0, memory->steps}, false};
        transactions->tally.operations += memory->steps;
        set->chosen[i] = (uint16_t)thread;
    }
    transactions->tally.transactions += count;
}

/* Returns how many transactions the state needs, or -1 if one of them is unknown. */
static inline int choose(const struct recall *recall, bool in_full, const struct memory **chosen,
                         bool *is_whole)
{
    struct population *population = population_of(recall);
    uint64_t *hopes = &recall->transactions->movers->hopes[HOPE_GRAPH];
    if (!in_full && population->loner) {
        chosen[0] = memory_of(recall, population, population->loner - 1U);
        if (chosen[0] && chosen[0]->stands_alone) {
            *hopes += chosen[0]->is_hopeful;
            *is_whole = false;
            return 1;
        }
    }
    if (!in_full && !population->whole_contacts)
        return -1;
    int count = 0;
    uint32_t contacts = 0;
    for (unsigned thread = 0; thread < recall->thread_count; thread++) {
        if (!population->nodes[thread])
            continue;
        const struct memory *memory = memory_of(recall, population, thread);
        if (!memory)
            return -1;
        chosen[count] = memory;
        count += memory->steps != 0;
        contacts += memory->contact;
        *hopes += memory->is_hopeful;
    }
    *is_whole = true;
    return in_full || !(bloom_of(contacts) & ~population->whole_contacts) ? count : -1;
}

bool recall_expand(struct recall *recall, state_t state, bool in_full, struct stubborn *set)
{
    struct movers *movers = recall->transactions->movers;
    recall->width = 0;
    recall->thread_count = names_count(movers->names);
    if (recall->thread_count > RECALLED_THREADS || !recall_is_worth_trying(recall))
        return false;
    for (recall->width = 2; recall->width <= recall->thread_count;)
        recall->width *= 2;
    unfold(recall->store, state, recall->width, &recall->tree);
    const struct memory *chosen[RECALLED_THREADS];
    int count = find_stances(recall) ? choose(recall, in_full, chosen, &set->is_whole) : -1;
    if (count >= 0) {
        replay(recall, chosen, (unsigned)count, set);
        recall->credit += recall->credit < MAX_CREDIT ? HIT_CREDIT : 0;
        return true;
    }
    recall->credit--;
    for (unsigned thread = 0; thread < recall->thread_count; thread++)
        recall->inquiries[thread].count = recall->inquiries[thread].is_incomplete = 0;
    movers->inquiries = recall->inquiries;
    movers->inquirers = recall->thread_count;
    return false;
}
