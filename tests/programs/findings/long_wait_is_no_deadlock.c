// expect: verified
// modes: str str+por
// flags: --max-states=3000
// The waiter needs hundreds of the others' steps before it gets anywhere. To see that it is not
// stuck takes one run, and not all their interleavings.
#include <pthread.h>
#include <semaphore.h>

enum { WORKERS = 2, STEPS = 40 };
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static sem_t done;
static int total;

static void *work(void *unused) {
    for (int i = 0; i < STEPS; i++) {
        pthread_mutex_lock(&lock);
        if (++total == WORKERS * STEPS)
            sem_post(&done);
        pthread_mutex_unlock(&lock);
    }
    return unused;
}

int main(void) {
    pthread_t threads[WORKERS];
    sem_init(&done, 0, 0);
    for (int i = 0; i < WORKERS; i++)
        pthread_create(&threads[i], NULL, work, NULL);
    sem_wait(&done);
    return 0;
}
