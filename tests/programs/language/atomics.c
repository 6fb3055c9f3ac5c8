// expect: verified
// modes: str
// The results of every atomic builtin, in every size.
#include <assert.h>
#include <stdatomic.h>

struct pair { void *pointer; long count; };
struct large { long words[3]; };

_Atomic struct pair pair;
struct large large;
unsigned __int128 wide;
_Atomic double real = 1;
float single = 2;
signed char byte = -2;
int cells[2], *_Atomic cursor = cells;

int main(void)
{
    struct pair none = {0}, some = {cells, 7};
    assert(atomic_compare_exchange_strong(&pair, &none, some));
    assert(!atomic_compare_exchange_strong(&pair, &none, some) && none.count == 7);
    some = atomic_exchange(&pair, (struct pair){0});
    assert(some.pointer == cells);

    struct large expected = {0}, desired = {{1, 2, 3}};
    assert(__atomic_compare_exchange(&large, &expected, &desired, 0, 5, 5));
    __atomic_load(&large, &expected, 5);
    assert(expected.words[2] == 3);

    assert(__sync_fetch_and_sub(&wide, 1) == 0 && __atomic_add_fetch(&wide, 3, 5) == 2);
    assert(__sync_val_compare_and_swap(&wide, 2, 6) == 2 && __sync_nand_and_fetch(&wide, 3) + 3 == 0);

    assert(__atomic_fetch_max(&byte, 1, 5) == -2 && __atomic_fetch_min(&byte, -9, 5) == 1);
    assert(__sync_fetch_and_nand(&byte, 15) == -9 && __sync_xor_and_fetch(&byte, -1) == 7);
    assert(__sync_lock_test_and_set(&byte, 1) == 7 && __atomic_test_and_set(&byte, 5));
    __sync_lock_release(&byte);
    __sync_synchronize();
    assert(byte == 0);

    real *= 3;
    real += 0.5;
    assert(real == 3.5 && __atomic_fetch_sub(&single, 0.5F, 5) == 2 && single == 1.5F);
    assert(cursor++ == cells && cursor == cells + 1);
}
