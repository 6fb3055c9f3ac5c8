// expect: verified
// warnings: 0
// A locked instruction is one step, and races with nothing.
#include <assert.h>
#include <pthread.h>

int counter;

static void *add(void *unused)
{
    asm volatile("lock; incl %0" : "+m"(counter));
    return unused;
}

int main(void)
{
    pthread_t thread;
    pthread_create(&thread, 0, add, 0);
    add(0);
    pthread_join(thread, 0);
    assert(counter == 2);
}
