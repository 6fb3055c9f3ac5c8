// expect: inconclusive
// message: 256
#include <stdlib.h>

int main(void) {
    char *bytes = malloc((size_t)1 << 32);
    if (bytes) bytes[(size_t)1 << 31] = 1;
}
