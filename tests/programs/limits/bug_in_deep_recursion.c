// expect: assertion
#include <assert.h>

void descend(int depth) {
    assert(depth < 10000); // HERE
    descend(depth + 1);
}
int main(void) { descend(0); }
