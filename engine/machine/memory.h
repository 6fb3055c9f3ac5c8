/* Objects and their bytes. A pointer to an object is good until its arena next allocates. */
#ifndef LLSTR_MEMORY_H
#define LLSTR_MEMORY_H

#include "machine/state.h"

#include <string.h>

void memory_init(struct machine *machine);
void memory_free(struct machine *machine);

/* The slot of an address, whatever its life; NULL if this machine has never used it. */
static inline struct object *memory_slot(const struct machine *machine, uint64_t address)
{
    unsigned arena = address_arena(address);
    if (arena >= machine->arenas.count)
        return NULL;
    const struct shelf *shelf = &machine->arenas.items[arena].shelves[address_class(address)];
    uint32_t slot = address_slot(address);
    return slot < shelf->count ? &shelf->objects[slot] : NULL;
}

/* The live object that holds all these bytes, of which there is at least one; or NULL. */
static inline struct object *memory_find(const struct machine *machine, uint64_t address,
                                         uint32_t size)
{
    struct object *object = memory_slot(machine, address);
    return object && (uint64_t)address_offset(address) + size <= object->size ? object : NULL;
}

static inline uint8_t *object_bytes(const struct object *object)
{
    return (uint8_t *)(object->words + 1);
}

static inline bool address_is_paged(uint64_t address)
{
    unsigned size_class = address_class(address) & 7;
    return size_class > 0 && size_class < SIZE_CLASSES;
}

static inline bool object_is_own(const struct object *object, const struct thread *thread,
                                 uint64_t address)
{
    return object->is_private && address_arena(address) == thread_arena(thread);
}

/* Could this word, less its tags, point into a thread's arena? */
static inline bool looks_like_pointer(uint64_t word)
{
    return address_arena(word & ADDRESS_MASK) - ARENA_FIRST_THREAD < MAX_THREADS;
}

/* The start of the slot that a word points to, counting a little way before an object as its own.
 */
static inline uint64_t pointee(uint64_t word)
{
    uint64_t address = word & ADDRESS_MASK;
    return address_base(address + (UINT64_C(1) << (class_shift(address_class(address)) - 1)));
}

/* The first 8 bytes at most. */
static inline uint64_t bytes_read(const uint8_t *bytes, uint32_t size)
{
    uint64_t value = 0;
    if (size == 4) {
        uint32_t half = 0;
        memcpy(&half, bytes, 4);
        return half;
    }
    if (size >= 8) {
        memcpy(&value, bytes, 8);
        return value;
    }
    for (uint32_t i = size; i--;)
        value = value << 8 | bytes[i];
    return value;
}

/* Into one slot, or two for more than 8 bytes. */
static inline void memory_read(const struct object *object, uint64_t address, uint32_t size,
                               uint64_t *value)
{
    const uint8_t *bytes = object_bytes(object) + address_offset(address);
    value[0] = bytes_read(bytes, size);
    if (size > 8)
        value[1] = bytes_read(bytes + 8, size - 8);
}

/* Writes up to 16 bytes, publishing what they point to if need be. Returns whether any changed. */
bool memory_write(struct machine *machine, struct object *object, uint64_t address, uint32_t size,
                  const uint64_t *value);

/* The share of the words that hold these bytes in the machine's write hash. */
uint64_t memory_weigh(const struct object *object, uint64_t address, uint32_t size);

/* Must come before any change to the object's header, or to these bytes. */
void memory_touch(struct machine *machine, struct object *object, uint64_t address);
void memory_touch_bytes(struct machine *machine, struct object *object, uint64_t address,
                        uint32_t size);

/* Like memory_slot, but makes the slot exist. */
struct object *memory_reach(struct machine *machine, uint64_t address);
void memory_set_life(struct machine *machine, struct object *object, uint64_t address,
                     enum life life);
/* Makes room for the object's size, and gives it its first contents. */
void memory_reset(struct machine *machine, struct object *object, uint64_t address);
void memory_first_page(const struct object *object, uint32_t page, uint64_t *words);
void memory_scan_for_pointers(struct object *object, const uint64_t *words, size_t count);

struct request {
    uint64_t size, alignment;
    unsigned kind; /* 0 for the heap, CLASS_STACK or CLASS_THREAD */
    bool is_zeroed;
};

/* A private object in the thread's arena; or 0, after a fault. */
uint64_t memory_allocate(struct machine *machine, struct thread *thread, struct request request);
void memory_release(struct machine *machine, struct thread *thread, uint64_t address,
                    enum life life);

#endif
