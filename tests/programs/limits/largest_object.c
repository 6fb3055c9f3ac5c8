// expect: memory
// modes: str+por
// Both ends of a 256 MB object can be used, and the byte after it cannot.
#include <assert.h>
#include <stdlib.h>

int main(void) {
    size_t size = (size_t)256 << 20;
    char *bytes = calloc(size, 1);
    bytes[0] = 1;
    bytes[size - 1] = 2;
    assert(bytes[0] + bytes[size / 2] + bytes[size - 1] == 3);
    bytes[size] = 3; // HERE
}
