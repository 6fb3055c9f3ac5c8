#include "reduction/recall.h"

#include <stdlib.h>
#include <string.h>

/* A state's arenas are the globals' and then the threads'. */
enum { MAX_ARENAS = 16, RECALLED_THREADS = MAX_ARENAS - 1 };
enum {
    STANCE_SLOTS = 1 << 12,
    PAIR_SLOTS = 1 << 14,
    POPULATION_SLOTS = 1 << 11,
    FIRST_SLOTS = 1 << 11,
    MAX_SLOTS = 1 << 17
};
/* Recall is tried while hits pay for misses, and after that only now and then. */
enum { FIRST_STATES = 2048, MAX_CREDIT = 1 << 15, HIT_CREDIT = 2, REST_STATES = 1 << 19 };

/* Where a thread stands, given its arena. */
struct stance {
    chunk_t arena;
    node_t node; /* 0 unless it is ready */
    uint64_t address;
    uint32_t size;
    uint8_t thread, leaf;        /* the leaf of its pending operation's arena */
    bool is_plain, is_entangled; /* it holds one lock and may wait for another */
};

struct population {
    node_t nodes[RECALLED_THREADS];
    uint32_t number : 31;  /* never used for another population in this round */
    uint32_t is_whole : 1; /* it has no smaller stubborn set, whatever memory holds */
};

struct memory {
    uint32_t population;
    chunk_t before[1 + MAX_USED_ARENAS], after[1 + MAX_USED_ARENAS];
    uint8_t leaves[1 + MAX_USED_ARENAS]; /* the thread's own first */
    uint8_t count;
    bool is_hopeful;
    uint16_t steps; /* 0 if the thread is blocked */
};

/* A state's tree of arenas. The children of the subtree at stride + index, which holds the leaves
 * index, index + stride and so on, are at 2 * stride + index and 3 * stride + index. */
struct tree {
    chunk_t at[2 * MAX_ARENAS];
};

struct known_pair {
    uint64_t halves;
    chunk_t pair;
};

struct recall {
    struct transactions *transactions;
    struct store *store;
    bool chooses; /* stubborn sets are in use */
    int32_t credit, rest;
    uint32_t population_count;
    size_t slots, stored;
    struct stance *stances;
    struct population *populations;
    struct memory *memories;
    struct known_pair *pairs; /* nearer than the store's, which every worker reads */

    /* The state in hand, if `width` is not 0. */
    unsigned width, thread_count;
    struct tree tree;
    const struct stance *standing[RECALLED_THREADS];
};

struct recall *recall_new(struct transactions *transactions)
{
    struct recall *recall = allocate(1, sizeof *recall);
    recall->transactions = transactions;
    recall->store = transactions->movers->learner.graph.store;
    recall->chooses =
        transactions->reduction == REDUCTION_SPOR || transactions->reduction == REDUCTION_STR_POR;
    return recall;
}

static void resize(struct recall *recall, size_t slots)
{
    budget_charge(store_budget(recall->store),
                  ((int64_t)slots - (int64_t)recall->slots) * (int64_t)sizeof(struct memory));
    free(recall->memories);
    recall->memories = slots ? allocate(slots, sizeof(struct memory)) : NULL;
    prefer_huge_pages(recall->memories, slots * sizeof(struct memory));
    recall->slots = slots;
    recall->stored = 0;
}

void recall_begin_round(struct recall *recall)
{
    resize(recall, 0);
    free(recall->pairs);
    recall->pairs = NULL;
    free(recall->stances);
    free(recall->populations);
    recall->stances = NULL;
    recall->populations = NULL;
    recall->population_count = 0;
    recall->credit = 0;
    recall->rest = FIRST_STATES;
}

void recall_free(struct recall *recall)
{
    if (recall)
        recall_begin_round(recall);
    free(recall);
}

static bool is_worth_trying(struct recall *recall)
{
    if (recall->credit > 0)
        return true;
    if (--recall->rest > 0)
        return false;
    recall->rest = REST_STATES;
    recall->credit = MAX_CREDIT;
    if (!recall->slots) {
        recall->pairs = allocate(PAIR_SLOTS, sizeof(struct known_pair));
        recall->stances = allocate(STANCE_SLOTS, sizeof(struct stance));
        recall->populations = allocate(POPULATION_SLOTS, sizeof(struct population));
        resize(recall, FIRST_SLOTS);
    }
    return true;
}

static inline void unfold(const struct store *store, state_t state, unsigned width,
                          struct tree *tree)
{
    tree->at[2] = halves_get(state, 0);
    tree->at[3] = halves_get(state, 1);
    for (unsigned stride = 2; stride < width; stride *= 2)
        for (unsigned at = stride; at < 2 * stride; at++) {
            chunk_t chunk = tree->at[at];
            uint64_t halves =
                chunk_level(chunk) == LEVEL_ARENAS ? store_halves(store, chunk) : chunk;
            tree->at[at + stride] = halves_get(halves, 0);
            tree->at[at + 2 * stride] = halves_get(halves, 1);
        }
}

static inline chunk_t pair_of(const struct recall *recall, uint64_t halves)
{
    struct known_pair *known = &recall->pairs[hash_mix(halves, 0) % PAIR_SLOTS];
    if (known->halves != halves)
        *known = (struct known_pair){halves, store_pair(recall->store, LEVEL_ARENAS, halves)};
    return known->pair;
}

static inline state_t apply(const struct recall *recall, const struct memory *memory)
{
    struct tree tree = recall->tree;
    unsigned changed = 0; /* the subtrees of the present stride, by index */
    for (unsigned i = 0; i < memory->count; i++)
        if (memory->after[i] != memory->before[i]) {
            tree.at[recall->width + memory->leaves[i]] = memory->after[i];
            changed |= 1U << memory->leaves[i];
        }
    for (unsigned stride = recall->width / 2; stride > 1; stride /= 2) {
        changed = (changed | changed >> stride) & ((1U << stride) - 1);
        for (unsigned rest = changed; rest; rest &= rest - 1) {
            unsigned at = stride + (unsigned)__builtin_ctz(rest);
            chunk_t even = tree.at[at + stride];
            chunk_t odd = tree.at[at + 2 * stride];
            tree.at[at] = odd || chunk_level(even) == LEVEL_ARENAS
                              ? pair_of(recall, halves_make(even, odd))
                              : even;
        }
    }
    return halves_make(tree.at[2], tree.at[3]);
}

static inline chunk_t leaf(const struct recall *recall, unsigned index)
{
    return recall->tree.at[recall->width + index];
}

static inline struct stance *stance_slot(const struct recall *recall, unsigned thread)
{
    return &recall->stances[hash_mix(leaf(recall, 1 + thread), (uint64_t)thread << 32) %
                            STANCE_SLOTS];
}

/* Leaves it to the ordinary expansion to look at anything that might be a finding. */
static inline bool find_stances(struct recall *recall)
{
    bool any_plain = false;
    for (unsigned thread = 0; thread < recall->thread_count; thread++) {
        const struct stance *stance = recall->standing[thread] = stance_slot(recall, thread);
        if (stance->arena != leaf(recall, 1 + thread) || stance->thread != 1 + thread ||
            stance->is_entangled)
            return false;
        any_plain |= stance->is_plain;
    }
    for (unsigned one = 0; any_plain && one < recall->thread_count; one++)
        for (unsigned other = 0; other < recall->thread_count; other++) {
            const struct stance *a = recall->standing[one];
            const struct stance *b = recall->standing[other];
            if (one != other && (a->is_plain || b->is_plain) && a->size &&
                a->address - b->address < b->size)
                return false;
        }
    return true;
}

static inline struct population *population_of(struct recall *recall)
{
    struct population wanted = {0};
    uint64_t hash = 0;
    for (unsigned thread = 0; thread < recall->thread_count; thread++) {
        wanted.nodes[thread] = recall->standing[thread]->node;
        hash = hash * UINT64_C(0x100000001b3) + wanted.nodes[thread];
    }
    struct population *population = &recall->populations[hash_mix(hash, 0) % POPULATION_SLOTS];
    if (!population->number || memcmp(population->nodes, wanted.nodes, sizeof wanted.nodes) != 0) {
        /* Nothing that was remembered under the old numbers may outlive them. */
        if (recall->population_count == INT32_MAX) {
            memset(recall->populations, 0, POPULATION_SLOTS * sizeof wanted);
            resize(recall, recall->slots);
            recall->population_count = 0;
        }
        wanted.number = ++recall->population_count;
        *population = wanted;
    }
    return population;
}

static inline struct memory *memory_slot(const struct recall *recall, unsigned thread,
                                         uint32_t population)
{
    uint64_t arenas =
        halves_make(leaf(recall, 1 + thread), leaf(recall, recall->standing[thread]->leaf));
    uint64_t hash = hash_mix(hash_mix(arenas, 0), (uint64_t)population << 8 | thread);
    return &recall->memories[hash & (recall->slots - 1)];
}

static inline bool applies(const struct recall *recall, const struct memory *memory,
                           unsigned thread, uint32_t population)
{
    bool is_same = memory->population == population && memory->leaves[0] == 1 + thread;
    for (unsigned i = 0; i < memory->count; i++)
        is_same &= memory->before[i] == leaf(recall, memory->leaves[i]);
    return is_same;
}

static inline void replay(struct recall *recall, const struct memory *memory, struct stubborn *set)
{
    struct transactions *transactions = recall->transactions;
    uint32_t thread = memory->leaves[0] - 1U;
    struct outcome *outcome = &transactions->outcomes[thread];
    outcome->first_ending = (uint32_t)transactions->endings.count;
    outcome->end_ending = outcome->first_ending + 1;
    ARRAY_PUSH(transactions->endings,
               (struct ending){apply(recall, memory), {thread, 0, memory->steps}, false});
    transactions->movers->hopes += memory->is_hopeful;
    transactions->tally.transactions++;
    transactions->tally.operations += memory->steps;
    set->chosen[set->count++] = (uint16_t)thread;
}

static inline bool expand_from_memory(struct recall *recall, struct stubborn *set)
{
    if (!find_stances(recall))
        return false;
    const struct population *population = population_of(recall);
    if (recall->chooses && !population->is_whole)
        return false;
    const struct memory *found[RECALLED_THREADS];
    unsigned count = 0;
    for (unsigned thread = 0; thread < recall->thread_count; thread++) {
        if (!recall->standing[thread]->node)
            continue;
        const struct memory *memory = memory_slot(recall, thread, population->number);
        if (!applies(recall, memory, thread, population->number))
            return false;
        if (memory->steps)
            found[count++] = memory;
    }
    recall->transactions->endings.count = recall->transactions->mishaps.count = 0;
    set->count = 0;
    set->is_whole = true;
    for (unsigned i = 0; i < count; i++)
        replay(recall, found[i], set);
    return true;
}

bool recall_expand(struct recall *recall, state_t state, struct stubborn *set)
{
    recall->width = 0;
    recall->thread_count = names_count(recall->transactions->movers->names);
    if (recall->thread_count > RECALLED_THREADS || !is_worth_trying(recall))
        return false;
    for (recall->width = 2; recall->width <= recall->thread_count;)
        recall->width *= 2;
    unfold(recall->store, state, recall->width, &recall->tree);
    bool is_known = expand_from_memory(recall, set);
    if (!is_known)
        recall->credit--;
    else if (recall->credit < MAX_CREDIT)
        recall->credit += HIT_CREDIT;
    return is_known;
}

static bool learn_stances(struct recall *recall)
{
    struct transactions *transactions = recall->transactions;
    transactions_return(transactions);
    for (unsigned thread = 0; thread < recall->thread_count; thread++) {
        struct stance stance = {.arena = leaf(recall, 1 + thread), .thread = (uint8_t)(1 + thread)};
        if (machine_status(transactions->machine, thread) == THREAD_READY) {
            const struct thread_summary *now = machine_summary(transactions->machine, thread);
            unsigned index = address_arena(now->pending.address) - ARENA_GLOBALS;
            stance.node = transactions->movers->nodes[thread];
            stance.address = now->pending.address;
            stance.size = now->pending.size;
            stance.leaf = index <= recall->thread_count ? (uint8_t)index : 0;
            stance.is_plain = access_is_plain(now->pending.kind);
            stance.is_entangled =
                now->is_alone || (now->holds_locks && access_may_block(now->pending.kind));
        }
        *stance_slot(recall, thread) = stance;
    }
    return find_stances(recall);
}

static void learn_transaction(struct recall *recall, unsigned thread, uint32_t population)
{
    const struct transactions *transactions = recall->transactions;
    const struct outcome *outcome = &transactions->outcomes[thread];
    uint32_t endings = outcome->end_ending - outcome->first_ending;
    if (!outcome->is_run || !outcome->is_repeatable || endings > 1 ||
        (recall->chooses && endings && outcome->first_touched == outcome->end_touched))
        return;
    struct memory memory = {.population = population,
                            .leaves = {(uint8_t)(1 + thread)},
                            .count = 1,
                            .is_hopeful = outcome->is_hopeful};
    for (unsigned i = 0; i < outcome->used_count; i++) {
        if (outcome->used[i] - ARENA_GLOBALS > recall->thread_count)
            return;
        memory.leaves[memory.count++] = (uint8_t)(outcome->used[i] - ARENA_GLOBALS);
    }
    struct tree after = recall->tree;
    if (endings) {
        const struct ending *ending = &transactions->endings.items[outcome->first_ending];
        if (ending->route.steps > UINT16_MAX)
            return;
        memory.steps = (uint16_t)ending->route.steps;
        unfold(recall->store, ending->state, recall->width, &after);
    }
    for (unsigned i = 0; i < memory.count; i++) {
        memory.before[i] = leaf(recall, memory.leaves[i]);
        memory.after[i] = after.at[recall->width + memory.leaves[i]];
    }
    struct memory *slot = memory_slot(recall, thread, population);
    recall->stored += !applies(recall, slot, thread, population);
    *slot = memory;
}

/* Longer transactions only make a set harder to close, so if the first operations were enough to
 * draw in every thread, they always are. */
static bool is_always_whole(const struct recall *recall, const struct stubborn *set)
{
    const struct transactions *transactions = recall->transactions;
    if (!set->is_whole || !set->is_unavoidable)
        return false;
    for (uint32_t i = 0; i < set->count; i++) {
        const struct outcome *outcome = &transactions->outcomes[set->chosen[i]];
        if (outcome->end_touched != outcome->first_touched + 1 ||
            transactions->touched.items[outcome->first_touched] !=
                recall->standing[set->chosen[i]]->node)
            return false;
    }
    return true;
}

void recall_learn(struct recall *recall, const struct stubborn *set)
{
    if (!recall->width || !learn_stances(recall))
        return;
    if (recall->stored > recall->slots / 2 && recall->slots < MAX_SLOTS)
        resize(recall, 4 * recall->slots);
    struct population *population = population_of(recall);
    population->is_whole |= is_always_whole(recall, set);
    for (unsigned thread = 0; thread < recall->thread_count; thread++)
        if (recall->standing[thread]->node)
            learn_transaction(recall, thread, population->number);
}
