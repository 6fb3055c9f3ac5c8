/* Seeded random chunks: the store gives equal numbers to equal contents and to no others, and hands
 * back what it was given, however it grows and however many threads fill it. */
#include "store/store.h"
#include "support.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { KEYS = 60000, LONGEST_BLOB = 40, MOST_THREADS = 4, SEEDS = 3 };

struct filler {
    struct store *store;
    uint64_t seed, order;
    chunk_t chunks[KEYS];
    size_t misreads;
};

static enum level level_of(uint32_t key)
{
    return key % 2 ? LEVEL_BLOB : (enum level)(LEVEL_PAGES + key / 2 % 3);
}

/* Distinct keys give distinct contents, which are as alike as can be: one word is not 0, and the
 * same word comes in several places and lengths. */
static size_t blob_of(uint64_t seed, uint32_t key, uint64_t *words)
{
    uint32_t shape = key / 2 % 16;
    uint64_t value = key / 32 + 1;
    size_t count = 1 + shape / 2 + (shape < 2 ? 0 : hash_mix(seed, value) % (LONGEST_BLOB - 8));
    memset(words, 0, count * sizeof *words);
    words[shape % 2 ? count - 1 : 0] = value << (shape == 1 ? 40 : seed % 24);
    return count;
}

/* The three levels get the same halves. */
static uint64_t halves_of(uint64_t seed, uint32_t key)
{
    return (uint64_t)(key / 6 + 1) << (seed * 16 % 48);
}

static chunk_t intern(struct filler *filler, uint32_t key)
{
    if (level_of(key) != LEVEL_BLOB)
        return store_pair(filler->store, level_of(key), halves_of(filler->seed, key));
    uint64_t words[LONGEST_BLOB];
    size_t count = blob_of(filler->seed, key, words);
    return store_blob(filler->store, words, count);
}

static bool reads_back(const struct filler *filler, uint32_t key)
{
    chunk_t chunk = filler->chunks[key];
    if (chunk_level(chunk) != level_of(key))
        return false;
    if (level_of(key) != LEVEL_BLOB)
        return store_halves(filler->store, chunk) == halves_of(filler->seed, key);
    uint64_t words[LONGEST_BLOB];
    size_t count = blob_of(filler->seed, key, words), stored_count = 0;
    const uint64_t *stored = store_words(filler->store, chunk, &stored_count);
    return stored_count == count && memcmp(stored, words, count * sizeof *words) == 0;
}

/* All go through the keys in the same order, to meet on new ones, and look up old ones at random.
 */
static void *fill(void *context)
{
    struct filler *filler = context;
    for (uint32_t key = 0; key < KEYS; key++) {
        filler->chunks[key] = intern(filler, key);
        uint32_t old = (uint32_t)(hash_mix(filler->order, key) % (key + 1));
        filler->misreads += !reads_back(filler, key) || !reads_back(filler, old) ||
                            intern(filler, old) != filler->chunks[old];
    }
    return NULL;
}

static void check_fillers(uint64_t seed, size_t count)
{
    struct store *store = store_new(NULL);
    struct filler *fillers = allocate(count, sizeof *fillers);
    pthread_t threads[MOST_THREADS];
    for (size_t i = 0; i < count; i++) {
        fillers[i].store = store;
        fillers[i].seed = seed;
        fillers[i].order = hash_mix(seed, i);
        assert_int_equal(pthread_create(&threads[i], NULL, fill, &fillers[i]), 0);
    }
    for (size_t i = 0; i < count; i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(fillers[i].misreads, 0);
        assert_true(memcmp(fillers[i].chunks, fillers[0].chunks, sizeof fillers[0].chunks) == 0);
    }
    /* Two contents with one number could not both read back. */
    for (uint32_t key = 0; key < KEYS; key++)
        assert_true(reads_back(&fillers[0], key));
    free(fillers);
    store_free(store);
}

static void one_thread_interns_exactly(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < SEEDS; seed++)
        check_fillers(seed, 1);
}

static void several_threads_agree_on_every_number(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < SEEDS; seed++)
        check_fillers(seed, MOST_THREADS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_thread_interns_exactly),
        cmocka_unit_test(several_threads_agree_on_every_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
