/* Chunks on their way from one rank's store to another's. The two ends keep dictionaries with the
 * same slots: the sender's holds its number of the chunk that it last defined in a slot, and the
 * receiver's its own number of that chunk. So a chunk that was sent lately costs one cell, and the
 * dictionaries stay bounded. Everything that is put must be taken, and in the same order. */
#ifndef LLSTR_DICTIONARY_H
#define LLSTR_DICTIONARY_H

#include "store/store.h"
#include "transport.h"

/* A chunk's first cell is a slot above one of these. A definition adds the chunk's level, and is
 * followed by the two halves of a pair, or by the length and the words of a blob. */
enum form { FORM_KNOWN, FORM_EMPTY, FORM_DEFINED = 4 };
enum { FORM_BITS = 3, DICTIONARY_MAX_SLOTS = 1 << (32 - FORM_BITS) };

struct dictionary {
    struct store *store;
    uint32_t mask; /* the sender's limit on slots, less 1 */
    ARRAY(chunk_t) slots;
    ARRAY(uint64_t) words;
};

/* `slot_limit` is a power of two. */
void dictionary_init(struct dictionary *dictionary, struct store *store, uint32_t slot_limit);
void dictionary_free(struct dictionary *dictionary);
size_t dictionary_bytes(const struct dictionary *dictionary);

void dictionary_put_slowly(struct dictionary *dictionary, message_t *message, chunk_t chunk);
chunk_t dictionary_take_slowly(struct dictionary *dictionary, const uint32_t **cursor);

static inline void dictionary_put(struct dictionary *dictionary, message_t *message, chunk_t chunk)
{
    uint32_t slot = chunk >> 2 & dictionary->mask;
    if (slot < dictionary->slots.capacity && dictionary->slots.items[slot] == chunk)
        ARRAY_PUSH(*message, slot << FORM_BITS | FORM_KNOWN);
    else
        dictionary_put_slowly(dictionary, message, chunk);
}

static inline chunk_t dictionary_take(struct dictionary *dictionary, const uint32_t **cursor)
{
    if (**cursor % (1 << FORM_BITS) != FORM_KNOWN)
        return dictionary_take_slowly(dictionary, cursor);
    return dictionary->slots.items[*(*cursor)++ >> FORM_BITS];
}

#endif
