/* Chunks keep their contents and their owners on the way between two stores. */
#include "cluster/dictionary.h"
#include "cluster/owners.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

enum { TREES = 2000, RANKS = 4 };

/* The same seed gives the same tree in any store. Small trees recur, and some parts are empty. */
static chunk_t make_tree(struct store *store, uint64_t seed, enum level level)
{
    uint64_t random = hash_mix(seed, level);
    if (random % 16 == 0)
        return 0;
    if (level == LEVEL_BLOB) {
        const uint64_t words[] = {random, seed, ~random};
        return store_blob(store, words, random >> 8 & 3);
    }
    chunk_t even = make_tree(store, (random >> 8) % (20U << 2 * level), level - 1);
    chunk_t odd = make_tree(store, (random >> 32) % (20U << 2 * level), level - 1);
    return store_pair(store, level, halves_make(even, odd));
}

/* Sends each tree twice, and returns how many cells the second time took. */
static size_t send_trees(uint32_t slot_limit)
{
    struct store *here = store_new(NULL);
    struct store *there = store_new(NULL);
    make_tree(there, TREES, LEVEL_ARENAS); /* so that the numbers differ */
    struct dictionary sent;
    struct dictionary received;
    dictionary_init(&sent, here, slot_limit);
    dictionary_init(&received, there, DICTIONARY_MAX_SLOTS);
    message_t message = {0};
    for (unsigned time = 0; time < 2; time++) {
        message.count = 0;
        for (uint64_t seed = 0; seed < TREES; seed++)
            dictionary_put(&sent, &message, make_tree(here, seed, LEVEL_ARENAS));
        const uint32_t *cursor = message.items;
        for (uint64_t seed = 0; seed < TREES; seed++) {
            chunk_t chunk = dictionary_take(&received, &cursor);
            assert_int_equal(chunk, make_tree(there, seed, LEVEL_ARENAS));
        }
        assert_ptr_equal(cursor, message.items + message.count);
    }
    assert_in_range(dictionary_bytes(&received), 0, 2 * sizeof(chunk_t) * slot_limit + 64);
    free(message.items);
    dictionary_free(&sent);
    dictionary_free(&received);
    store_free(here);
    store_free(there);
    return message.count;
}

static void a_known_chunk_takes_one_cell(void **state)
{
    (void)state;
    assert_int_equal(send_trees(1 << 16), TREES);
}

static void chunks_survive_a_full_dictionary(void **state)
{
    (void)state;
    for (uint32_t slots = 1; slots <= 1024; slots *= 4)
        assert_true(send_trees(slots) > TREES);
}

static void owners_go_by_contents_and_share_evenly(void **state)
{
    (void)state;
    struct store *stores[] = {store_new(NULL), store_new(NULL)};
    make_tree(stores[1], TREES, LEVEL_ARENAS);
    struct owners *owners[] = {owners_new(stores[0], RANKS), owners_new(stores[1], RANKS)};
    unsigned shares[RANKS] = {0};
    for (uint64_t seed = 0; seed < TREES; seed++) {
        unsigned found[2];
        for (size_t i = 0; i < 2; i++)
            found[i] =
                owners_find(owners[i], halves_make(make_tree(stores[i], seed / 40, LEVEL_ARENAS),
                                                   make_tree(stores[i], seed % 40, LEVEL_OBJECTS)));
        assert_int_equal(found[0], found[1]);
        shares[found[0]]++;
    }
    for (size_t rank = 0; rank < RANKS; rank++)
        assert_in_range(shares[rank], TREES / RANKS * 3 / 4, TREES / RANKS * 5 / 4);
    for (size_t i = 0; i < 2; i++) {
        owners_free(owners[i]);
        store_free(stores[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_known_chunk_takes_one_cell),
        cmocka_unit_test(chunks_survive_a_full_dictionary),
        cmocka_unit_test(owners_go_by_contents_and_share_evenly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
