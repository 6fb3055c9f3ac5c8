// expect: verified
// flags: --self-check
// States with large objects, heap blocks and an initial image, which all have to travel.
#include <assert.h>
#include <pthread.h>
#include <stdlib.h>

_Atomic int table[5000] = {[4000] = 7};
_Atomic(int *) box;

void *fill(void *argument)
{
    long own = (long)argument;
    int *block = malloc(3000);
    block[700] = table[4000];
    free(__atomic_exchange_n((int **)&box, block, __ATOMIC_SEQ_CST));
    for (int i = 0; i < 3; i++)
        table[1000 * i + own] = table[1000 * i + 1 - own] + 1;
    return 0;
}

int main(void)
{
    pthread_t first, second;
    pthread_create(&first, 0, fill, (void *)0);
    pthread_create(&second, 0, fill, (void *)1);
    pthread_join(first, 0);
    pthread_join(second, 0);
    assert(box[700] == 7 && table[2000] + table[2001] >= 2);
}
