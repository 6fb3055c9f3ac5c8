/* memcpy and its kin. Shared memory is gone through in ascending pieces of at most 8 bytes.
 *
 * Nothing here reads a pointer as a number, which would publish its object. */
#include "model.h"

#include <string.h>
#include <strings.h>

typedef void *unaligned_pointer __attribute__((aligned(1)));
typedef uint64_t unaligned_64 __attribute__((aligned(1)));
typedef uint32_t unaligned_32 __attribute__((aligned(1)));
typedef uint16_t unaligned_16 __attribute__((aligned(1)));

INLINE size_t piece_of(size_t size)
{
    if (size >= 8)
        return 8;
    return size >= 4 ? 4 : smaller(size, 2);
}

INLINE void copy_piece(char *to, const char *from, size_t piece)
{
    if (piece == 8)
        *(unaligned_pointer *)to = *(const unaligned_pointer *)from;
    else if (piece == 4)
        *(unaligned_32 *)to = *(const unaligned_32 *)from;
    else if (piece == 2)
        *(unaligned_16 *)to = *(const unaligned_16 *)from;
    else
        *to = *from;
}

INLINE bool starts_inside(const char *inner, const char *outer, size_t size)
{
    return inner > outer && inner < outer + size;
}

INLINE void copy_up(char *to, const char *from, size_t size)
{
    while (size) {
        size_t piece = piece_of(size);
        copy_piece(to, from, piece);
        to += piece;
        from += piece;
        size -= piece;
    }
}

static void copy_down(char *to, const char *from, size_t size)
{
    while (size) {
        size_t piece = size % 8 ? size & -size : 8;
        size -= piece;
        copy_piece(to + size, from + size, piece);
    }
}

INLINE void fill(char *to, int byte, size_t size)
{
    if (__llstr_try_fill(to, byte, size))
        return;
    uint64_t pattern = (unsigned char)byte * UINT64_C(0x0101010101010101);
    while (size) {
        size_t piece = piece_of(size);
        if (piece == 8)
            *(unaligned_64 *)to = pattern;
        else if (piece == 4)
            *(unaligned_32 *)to = (uint32_t)pattern;
        else if (piece == 2)
            *(unaligned_16 *)to = (uint16_t)pattern;
        else
            *to = (char)pattern;
        to += piece;
        size -= piece;
    }
}

static int compare(const unsigned char *a, const unsigned char *b, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        int difference = a[i] - b[i];
        if (difference)
            return difference;
    }
    return 0;
}

static void *find(const unsigned char *bytes, int byte, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (bytes[i] == (unsigned char)byte)
            return (void *)&bytes[i];
    return NULL;
}

/* An exact overlap is allowed, since Clang assigns structures with memcpy. */
void *memcpy(void *restrict to, const void *restrict from, size_t size)
{
    if (starts_inside(to, from, size) || starts_inside(from, to, size))
        __llstr_fail(LLSTR_FAIL_UNDEFINED, "memcpy between overlapping ranges", to);
    if (!__llstr_try_copy(to, from, size))
        copy_up(to, from, size);
    return to;
}

void *mempcpy(void *restrict to, const void *restrict from, size_t size)
{
    return (char *)memcpy(to, from, size) + size;
}

void *memmove(void *to, const void *from, size_t size)
{
    if (__llstr_try_copy(to, from, size))
        return to;
    if (starts_inside(to, from, size))
        copy_down(to, from, size);
    else
        copy_up(to, from, size);
    return to;
}

void bcopy(const void *from, void *to, size_t size)
{
    memmove(to, from, size);
}

void *memccpy(void *restrict to, const void *restrict from, int last, size_t size)
{
    unsigned char *bytes = to;
    for (size_t i = 0; i < size; i++)
        if ((bytes[i] = ((const unsigned char *)from)[i]) == (unsigned char)last)
            return &bytes[i + 1];
    return NULL;
}

void *memset(void *to, int byte, size_t size)
{
    fill(to, byte, size);
    return to;
}

void bzero(void *to, size_t size)
{
    memset(to, 0, size);
}

void explicit_bzero(void *to, size_t size)
{
    memset(to, 0, size);
}

int memcmp(const void *a, const void *b, size_t size)
{
    return compare(a, b, size);
}

int bcmp(const void *a, const void *b, size_t size)
{
    return compare(a, b, size);
}

void *memchr(const void *bytes, int byte, size_t size)
{
    return find(bytes, byte, size);
}

void *rawmemchr(const void *bytes, int byte)
{
    return find(bytes, byte, SIZE_MAX);
}

void *memrchr(const void *bytes, int byte, size_t size)
{
    while (size--)
        if (((const unsigned char *)bytes)[size] == (unsigned char)byte)
            return (char *)bytes + size;
    return NULL;
}

void *memmem(const void *bytes, size_t size, const void *part, size_t part_size)
{
    for (size_t i = 0; part_size <= size && i <= size - part_size; i++)
        if (!compare((const unsigned char *)bytes + i, part, part_size))
            return (char *)bytes + i;
    return NULL;
}
