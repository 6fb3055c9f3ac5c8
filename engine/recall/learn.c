/* Turns an ordinary expansion into records. */
#include "recall/records.h"

static void learn_stance(const struct recall *recall, unsigned thread)
{
    const struct transactions *transactions = recall->transactions;
    struct stance stance = {.arena = leaf(recall, 1 + thread), .thread = (uint8_t)thread};
    if (machine_status(transactions->machine, thread) == THREAD_READY) {
        const struct thread_summary *now = machine_summary(transactions->machine, thread);
        unsigned index = address_arena(now->pending.address) - ARENA_GLOBALS;
        stance.node = transactions->movers->nodes[thread];
        stance.pending = now->pending;
        stance.leaf = index <= recall->thread_count ? (uint8_t)index : 0;
        stance.is_plain = access_is_plain(now->pending.kind);
        stance.is_entangled =
            now->is_alone || (now->holds_locks && access_may_block(now->pending.kind));
    }
    struct records *records = recall->records;
    ARRAY_RESERVE(records->stances, records->stances.count + 1);
    uint32_t number =
        claim_place(&records->stance_index, stance_hash(recall, thread), &records->stances.count);
    records->stances.items[number - 1] = stance;
}

static uint32_t contact_of(const struct transactions *transactions, unsigned thread)
{
    const struct outcome *outcome = &transactions->outcomes[thread];
    uint64_t hash = hash_mix(outcome->is_enabled, 0);
    for (uint32_t i = outcome->first_touched; i < outcome->end_touched; i++)
        hash = hash_mix(hash, transactions->touched.items[i]);
    return (uint32_t)hash;
}

/* Fills in all but the outlook. Returns false if the transaction cannot be remembered. */
static bool describe(const struct recall *recall, unsigned thread, struct memory *memory)
{
    const struct transactions *transactions = recall->transactions;
    const struct outcome *outcome = &transactions->outcomes[thread];
    uint32_t endings = outcome->end_ending - outcome->first_ending;
    if (!outcome->is_run || !outcome->is_repeatable || endings > 1)
        return false;
    *memory = (struct memory){.leaves = {(uint8_t)(1 + thread)},
                              .count = 1,
                              .is_hopeful = outcome->is_hopeful,
                              .stands_alone = outcome_stands_alone(outcome),
                              .contact = contact_of(transactions, thread)};
    for (unsigned i = 0; i < outcome->used_count; i++) {
        if (outcome->used[i] - ARENA_GLOBALS > recall->thread_count)
            return false;
        memory->leaves[memory->count++] = (uint8_t)(outcome->used[i] - ARENA_GLOBALS);
    }
    struct unfolded after = recall->tree;
    if (endings) {
        const struct ending *ending = &transactions->endings.items[outcome->first_ending];
        if (ending->route.steps > UINT16_MAX || ending->is_spurious)
            return false;
        memory->steps = (uint16_t)ending->route.steps;
        unfold(recall->store, ending->state, recall->width, &after);
    }
    for (unsigned i = 0; i < memory->count; i++) {
        memory->before[i] = leaf(recall, memory->leaves[i]);
        memory->after[i] = after.at[recall->width + memory->leaves[i]];
    }
    return true;
}

static void learn_transaction(const struct recall *recall, unsigned thread)
{
    struct records *records = recall->records;
    node_t node = recall->standing[thread]->node;
    struct memory memory;
    if (!node || !describe(recall, thread, &memory) ||
        !outlooks_cover(&records->outlooks, node, &recall->inquiries[thread]))
        return;
    memory.outlook = outlook_of(recall, population_of(recall), thread);
    ARRAY_RESERVE(records->memories, records->memories.count + 1);
    uint32_t hash = 0;
    seek(recall, thread, memory.outlook, &hash);
    uint32_t number = claim_place(&records->memory_index, hash, &records->memories.count);
    records->memories.items[number - 1] = memory;
}

static void learn_choice(const struct recall *recall, const struct stubborn *set)
{
    struct population *population = population_of(recall);
    if (!set->is_whole && set->count == 1)
        population->loner = (uint8_t)(1 + set->chosen[0]);
    if (!set->is_whole || !set->is_unavoidable)
        return;
    uint32_t contacts = 0;
    for (uint32_t i = 0; i < set->count; i++)
        contacts += contact_of(recall->transactions, set->chosen[i]);
    population->whole_contacts |= bloom_of(contacts);
}

void recall_learn(struct recall *recall, const struct stubborn *set)
{
    recall->transactions->movers->inquirers = 0;
    if (!recall->width)
        return;
    transactions_return(recall->transactions);
    for (unsigned thread = 0; thread < recall->thread_count; thread++)
        learn_stance(recall, thread);
    if (find_stances(recall)) {
        for (unsigned thread = 0; thread < recall->thread_count; thread++)
            learn_transaction(recall, thread);
        learn_choice(recall, set);
    }
    recall_account(recall);
}
