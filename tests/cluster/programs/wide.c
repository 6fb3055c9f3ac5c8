// expect: assertion
// flags: --keep-going
// modes: none str+por
// Layers wide enough for every worker of every rank, with a race and a bug at their far end.
#include <assert.h>
#include <pthread.h>

_Atomic int counter;
int last;

void *add(void *argument)
{
    for (int i = 0; i < 3; i++)
        counter = counter + 1;
    last = 1;
    return argument;
}

int main(void)
{
    pthread_t threads[3];
    for (int i = 0; i < 3; i++)
        pthread_create(&threads[i], 0, add, 0);
    for (int i = 0; i < 3; i++)
        pthread_join(threads[i], 0);
    assert(counter > 2);
}
