// expect: assertion
// warnings: 0
// Without its lock prefix, an instruction reads and writes in two steps.
#include <assert.h>
#include <pthread.h>

int counter;

static void *add(void *unused)
{
    asm volatile("incl %0" : "+m"(counter));
    return unused;
}

int main(void)
{
    pthread_t thread;
    pthread_create(&thread, 0, add, 0);
    add(0);
    pthread_join(thread, 0);
    assert(counter == 2); // HERE
}
