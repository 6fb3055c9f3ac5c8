/* A level crossing. N trains each pass K times. They report to a controller, which orders a gate
 * thread about and gives green lights. No train may be on the crossing while the gate is open. */
#include "harness.h"

#include <semaphore.h>
#include <stdbool.h>

static struct {
    pthread_mutex_t lock;
    sem_t count;
    int used, events[2 * N]; /* a train's number when it approaches, LEAVES when it has passed */
} inbox = {.lock = PTHREAD_MUTEX_INITIALIZER};

enum { LEAVES = -1 };
enum order { CLOSE, OPEN, SWITCH_OFF };
static enum order order;
static sem_t ordered, obeyed, green[N];
static bool gate_closed;

static void report(int event)
{
    pthread_mutex_lock(&inbox.lock);
    inbox.events[inbox.used++] = event;
    pthread_mutex_unlock(&inbox.lock);
    sem_post(&inbox.count);
}

static int next_event(void)
{
    sem_wait(&inbox.count);
    pthread_mutex_lock(&inbox.lock);
    int event = inbox.events[0];
    inbox.used--;
    for (int i = 0; i < inbox.used; i++)
        inbox.events[i] = inbox.events[i + 1];
    inbox.events[inbox.used] = 0;
    pthread_mutex_unlock(&inbox.lock);
    return event;
}

static void *train(void *arg)
{
    for (int k = 0; k < K; k++) {
        report((int)(intptr_t)arg);
        sem_wait(&green[(intptr_t)arg]);
        assert(gate_closed);
        report(LEAVES);
    }
    return NULL;
}

static void *gate(void *arg)
{
    for (bool on = true; on; sem_post(&obeyed)) {
        sem_wait(&ordered);
        on = order != SWITCH_OFF;
        gate_closed = order == CLOSE;
    }
    return arg;
}

static void command(enum order next)
{
    order = next;
    sem_post(&ordered);
    sem_wait(&obeyed);
}

static void *control(void *arg)
{
    for (int near = 0, events = 0; events < 2 * N * K; events++) {
        int event = next_event();
        if (event != LEAVES) {
            if (near++ == 0)
                command(CLOSE);
            sem_post(&green[event]);
        } else if (--near == 0) {
            command(OPEN);
        }
    }
    assert(!gate_closed);
    command(SWITCH_OFF);
    return arg;
}

int main(void)
{
    sem_init(&inbox.count, 0, 0);
    sem_init(&ordered, 0, 0);
    sem_init(&obeyed, 0, 0);
    for (int i = 0; i < N; i++)
        sem_init(&green[i], 0, 0);
    pthread_t gate_thread, control_thread;
    pthread_create(&gate_thread, NULL, gate, NULL);
    pthread_create(&control_thread, NULL, control, NULL);
    run_workers(train);
    pthread_join(control_thread, NULL);
    pthread_join(gate_thread, NULL);
    return 0;
}
