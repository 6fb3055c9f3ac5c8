/* Allocation and growing arrays, for every part. Running out of host memory in a small allocation
 * aborts; whatever the checked program can make large is checked against a budget first. */
#ifndef LLSTR_SUPPORT_H
#define LLSTR_SUPPORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* None returns NULL. `allocate` zeroes. */
__attribute__((returns_nonnull)) void *allocate(size_t count, size_t size);
__attribute__((returns_nonnull)) void *reallocate(void *items, size_t count, size_t size);
__attribute__((returns_nonnull)) void *duplicate(const void *items, size_t count, size_t size);
__attribute__((returns_nonnull, format(printf, 1, 2))) char *format_text(const char *format, ...);

/* Makes room for `wanted` items, zeroing the new ones. */
__attribute__((returns_nonnull)) void *grow(void *items, size_t *capacity, size_t wanted,
                                            size_t size);

/* A growing array, empty when zeroed; free(array.items) releases it. */
#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

#define ARRAY_RESERVE(array, wanted)                                                               \
    ((wanted) > (array).capacity ? (void)((array).items = (__typeof__((array).items))grow(         \
                                              (void *)(array).items, &(array).capacity, (wanted),  \
                                              sizeof(__typeof__(*(array).items))))                 \
                                 : (void)0)

#define ARRAY_PUSH(array, ...)                                                                     \
    (ARRAY_RESERVE(array, (array).count + 1), (array).items[(array).count] = (__VA_ARGS__),        \
     (void)(array).count++)

#define COUNT_OF(items) (sizeof(items) / sizeof((items)[0]))

/* For a large table whose probes go everywhere, and would each miss the translation cache too. */
void prefer_huge_pages(void *memory, size_t bytes);

/* A monotonic clock. */
double seconds_now(void);

static inline uint64_t clamp(uint64_t value, uint64_t low, uint64_t high)
{
    return value < low ? low : value > high ? high : value;
}

static inline uint64_t hash_mix(uint64_t hash, uint64_t value)
{
    __extension__ unsigned __int128 product =
        (unsigned __int128)(hash ^ value ^ UINT64_C(0x2d358dccaa6c78a5)) *
        UINT64_C(0x9e3779b97f4a7c15);
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

#endif
