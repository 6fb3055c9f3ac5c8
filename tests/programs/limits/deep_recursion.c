// expect: verified
// modes: tr str str+por
// 10,000 frames, each with a local in memory.
#include <assert.h>

int depth(const int *outer) {
    int inner = *outer + 1;
    return inner == 10000 ? inner : depth(&inner);
}
int main(void) {
    int zero = 0;
    assert(depth(&zero) == 10000);
}
