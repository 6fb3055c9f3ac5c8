#include "reduction/recall.h"

#include "reduction/outlook.h"
#include "store/unfolded.h"

#include <stdlib.h>
#include <string.h>

/* A state's arenas are the globals' and then the threads'. */
enum { RECALLED_THREADS = UNFOLDED_LEAVES - 1, MOST_BYTES = 16 << 20 };
/* Recall is tried while hits pay for misses, and after that only now and then. */
enum { FIRST_STATES = 2048, MAX_CREDIT = 1 << 14, HIT_CREDIT = 2, REST_STATES = 1 << 19 };

/* Where a thread stands, given its arena. */
struct stance {
    chunk_t arena;
    node_t node;                 /* 0 unless it is ready */
    uint8_t thread, leaf;        /* the leaf of its pending operation's arena */
    bool is_plain, is_entangled; /* it holds one lock and may wait for another */
    struct operation pending;
};

/* Where all the threads stand. */
struct population {
    node_t nodes[RECALLED_THREADS];
    uint32_t version;                    /* of the agendas, for the outlooks */
    uint32_t outlooks[RECALLED_THREADS]; /* 0 until needed */
    uint8_t loner; /* a thread that was a stubborn set by itself, plus 1; or 0 */
    /* A Bloom filter of the contacts with which it had no smaller stubborn set, for reasons that
     * needed no future. */
    uint64_t whole_contacts;
};

struct memory {
    uint32_t outlook;
    chunk_t before[1 + MAX_USED_ARENAS], after[1 + MAX_USED_ARENAS];
    uint8_t leaves[1 + MAX_USED_ARENAS]; /* the thread's own first */
    uint8_t count;
    bool is_hopeful, stands_alone;
    uint16_t steps;   /* 0 if the thread is blocked */
    uint32_t contact; /* a hash of the operations that decide on stubborn sets */
};

/* Each kind of record has one place for each hash, and a newcomer with the same hash takes it. */
struct records {
    struct outlooks outlooks;
    ARRAY(struct stance) stances;
    ARRAY(struct population) populations;
    ARRAY(struct memory) memories;
    struct index stance_index, population_index, memory_index;
    struct known_pairs pairs;
};

struct recall {
    struct transactions *transactions;
    struct store *store;
    bool is_eager;
    int32_t credit, rest;
    struct records *records; /* NULL until it is tried */
    size_t charged;

    /* The state in hand, if `width` is not 0. */
    unsigned width, thread_count;
    struct unfolded tree;
    const struct stance *standing[RECALLED_THREADS];
    struct inquiries inquiries[RECALLED_THREADS];
};

struct recall *recall_new(struct transactions *transactions, bool is_eager)
{
    struct recall *recall = allocate(1, sizeof *recall);
    recall->transactions = transactions;
    recall->store = transactions->movers->learner.graph.store;
    recall->is_eager = is_eager;
    return recall;
}

static void account(struct recall *recall)
{
    const struct records *records = recall->records;
    size_t bytes = 0;
    if (records)
        bytes = sizeof *records + outlooks_bytes(&records->outlooks) +
                records->stances.capacity * sizeof(struct stance) +
                records->populations.capacity * sizeof(struct population) +
                records->memories.capacity * sizeof(struct memory) +
                index_bytes(&records->stance_index) + index_bytes(&records->population_index) +
                index_bytes(&records->memory_index);
    if (bytes != recall->charged)
        budget_charge(store_budget(recall->store), (int64_t)bytes - (int64_t)recall->charged);
    recall->charged = bytes;
}

static void forget(struct recall *recall)
{
    struct records *records = recall->records;
    if (!records)
        return;
    outlooks_clear(&records->outlooks);
    free(records->stances.items);
    free(records->populations.items);
    free(records->memories.items);
    free(records->stance_index.slots);
    free(records->population_index.slots);
    free(records->memory_index.slots);
    free(records);
    recall->records = NULL;
    account(recall);
}

void recall_begin_round(struct recall *recall)
{
    forget(recall);
    recall->credit = 0;
    recall->rest = recall->is_eager ? 0 : FIRST_STATES;
}

void recall_free(struct recall *recall)
{
    if (recall)
        forget(recall);
    free(recall);
}

static bool is_worth_trying(struct recall *recall)
{
    if (recall->credit <= 0 || recall->charged > MOST_BYTES)
        forget(recall);
    if (recall->credit <= 0) {
        if (--recall->rest > 0)
            return false;
        recall->rest = REST_STATES;
        recall->credit = MAX_CREDIT;
    }
    if (!recall->records)
        recall->records = allocate(1, sizeof *recall->records);
    return true;
}

/* Records are numbered from 1. */
static inline uint32_t place_of(const struct index *index, uint32_t hash)
{
    size_t at = hash;
    return index_next(index, hash, &at);
}

static uint32_t claim_place(struct index *index, uint32_t hash, size_t *count)
{
    uint32_t number = place_of(index, hash);
    if (!number)
        index_add(index, hash, number = (uint32_t)++*count);
    return number;
}

static inline chunk_t leaf(const struct recall *recall, unsigned index)
{
    return recall->tree.at[recall->width + index];
}

static inline uint32_t stance_hash(const struct recall *recall, unsigned thread)
{
    return (uint32_t)hash_mix(leaf(recall, 1 + thread), (uint64_t)thread << 32);
}

static inline bool may_race(const struct recall *recall)
{
    for (unsigned one = 0; one < recall->thread_count; one++)
        for (unsigned other = 0; other < one; other++)
            if (conflict_is_race(&recall->standing[one]->pending,
                                 &recall->standing[other]->pending))
                return true;
    return false;
}

/* Leaves it to the ordinary expansion to look at anything that might be a finding. */
static inline bool find_stances(struct recall *recall)
{
    const struct records *records = recall->records;
    bool any_plain = false;
    for (unsigned thread = 0; thread < recall->thread_count; thread++) {
        uint32_t number = place_of(&records->stance_index, stance_hash(recall, thread));
        if (!number)
            return false;
        const struct stance *stance = recall->standing[thread] =
            &records->stances.items[number - 1];
        if (stance->arena != leaf(recall, 1 + thread) || stance->thread != thread ||
            stance->is_entangled)
            return false;
        any_plain |= stance->is_plain;
    }
    return !any_plain || !may_race(recall);
}

static inline struct population *population_of(const struct recall *recall)
{
    struct records *records = recall->records;
    uint64_t sum = 0;
    for (unsigned thread = 0; thread < recall->thread_count; thread++)
        sum = sum * UINT64_C(0x100000001b3) + recall->standing[thread]->node;
    uint32_t hash = (uint32_t)hash_mix(sum, 0);
    uint32_t number = place_of(&records->population_index, hash);
    if (!number) {
        ARRAY_RESERVE(records->populations, records->populations.count + 1);
        number = claim_place(&records->population_index, hash, &records->populations.count);
    }
    struct population *population = &records->populations.items[number - 1];
    node_t difference = 0;
    for (unsigned thread = 0; thread < recall->thread_count; thread++)
        difference |= population->nodes[thread] ^ recall->standing[thread]->node;
    if (difference) {
        *population = (struct population){0};
        for (unsigned thread = 0; thread < recall->thread_count; thread++)
            population->nodes[thread] = recall->standing[thread]->node;
    }
    if (population->version != records->outlooks.version) {
        population->version = records->outlooks.version;
        memset(population->outlooks, 0, sizeof population->outlooks);
    }
    return population;
}

static inline uint32_t outlook_of(const struct recall *recall, struct population *population,
                                  unsigned thread)
{
    if (!population->outlooks[thread])
        population->outlooks[thread] =
            outlooks_find(&recall->records->outlooks, recall->transactions->movers,
                          population->nodes, recall->thread_count, thread);
    return population->outlooks[thread];
}

/* The arenas that a transaction has used decide which it uses next. So a memory that fits up to
 * some arena leads on, by that arena's contents. Leaves the hash of the place at which the search
 * ends. */
static inline const struct memory *seek(const struct recall *recall, unsigned thread,
                                        uint32_t outlook, uint32_t *hash)
{
    uint64_t arenas =
        halves_make(leaf(recall, 1 + thread), leaf(recall, recall->standing[thread]->leaf));
    *hash = (uint32_t)hash_mix(hash_mix(arenas, 0), outlook);
    for (unsigned hop = 0; hop <= MAX_USED_ARENAS; hop++) {
        uint32_t number = place_of(&recall->records->memory_index, *hash);
        if (!number)
            break;
        const struct memory *memory = &recall->records->memories.items[number - 1];
        unsigned same = 0;
        while (same < memory->count && memory->before[same] == leaf(recall, memory->leaves[same]))
            same++;
        if (same == memory->count)
            return memory->outlook == outlook ? memory : NULL;
        *hash = (uint32_t)hash_mix(halves_make(*hash, leaf(recall, memory->leaves[same])), 0);
    }
    return NULL;
}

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

static inline uint64_t bloom_of(uint32_t contacts)
{
    return UINT64_C(1) << contacts % 64 | UINT64_C(1) << contacts / 64 % 64;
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
    if (recall->thread_count > RECALLED_THREADS || !is_worth_trying(recall))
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
    account(recall);
}
