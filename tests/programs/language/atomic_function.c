// expect: verified
// warnings: 0
// By SV-COMP's convention, a function with this prefix is an atomic section.
#include <assert.h>
#include <pthread.h>

int counter;

int __VERIFIER_atomic_increment(void)
{
    if (counter == 0)
        return ++counter;
    return counter += 1;
}

static void *add(void *unused) { __VERIFIER_atomic_increment(); return unused; }

int main(void)
{
    pthread_t thread;
    pthread_create(&thread, 0, add, 0);
    add(0);
    pthread_join(thread, 0);
    assert(counter == 2);
}
