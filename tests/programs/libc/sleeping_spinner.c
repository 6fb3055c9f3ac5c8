// expect: deadlock
// A loop that sleeps and yields is still seen to spin on a value that nobody can write.
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

atomic_int ready;

int main(void) {
    while (!ready) {
        usleep(100);
        sched_yield();
    }
}
