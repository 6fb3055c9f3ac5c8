// expect: memory
// flags: --keep-going
// violations: 7
// Each way to use a pointer, with one from every region of the address space.
#include <llstr.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    char local[16];
    unsigned long high = (unsigned long)llstr_choose(0, 15) << 60 >> 13 * llstr_choose(0, 1);
    char *wild = (char *)(high | (unsigned long)llstr_choose(0, 15) << 32 | 0xfffffff8);
    switch (llstr_choose(0, 6)) {
    case 0: return *wild;
    case 1: *(long *)wild = 1; break;
    case 2: memcpy(local, wild, sizeof local); break;
    case 3: return (int)strlen(wild);
    case 4: return pthread_mutex_lock((pthread_mutex_t *)wild);
    case 5: return __sync_fetch_and_add((int *)wild, 1);
    case 6: free(wild); break;
    }
}
