/* What recall remembers, and how the records of the state in hand are found. */
#ifndef LLSTR_RECORDS_H
#define LLSTR_RECORDS_H

#include "recall/outlook.h"
#include "recall/recall.h"
#include "store/unfolded.h"

#include <string.h>

/* A state's arenas are the globals' and then the threads'. */
enum { RECALLED_THREADS = UNFOLDED_LEAVES - 1 };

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

/* Recall is tried while hits pay for misses, and after that only now and then. */
enum { MAX_CREDIT = 1 << 14, HIT_CREDIT = 2 };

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

/* Makes sure that there are records, unless recall is resting. */
bool recall_is_worth_trying(struct recall *recall);
/* Charges the budget for the records as they are now. */
void recall_account(struct recall *recall);

/* Records are numbered from 1. */
static inline uint32_t place_of(const struct index *index, uint32_t hash)
{
    size_t at = hash;
    return index_next(index, hash, &at);
}

static inline uint32_t claim_place(struct index *index, uint32_t hash, size_t *count)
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

static inline uint64_t bloom_of(uint32_t contacts)
{
    return UINT64_C(1) << contacts % 64 | UINT64_C(1) << contacts / 64 % 64;
}

#endif
