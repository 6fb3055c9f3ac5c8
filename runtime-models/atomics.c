/* libatomic: the calls that Clang emits for an atomic object that no instruction can handle. Their
 * names are builtins in C, so each gets its own through an assembler label. */
#include "model.h"

#include <string.h>

#define LIBRARY_CALL(result, name, parameters) NAMED(result, __atomic_##name, parameters)

static void copy_at_once(void *to, const void *from, size_t size)
{
    __llstr_atomic_begin();
    memmove(to, from, size);
    __llstr_atomic_end();
}

LIBRARY_CALL(void, load, (size_t size, void *object, void *value, int order))
{
    (void)order;
    copy_at_once(value, object, size);
}

LIBRARY_CALL(void, store, (size_t size, void *object, void *value, int order))
{
    (void)order;
    copy_at_once(object, value, size);
}

/* `value` and `old` may be the same. */
LIBRARY_CALL(void, exchange, (size_t size, void *object, void *value, void *old, int order))
{
    (void)order;
    char saved[size];
    __llstr_atomic_begin();
    memmove(saved, object, size);
    memmove(object, value, size);
    __llstr_atomic_end();
    memmove(old, saved, size);
}

/* Compares whole words as pointers, so that what they point to stays private. */
static bool same(const char *a, const char *b, size_t size)
{
    for (; size >= sizeof(void *); size -= sizeof(void *), a += sizeof(void *), b += sizeof(void *))
        if (*(void *const *)a != *(void *const *)b)
            return false;
    return memcmp(a, b, size) == 0;
}

LIBRARY_CALL(bool, compare_exchange,
             (size_t size, void *object, void *expected, void *value, int order, int failure_order))
{
    (void)order, (void)failure_order;
    __llstr_atomic_begin();
    bool equal = same(object, expected, size);
    memmove(equal ? object : expected, equal ? value : object, size);
    __llstr_atomic_end();
    return equal;
}

LIBRARY_CALL(bool, is_lock_free, (size_t size, const void *object))
{
    return size && size <= sizeof(uint64_t) && !(size & (size - 1)) &&
           (uintptr_t)object % size == 0;
}

/* Clang before 19 calls a form for each size, such as __atomic_load_16. */
#define SIZED_UPDATE(name, size, type, updated)                                                    \
    LIBRARY_CALL(type, name##_##size, (__typeof__(type) *object, type value, int order))           \
    {                                                                                              \
        (void)order;                                                                               \
        __llstr_atomic_begin();                                                                    \
        type old = *object;                                                                        \
        *object = (type)(updated);                                                                 \
        __llstr_atomic_end();                                                                      \
        return old;                                                                                \
    }

#define SIZED_CALLS(size, type)                                                                    \
    LIBRARY_CALL(type, load_##size, (__typeof__(type) *object, int order))                         \
    {                                                                                              \
        (void)order;                                                                               \
        return LOAD(object);                                                                       \
    }                                                                                              \
    LIBRARY_CALL(void, store_##size, (__typeof__(type) *object, type value, int order))            \
    {                                                                                              \
        (void)order;                                                                               \
        STORE(object, value);                                                                      \
    }                                                                                              \
    LIBRARY_CALL(bool, compare_exchange_##size,                                                    \
                 (__typeof__(type) *object, __typeof__(type) *expected, type value, int order,     \
                  int failure_order))                                                              \
    {                                                                                              \
        (void)order, (void)failure_order;                                                          \
        return __atomic_compare_exchange_n(object, expected, value, false, __ATOMIC_SEQ_CST,       \
                                           __ATOMIC_SEQ_CST);                                      \
    }                                                                                              \
    SIZED_UPDATE(exchange, size, type, value)                                                      \
    SIZED_UPDATE(fetch_add, size, type, old + value)                                               \
    SIZED_UPDATE(fetch_sub, size, type, old - value)                                               \
    SIZED_UPDATE(fetch_and, size, type, old &value)                                                \
    SIZED_UPDATE(fetch_or, size, type, old | value)                                                \
    SIZED_UPDATE(fetch_xor, size, type, old ^ value)                                               \
    SIZED_UPDATE(fetch_nand, size, type, ~(old & value))

SIZED_CALLS(2, uint16_t)
SIZED_CALLS(4, uint32_t)
SIZED_CALLS(8, uint64_t)
SIZED_CALLS(16, unsigned __int128)
