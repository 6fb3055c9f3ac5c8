// expect: verified
// modes: str
// A program's own memcpy may copy a struct, which Clang does by calling memcpy.
#include <assert.h>
#include <stddef.h>

struct block { char bytes[32]; };

void *memcpy(void *to, const void *from, size_t size)
{
    *(struct block *)to = *(const struct block *)from;
    return to;
}

int main(void)
{
    struct block a = {"text"}, b;
    void *(*volatile copy)(void *, const void *, size_t) = memcpy;
    copy(&b, &a, 1);
    assert(b.bytes[3] == 't');
}
