/* The checked program's address space, which the front-end and the engine share.
 *
 *     bits 46..36   the arena, inverted: code, the globals, then one for each thread
 *     bit  35       set for objects on a thread's stack
 *     bits 34..32   the size class
 *     bits 31..0    (slot + 1) * stride + offset, so that a pointer cut to an int is not null
 *
 * An object fills at most a quarter of its stride, so a stray access lands in a gap. Bits above 46
 * are left to the program's tags; an access through a pointer that still has them is invalid. */
#ifndef LLSTR_ADDRESS_H
#define LLSTR_ADDRESS_H

#include <stdbool.h>
#include <stdint.h>

enum { ARENA_CODE, ARENA_GLOBALS, ARENA_FIRST_THREAD, ARENA_MASK = 0x7ff };
enum { SIZE_CLASSES = 6, CLASS_THREAD = 6, CLASS_STACK = 8, CLASS_COUNT = 16 };
enum { UNINITIALISED_BYTE = 0xaa };

#define ADDRESS_MASK ((UINT64_C(1) << 47) - 1)
#define UNINITIALISED_WORD UINT64_C(0xaaaaaaaaaaaaaaaa)
#define MAX_OBJECT_SIZE (UINT64_C(1) << 28)

static inline unsigned class_shift(unsigned size_class)
{
    return (size_class & 7) < SIZE_CLASSES ? 10 + 4 * (size_class & 7) : 10;
}

static inline uint32_t class_slots(unsigned size_class)
{
    return (UINT32_C(1) << (32 - class_shift(size_class))) - 1;
}

/* The size must not exceed MAX_OBJECT_SIZE. A slot is aligned to its stride. */
static inline unsigned class_of_size(uint64_t size)
{
    unsigned size_class = 0;
    while (size > UINT64_C(1) << (class_shift(size_class) - 2))
        size_class++;
    return size_class;
}

static inline uint64_t address_make(unsigned arena, unsigned size_class, uint32_t slot)
{
    return (uint64_t)(arena ^ ARENA_MASK) << 36 | (uint64_t)size_class << 32 |
           (uint64_t)(slot + 1) << class_shift(size_class);
}

/* Beyond every real arena if the address carries a tag. */
static inline unsigned address_arena(uint64_t address)
{
    return (unsigned)(address >> 36) ^ ARENA_MASK;
}

static inline unsigned address_class(uint64_t address)
{
    return (unsigned)(address >> 32) & (CLASS_COUNT - 1);
}

static inline uint32_t address_slot(uint64_t address)
{
    return ((uint32_t)address >> class_shift(address_class(address))) - 1;
}

static inline uint32_t address_offset(uint64_t address)
{
    return (uint32_t)address & ((UINT32_C(1) << class_shift(address_class(address))) - 1);
}

static inline uint64_t address_base(uint64_t address)
{
    return address - address_offset(address);
}

static inline uint64_t function_address(uint32_t function)
{
    return address_make(ARENA_CODE, 0, function);
}

#endif
