// expect: verified
// warnings: 0
// native: no, it needs libatomic
// Atomic objects that no instruction can handle, and the sized calls of older compilers.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

struct triple { long a, b, c; };
_Atomic struct triple shared;

void *work(void *arg) {
    struct triple old = atomic_load(&shared);
    while (!atomic_compare_exchange_strong(&shared, &old, ((struct triple){old.a + 1, 0, old.c + 1})))
        assert(old.a == old.c);
    return arg;
}

#define CALL(result, name, size, ...) result name##size(__VA_ARGS__) __asm__("__atomic_" #name "_" #size)
#define CHECK(size, type)                                                                          \
    {                                                                                              \
        CALL(type, load, size, type *, int);                                                       \
        CALL(void, store, size, type *, type, int);                                                \
        CALL(bool, compare_exchange, size, type *, type *, type, int, int);                        \
        CALL(type, exchange, size, type *, type, int);                                             \
        CALL(type, fetch_add, size, type *, type, int);                                            \
        CALL(type, fetch_sub, size, type *, type, int);                                            \
        CALL(type, fetch_and, size, type *, type, int);                                            \
        CALL(type, fetch_or, size, type *, type, int);                                             \
        CALL(type, fetch_xor, size, type *, type, int);                                            \
        CALL(type, fetch_nand, size, type *, type, int);                                           \
        type x, expected = 0;                                                                      \
        store##size(&x, 1, 5);                                                                     \
        assert(!compare_exchange##size(&x, &expected, 2, 5, 5) && expected == 1);                  \
        assert(compare_exchange##size(&x, &expected, 2, 5, 5) && exchange##size(&x, 3, 5) == 2);   \
        assert(fetch_add##size(&x, 5, 5) == 3 && fetch_sub##size(&x, 1, 5) == 8);                  \
        assert(fetch_and##size(&x, 13, 5) == 7 && fetch_or##size(&x, 3, 5) == 5);                  \
        assert(fetch_xor##size(&x, 1, 5) == 7 && fetch_nand##size(&x, 3, 5) == 6);                 \
        assert(load##size(&x, 5) == ~(type)2);                                                     \
    }

int main(void) {
    pthread_t t;
    pthread_create(&t, NULL, work, NULL);
    work(NULL);
    pthread_join(t, NULL);
    struct triple seen = atomic_exchange(&shared, ((struct triple){7, 8, 9}));
    assert(seen.c == 2 && !atomic_is_lock_free(&shared));
    atomic_store(&shared, seen);
    seen = atomic_load(&shared);
    assert(seen.a == 2 && seen.b == 0);
    CHECK(2, short)
    CHECK(4, int)
    CHECK(8, long)
    CHECK(16, __int128)
}
