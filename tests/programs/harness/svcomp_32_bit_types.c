// expect: verified
// flags: --svcomp
// native: no, glibc's own objects are larger
// A task that was preprocessed for a 32-bit system declares smaller objects, which are not overrun.
#define OBJECT(size) struct { union { char bytes[size]; long align; } object; long next; }
int pthread_mutex_init(void *, void *), pthread_rwlock_init(void *, void *);
int pthread_rwlock_rdlock(void *), pthread_attr_init(void *);
void reach_error(void);

int main(void) {
    OBJECT(24) mutex = {.next = 1};
    OBJECT(32) lock = {.next = 1};
    OBJECT(36) attributes = {.next = 1};
    pthread_mutex_init(&mutex, 0);
    pthread_rwlock_init(&lock, 0);
    pthread_rwlock_rdlock(&lock);
    pthread_rwlock_rdlock(&lock);
    pthread_attr_init(&attributes);
    if (mutex.next != 1 || lock.next != 1 || attributes.next != 1)
        reach_error();
}
