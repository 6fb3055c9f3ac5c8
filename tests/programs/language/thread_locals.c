// expect: verified
// Each thread starts with its own copy of a thread-local variable.
#include <assert.h>
#include <pthread.h>

int shared;
_Thread_local struct { int count, *pointer; } mine = {5, &shared};

static void *work(void *mains)
{
    assert(mains != &mine && mine.count++ == 5 && mine.pointer == &shared);
    return 0;
}

int main(void)
{
    pthread_t thread;
    mine.count = 9;
    pthread_create(&thread, 0, work, &mine);
    pthread_join(thread, 0);
    assert(mine.count == 9);
}
