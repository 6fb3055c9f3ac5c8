// expect: deadlock
// report: waits for accounts[0].mutex, held by
// Each transfer locks its source and then its target. Two transfers in opposite directions can each
// get their first lock, and wait for ever for the second.
#include <assert.h>
#include <pthread.h>

struct account {
    pthread_mutex_t mutex;
    int balance;
};

static struct account accounts[2] = {{PTHREAD_MUTEX_INITIALIZER, 100},
                                     {PTHREAD_MUTEX_INITIALIZER, 100}};

static void transfer(struct account *from, struct account *to, int amount)
{
    pthread_mutex_lock(&from->mutex);
    pthread_mutex_lock(&to->mutex); // HERE
    from->balance -= amount;
    to->balance += amount;
    pthread_mutex_unlock(&to->mutex);
    pthread_mutex_unlock(&from->mutex);
}

static void *refund(void *unused)
{
    transfer(&accounts[1], &accounts[0], 30);
    return unused;
}

int main(void)
{
    pthread_t other;
    pthread_create(&other, NULL, refund, NULL);
    transfer(&accounts[0], &accounts[1], 50);
    pthread_join(other, NULL);
    assert(accounts[0].balance + accounts[1].balance == 200);
}
