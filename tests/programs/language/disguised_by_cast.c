// expect: assertion
// A pointer that becomes a number through a cast may reach another thread in any form.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>

_Atomic uintptr_t disguised;

static void *reader(void *unused)
{
    uintptr_t seen = disguised;
    if (seen)
        assert(*(int *)~seen != 1); // HERE
    return unused;
}

int main(void)
{
    pthread_t thread;
    pthread_create(&thread, 0, reader, 0);
    int *node = calloc(1, sizeof *node);
    disguised = ~(uintptr_t)node;
    *node = 1;
    *node = 2;
}
