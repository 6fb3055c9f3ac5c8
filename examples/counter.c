// expect: assertion
// report: counter is 1
// A first example. An increment is a read and then a write, so one of these two can be lost.
#include <assert.h>
#include <pthread.h>

static _Atomic int counter;

static void *work(void *unused)
{
    counter = counter + 1;
    return unused;
}

int main(void)
{
    pthread_t first, second;
    pthread_create(&first, NULL, work, NULL);
    pthread_create(&second, NULL, work, NULL);
    pthread_join(first, NULL);
    pthread_join(second, NULL);
    assert(counter == 2); // HERE
}
