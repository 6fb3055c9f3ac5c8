// expect: memory
#include <string.h>

int main(void) {
    char from[64] = "", to[64];
    size_t size = 0;
    memcpy(to, from, size - 1); // HERE
}
