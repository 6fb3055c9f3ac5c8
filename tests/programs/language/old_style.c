// expect: verified
// modes: str
// Code that GCC 12 accepts with warnings.
#include <assert.h>
#include <pthread.h>

static total;

add(a, b) short a; { total += a + b; return; }

void work(int amount) { add(amount, later(2)); }

main()
{
    pthread_t thread;
    int *from_number = 8;
    long *other_type = from_number;
    pthread_create(&thread, 0, work, -5);
    pthread_join(thread, 0);
    assert(total == 1 && other_type == 8 && abs(-3) == 3);
}

later(n) { return 3 * n; }
