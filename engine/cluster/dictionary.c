#include "cluster/dictionary.h"

#include <stdlib.h>
#include <string.h>

void dictionary_init(struct dictionary *dictionary, struct store *store, uint32_t slot_limit)
{
    *dictionary = (struct dictionary){.store = store, .mask = slot_limit - 1};
    /* Slot 0 starts out as the empty chunk, at both ends. */
    ARRAY_RESERVE(dictionary->slots, 1);
}

void dictionary_free(struct dictionary *dictionary)
{
    free(dictionary->slots.items);
    free(dictionary->words.items);
}

size_t dictionary_bytes(const struct dictionary *dictionary)
{
    return dictionary->slots.capacity * sizeof(chunk_t);
}

/* Both ends do this after the chunk's parts, which may have taken the same slot. */
static void define(struct dictionary *dictionary, uint32_t slot, chunk_t chunk)
{
    ARRAY_RESERVE(dictionary->slots, (size_t)slot + 1);
    dictionary->slots.items[slot] = chunk;
}

static void put_blob(const struct store *store, message_t *message, chunk_t blob)
{
    size_t count = 0;
    const uint64_t *words = store_words(store, blob, &count);
    ARRAY_PUSH(*message, (uint32_t)count);
    ARRAY_RESERVE(*message, message->count + 2 * count);
    memcpy(message->items + message->count, words, count * sizeof *words);
    message->count += 2 * count;
}

static chunk_t take_blob(struct dictionary *dictionary, const uint32_t **cursor)
{
    size_t count = *(*cursor)++;
    ARRAY_RESERVE(dictionary->words, count + 1);
    memcpy(dictionary->words.items, *cursor, count * sizeof(uint64_t));
    *cursor += 2 * count;
    return store_blob(dictionary->store, dictionary->words.items, count);
}

void dictionary_put_slowly(struct dictionary *dictionary, message_t *message, chunk_t chunk)
{
    if (!chunk) {
        ARRAY_PUSH(*message, FORM_EMPTY);
        return;
    }
    uint32_t slot = chunk >> 2 & dictionary->mask;
    ARRAY_PUSH(*message, slot << FORM_BITS | FORM_DEFINED | chunk_level(chunk));
    if (chunk_level(chunk) == LEVEL_BLOB) {
        put_blob(dictionary->store, message, chunk);
    } else {
        uint64_t halves = store_halves(dictionary->store, chunk);
        dictionary_put(dictionary, message, halves_get(halves, 0));
        dictionary_put(dictionary, message, halves_get(halves, 1));
    }
    define(dictionary, slot, chunk);
}

chunk_t dictionary_take_slowly(struct dictionary *dictionary, const uint32_t **cursor)
{
    uint32_t cell = *(*cursor)++;
    if (cell == FORM_EMPTY)
        return 0;
    enum level level = (enum level)(cell % FORM_DEFINED);
    chunk_t chunk = 0;
    if (level == LEVEL_BLOB) {
        chunk = take_blob(dictionary, cursor);
    } else {
        chunk_t even = dictionary_take(dictionary, cursor);
        chunk_t odd = dictionary_take(dictionary, cursor);
        chunk = store_pair(dictionary->store, level, halves_make(even, odd));
    }
    define(dictionary, cell >> FORM_BITS, chunk);
    return chunk;
}
