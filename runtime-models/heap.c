/* The malloc family. */
#include "model.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>

enum { MALLOC_ALIGNMENT = 16 };

/* Fails only for a size that no machine can give. */
INLINE void *allocate(size_t size, size_t alignment, bool zeroed)
{
    if (size > PTRDIFF_MAX) {
        errno = ENOMEM;
        return NULL;
    }
    ASSUME(ENDLESS_MEMORY);
    return __llstr_allocate(size, alignment, zeroed);
}

INLINE size_t product_or_too_much(size_t count, size_t size)
{
    return size && count > SIZE_MAX / size ? SIZE_MAX : count * size;
}

static bool is_power_of_two(size_t number)
{
    return number && !(number & (number - 1));
}

static void *allocate_aligned(size_t alignment, size_t size)
{
    if (!is_power_of_two(alignment)) {
        errno = EINVAL;
        return NULL;
    }
    return allocate(size, alignment < MALLOC_ALIGNMENT ? MALLOC_ALIGNMENT : alignment, false);
}

/* The object always moves, so that a stale pointer shows. */
static void *resize(void *object, size_t size)
{
    if (!object)
        return allocate(size, MALLOC_ALIGNMENT, false);
    size_t old_size = __llstr_size_of(object);
    void *moved = NULL;
    if (size) {
        moved = allocate(size, MALLOC_ALIGNMENT, false);
        if (!moved)
            return NULL;
        memmove(moved, object, smaller(size, old_size));
    }
    __llstr_free(object);
    return moved;
}

void *malloc(size_t size)
{
    return allocate(size, MALLOC_ALIGNMENT, false);
}

void *calloc(size_t count, size_t size)
{
    return allocate(product_or_too_much(count, size), MALLOC_ALIGNMENT, true);
}

void free(void *object)
{
    if (object)
        __llstr_free(object);
}

void *realloc(void *object, size_t size)
{
    return resize(object, size);
}

void *reallocarray(void *object, size_t count, size_t size)
{
    return resize(object, product_or_too_much(count, size));
}

void *aligned_alloc(size_t alignment, size_t size)
{
    return allocate_aligned(alignment, size);
}

/* Unlike the others, it rounds the alignment up. */
void *memalign(size_t alignment, size_t size)
{
    size_t rounded = 1;
    while (rounded && rounded < alignment)
        rounded *= 2;
    return allocate_aligned(rounded, size);
}

void *valloc(size_t size)
{
    return allocate_aligned(PAGE_BYTES, size);
}

int posix_memalign(void **object, size_t alignment, size_t size)
{
    if (!is_power_of_two(alignment) || alignment < sizeof(void *))
        return EINVAL;
    if (size > PTRDIFF_MAX)
        return ENOMEM;
    *object = allocate_aligned(alignment, size);
    return 0;
}

size_t malloc_usable_size(void *object)
{
    return object ? __llstr_size_of(object) : 0;
}
