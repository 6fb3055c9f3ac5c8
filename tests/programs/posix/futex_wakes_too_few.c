// expect: deadlock
// Three threads wait, and two are woken.
#include <linux/futex.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/syscall.h>
#include <unistd.h>

atomic_int gate;

void *work(void *arg) {
    while (!gate)
        syscall(SYS_futex, &gate, FUTEX_WAIT, 0, NULL);
    return arg;
}

int main(void) {
    pthread_t threads[3];
    for (int i = 0; i < 3; i++)
        pthread_create(&threads[i], NULL, work, NULL);
    gate = 1;
    syscall(SYS_futex, &gate, FUTEX_WAKE, 2);
    for (int i = 0; i < 3; i++)
        pthread_join(threads[i], NULL);
}
