// expect: assertion
// The store seems to move until the graph has the whole way to its rival. Each section on that way
// ends in a state of its own, so no one rank learns it all.
#include <assert.h>
#include <llstr.h>
#include <pthread.h>

_Atomic int steps[12], ready;

void *announce(void *argument)
{
    ready = 1;
    return argument;
}

void *dawdle(void *argument)
{
    for (int i = 0; i < 12; i++) {
        llstr_atomic_begin();
        steps[i] = 1;
        llstr_atomic_end();
    }
    assert(ready);
    return argument;
}

int main(void)
{
    pthread_t first, second;
    pthread_create(&first, 0, announce, 0);
    pthread_create(&second, 0, dawdle, 0);
    pthread_join(first, 0);
    pthread_join(second, 0);
}
