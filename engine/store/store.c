/* Chunks are numbered entries, found through sharded hash tables. Readers take no lock: a slot is
 * written once, after its entry, and a table that has grown is replaced but kept until the next
 * trim. A reader that misses, perhaps in a replaced table, looks again under the shard's lock. */
#include "store/store.h"

#include "support.h"

#include <assert.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

enum { SHARD_BITS = 3, SHARDS = 1 << SHARD_BITS, FIRST_SLOTS = 64 };
enum { BLOCK_BITS = 15, BLOCK_ENTRIES = 1 << BLOCK_BITS, BLOCKS = 1 << (30 - BLOCK_BITS) };
enum { SLAB_WORDS = 1 << 12, SPARE_BLOCKS = 1024, SHORT_BLOB = 12 };

union entry {
    uint64_t halves;
    const uint64_t *blob; /* its length, then its words */
};

/* A slot holds the low half of the hash above the chunk, or 0. */
struct slots {
    struct slots *replaced;
    size_t mask;
    _Atomic uint64_t slots[];
};

struct shard {
    pthread_mutex_t lock;
    size_t used;
    ARRAY(uint64_t *) slabs;
    uint64_t *room;
    size_t room_words;
};

struct store {
    struct budget *budget;
    _Atomic(struct slots *) tables[SHARDS];
    _Atomic(union entry *) blocks[BLOCKS];
    struct shard shards[SHARDS];
    _Atomic uint32_t next_entry;
    _Atomic int64_t charged;
};

struct key {
    enum level level;
    uint64_t hash, halves;
    const uint64_t *words;
    size_t count;
};

static void charge(struct store *store, int64_t bytes)
{
    atomic_fetch_add(&store->charged, bytes);
    budget_charge(store->budget, bytes);
}

static struct slots *table_new(struct store *store, size_t slots)
{
    struct slots *table = allocate(1, sizeof *table + slots * sizeof(uint64_t));
    table->mask = slots - 1;
    charge(store, (int64_t)(slots * sizeof(uint64_t)));
    return table;
}

static void tables_free(struct store *store, struct slots *table)
{
    while (table) {
        struct slots *replaced = table->replaced;
        charge(store, -(int64_t)((table->mask + 1) * sizeof(uint64_t)));
        free(table);
        table = replaced;
    }
}

struct store *store_new(struct budget *budget)
{
    struct store *store = allocate(1, sizeof *store);
    store->budget = budget;
    store->next_entry = 1;
    for (unsigned i = 0; i < SHARDS; i++) {
        pthread_mutex_init(&store->shards[i].lock, NULL);
        store->tables[i] = table_new(store, FIRST_SLOTS);
    }
    return store;
}

void store_free(struct store *store)
{
    if (!store)
        return;
    for (unsigned i = 0; i < SHARDS; i++) {
        struct shard *shard = &store->shards[i];
        tables_free(store, store->tables[i]);
        for (size_t slab = 0; slab < shard->slabs.count; slab++)
            free(shard->slabs.items[slab]);
        free((void *)shard->slabs.items);
        pthread_mutex_destroy(&shard->lock);
    }
    for (uint32_t block = 0; block <= (store->next_entry - 1) >> BLOCK_BITS; block++)
        free(store->blocks[block]);
    budget_charge(store->budget, -store->charged);
    free(store);
}

struct budget *store_budget(const struct store *store)
{
    return store->budget;
}

void store_trim(struct store *store)
{
    for (unsigned i = 0; i < SHARDS; i++) {
        struct slots *table = store->tables[i];
        tables_free(store, table->replaced);
        table->replaced = NULL;
    }
}

static inline union entry entry_of(const struct store *store, chunk_t chunk)
{
    uint32_t index = chunk >> 2;
    return atomic_load_explicit(&store->blocks[index >> BLOCK_BITS],
                                memory_order_acquire)[index % BLOCK_ENTRIES];
}

static inline bool matches(const struct store *store, chunk_t chunk, const struct key *key)
{
    if (chunk_level(chunk) != key->level)
        return false;
    union entry entry = entry_of(store, chunk);
    if (key->level != LEVEL_BLOB)
        return entry.halves == key->halves;
    if (entry.blob[0] != key->count)
        return false;
    uint64_t difference = 0;
    for (size_t i = 0; i < key->count; i++)
        difference |= entry.blob[1 + i] ^ key->words[i];
    return !difference;
}

static inline unsigned shard_of(const struct key *key)
{
    return (unsigned)(key->hash >> (64 - SHARD_BITS));
}

static inline chunk_t find(const struct store *store, const struct key *key)
{
    const struct slots *table =
        atomic_load_explicit(&store->tables[shard_of(key)], memory_order_acquire);
    for (size_t at = (uint32_t)key->hash;; at++) {
        uint64_t slot = atomic_load_explicit(&table->slots[at & table->mask], memory_order_acquire);
        if (!slot || (slot >> 32 == (uint32_t)key->hash && matches(store, (chunk_t)slot, key)))
            return (chunk_t)slot;
    }
}

static void place(struct slots *table, uint64_t slot)
{
    size_t at = slot >> 32;
    while (atomic_load_explicit(&table->slots[at & table->mask], memory_order_relaxed))
        at++;
    atomic_store_explicit(&table->slots[at & table->mask], slot, memory_order_release);
}

static struct slots *table_with_room(struct store *store, unsigned shard)
{
    struct slots *table = store->tables[shard];
    if (++store->shards[shard].used <= table->mask / 4 * 3)
        return table;
    struct slots *larger = table_new(store, 2 * (table->mask + 1));
    for (size_t at = 0; at <= table->mask; at++) {
        uint64_t slot = atomic_load_explicit(&table->slots[at], memory_order_relaxed);
        if (slot)
            place(larger, slot);
    }
    larger->replaced = table;
    atomic_store_explicit(&store->tables[shard], larger, memory_order_release);
    return larger;
}

static const uint64_t *copy_blob(struct store *store, struct shard *shard, const struct key *key)
{
    size_t needed = 1 + key->count;
    if (needed > shard->room_words) {
        shard->room_words = needed > SLAB_WORDS ? needed : SLAB_WORDS;
        shard->room = reallocate(NULL, shard->room_words, sizeof(uint64_t));
        ARRAY_PUSH(shard->slabs, shard->room);
        charge(store, (int64_t)(shard->room_words * sizeof(uint64_t)));
    }
    uint64_t *blob = shard->room;
    shard->room += needed;
    shard->room_words -= needed;
    blob[0] = key->count;
    for (size_t i = 0; i < key->count; i++)
        blob[1 + i] = key->words[i];
    return blob;
}

static union entry *block_for(struct store *store, uint32_t index)
{
    uint32_t number = index >> BLOCK_BITS;
    assert(number < BLOCKS);
    union entry *block = atomic_load(&store->blocks[number]);
    if (block)
        return block;
    /* The search stops well before the numbers run out. */
    if (number >= BLOCKS - SPARE_BLOCKS)
        budget_exhaust(store->budget);
    union entry *fresh = reallocate(NULL, BLOCK_ENTRIES, sizeof *fresh);
    if (!atomic_compare_exchange_strong(&store->blocks[number], &block, fresh)) {
        free(fresh);
        return block;
    }
    charge(store, BLOCK_ENTRIES * sizeof *fresh);
    return fresh;
}

__attribute__((noinline)) static chunk_t insert(struct store *store, const struct key *key)
{
    struct shard *shard = &store->shards[shard_of(key)];
    pthread_mutex_lock(&shard->lock);
    chunk_t chunk = find(store, key);
    if (!chunk) {
        uint32_t index = atomic_fetch_add(&store->next_entry, 1);
        union entry entry = {.halves = key->halves};
        if (key->level == LEVEL_BLOB)
            entry.blob = copy_blob(store, shard, key);
        block_for(store, index)[index % BLOCK_ENTRIES] = entry;
        chunk = index << 2 | key->level;
        place(table_with_room(store, shard_of(key)), key->hash << 32 | chunk);
    }
    pthread_mutex_unlock(&shard->lock);
    return chunk;
}

/* Short blobs have just been written word by word, and wider loads of them would stall. */
static uint64_t hash_words(const uint64_t *words, size_t count)
{
    if (count > SHORT_BLOB)
        return XXH3_64bits(words, count * sizeof *words);
    uint64_t sum = count;
    for (size_t i = 0; i < count; i++)
        sum += hash_mix(words[i], i * UINT64_C(0xc2b2ae3d27d4eb4f));
    return hash_mix(sum, 0);
}

chunk_t store_blob(struct store *store, const uint64_t *words, size_t count)
{
    struct key key = {LEVEL_BLOB, hash_words(words, count), 0, words, count};
    chunk_t chunk = find(store, &key);
    return chunk ? chunk : insert(store, &key);
}

const uint64_t *store_words(const struct store *store, chunk_t blob, size_t *count)
{
    const uint64_t *words = entry_of(store, blob).blob;
    *count = words[0];
    return words + 1;
}

chunk_t store_pair(struct store *store, enum level level, uint64_t halves)
{
    if (level == LEVEL_BLOB)
        __builtin_unreachable();
    struct key key = {level, hash_mix(hash_mix(halves, 0), level), halves, NULL, 0};
    chunk_t chunk = find(store, &key);
    return chunk ? chunk : insert(store, &key);
}

uint64_t store_halves(const struct store *store, chunk_t pair)
{
    return entry_of(store, pair).halves;
}
