// expect: verified
// A local that only the second return of setjmp reads survives the states in between.
#include <assert.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdatomic.h>

atomic_int turns;
jmp_buf buffer;
void *small[5];

static void *other(void *unused) { turns++; return unused; }
static void thrower(int value) { turns++; turns++; longjmp(buffer, value); }
static void builtin_thrower(void) { __builtin_longjmp(small, 1); }

int main(int argc, char **argv)
{
    pthread_t thread;
    pthread_create(&thread, 0, other, 0);
    int kept = argc + 41;
    volatile int rounds = 0;
    int brought = setjmp(buffer);
    if (brought == -3) {
        assert(kept == 42 && rounds == 2);
        if (!__builtin_setjmp(small))
            builtin_thrower();
        return pthread_join(thread, 0);
    }
    assert(brought == rounds);
    rounds++;
    thrower(brought ? -3 : 0);
}
