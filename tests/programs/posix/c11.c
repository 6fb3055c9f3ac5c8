// expect: verified
// warnings: 0
// The calls of <threads.h>, with their own result codes.
#include <assert.h>
#include <threads.h>

mtx_t lock, nested;
cnd_t changed;
tss_t key;
once_flag once = ONCE_FLAG_INIT;
int ready, destroyed, runs;
const struct timespec past = {0, 0}, invalid = {0, -1};

void count(void *value) { ++*(int *)value; }
void set_up(void) { runs++; }
int idle(void *arg) { return arg != 0; }

int stranger(void *arg) {
    assert(mtx_trylock(&nested) == thrd_busy && mtx_timedlock(&nested, &past) == thrd_timedout);
    assert(mtx_unlock(&nested) == thrd_error && cnd_wait(&changed, &nested) == thrd_error);
    assert(tss_set(key, arg) == thrd_success && tss_get(key) == arg);
    call_once(&once, set_up);
    mtx_lock(&lock);
    ready = 1;
    assert(cnd_signal(&changed) == thrd_success && cnd_broadcast(&changed) == thrd_success);
    mtx_unlock(&lock);
    thrd_exit(-5);
}

int main(void) {
    assert(mtx_init(&lock, mtx_plain) == thrd_success && cnd_init(&changed) == thrd_success);
    assert(mtx_init(&nested, mtx_timed | mtx_recursive) == thrd_success);
    assert(mtx_lock(&nested) == thrd_success && mtx_trylock(&nested) == thrd_success);
    assert(mtx_timedlock(&nested, &past) == thrd_success && mtx_lock(&lock) == thrd_success);
    assert(tss_create(&key, count) == thrd_success);
    assert(cnd_timedwait(&changed, &lock, &invalid) == thrd_error);
    while (cnd_timedwait(&changed, &lock, &past) != thrd_timedout)
        thrd_yield();

    thrd_t t;
    int result;
    assert(thrd_create(&t, stranger, &destroyed) == thrd_success);
    call_once(&once, set_up);
    while (!ready)
        assert(cnd_wait(&changed, &lock) == thrd_success);
    assert(mtx_unlock(&lock) == thrd_success && !thrd_equal(t, thrd_current()));
    assert(thrd_join(t, &result) == thrd_success && result == -5 && destroyed == 1 && runs == 1);
    assert(thrd_join(thrd_current(), 0) == thrd_error && !tss_get(key));
    tss_delete(key);
    assert(tss_set(key, &t) == thrd_error);
    cnd_destroy(&changed);
    mtx_destroy(&lock);
    assert(thrd_sleep(&past, 0) == 0 && thrd_sleep(&invalid, 0) < -1);
    thrd_create(&t, idle, 0);
    assert(thrd_detach(t) == thrd_success);
}
