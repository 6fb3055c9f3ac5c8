// expect: deadlock
// flags: --keep-going
// Grandchildren appear in either order, on any rank, and must get the same numbers everywhere. One of
// them can be left spinning.
#include <pthread.h>

_Atomic int turn;

void *await_turn(void *wanted)
{
    while (turn != (long)wanted) {
    }
    return 0;
}

void *parent(void *number)
{
    pthread_t child;
    turn = (long)number;
    pthread_create(&child, 0, await_turn, number);
    pthread_join(child, 0);
    return 0;
}

int main(void)
{
    pthread_t first, second;
    pthread_create(&first, 0, parent, (void *)1);
    pthread_create(&second, 0, parent, (void *)2);
    pthread_join(first, 0);
    pthread_join(second, 0);
}
