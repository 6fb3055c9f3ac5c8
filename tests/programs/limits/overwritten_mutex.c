// expect: sync-misuse
// Whatever fills a held mutex, its owner can no longer unlock it.
// flags: --keep-going
#include <llstr.h>
#include <pthread.h>
#include <string.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
int main(void) {
    pthread_mutex_lock(&lock);
    memset(&lock, (int)llstr_choose(0, 15) * 17, sizeof lock);
    pthread_mutex_unlock(&lock); // HERE
}
