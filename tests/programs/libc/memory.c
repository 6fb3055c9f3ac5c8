// expect: verified
// The mem functions, on private memory and on memory that another thread can reach.
#define _GNU_SOURCE
#include <assert.h>
#include <pthread.h>
#include <string.h>

char shared[32];
const char *letters = "abcdefghijklmnopqrstuvwxyz";

void exercise(char *bytes) {
    for (size_t size = 0; size <= 17; size++) {
        assert(memset(bytes, '.', 32) == bytes && memcpy(bytes + 1, letters, size) == bytes + 1);
        assert(!memcmp(bytes + 1, letters, size) && bytes[0] == '.' && bytes[size + 1] == '.');
        assert(memmove(bytes + 4, bytes + 1, size) == bytes + 4);
        assert(!memcmp(bytes + 4, letters, size) && bytes[size + 4] == '.');
        bcopy(bytes + 4, bytes + 3, size);
        assert(!bcmp(bytes + 3, letters, size));
        memset(bytes + 3, 0x100 + '.', size);
        assert(bytes[size + 2] == '.');
    }
    assert(mempcpy(bytes, letters, 26) == bytes + 26);
    assert(memchr(bytes, 'c', 3) == bytes + 2 && !memchr(bytes, 'c', 2));
    assert(memrchr(bytes, '.', 30) == bytes + 29 && !memrchr(bytes, '.', 26));
    assert(rawmemchr(bytes, 'z') == bytes + 25);
    assert(memmem(bytes, 26, "xyz", 3) == bytes + 23 && !memmem(bytes, 25, "xyz", 3));
    assert(memccpy(bytes, "12:4", ':', 4) == bytes + 3 && bytes[3] == 'd');
    assert(!memccpy(bytes, "12\xff", ':', 3) && memcmp(bytes, "12a", 3) > 0);
    assert(bcmp(bytes, letters, 1) && memcmp(bytes, letters, 1) < 0);
    bzero(bytes, 2);
    explicit_bzero(bytes + 2, 1);
    assert(!bytes[0] && !bytes[1] && !bytes[2] && bytes[3]);
}

void *work(void *bytes) { exercise(bytes); return NULL; }

int main(void) {
    char own[32];
    exercise(own);
    pthread_t t;
    pthread_create(&t, NULL, work, shared);
    pthread_join(t, NULL);
}
