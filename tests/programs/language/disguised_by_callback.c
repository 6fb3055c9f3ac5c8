// expect: assertion
// A pointer that becomes a number through a call by the wrong type may reach another thread in any form.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>

_Atomic uintptr_t disguised;

static uintptr_t inverted(uintptr_t number) { return ~number; }
uintptr_t (*miscast)(int *) = (uintptr_t (*)(int *))inverted;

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
    disguised = miscast(node);
    *node = 1;
    *node = 2;
}
