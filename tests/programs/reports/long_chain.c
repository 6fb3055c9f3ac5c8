// expect: assertion
// modes: str
// report: more steps
// Every one of thousands of steps bears on the result, so the loops are folded.
#include <assert.h>
#include <pthread.h>

_Atomic int counter;

void *work(void *arg)
{
    for (int i = 0; i < 2500; i++)
        counter = counter + 1;
    return arg;
}

int main(void)
{
    pthread_t a, b;
    pthread_create(&a, 0, work, 0);
    pthread_create(&b, 0, work, 0);
    pthread_join(a, 0);
    pthread_join(b, 0);
    assert(counter == 5000); // HERE
}
