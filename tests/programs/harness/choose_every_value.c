// expect: assertion
// flags: --keep-going
// violations: 3
// Both ends of a range are chosen, and what lies between.
#include <assert.h>
#include <llstr.h>

int main(void) {
    long n = llstr_choose(-1, 1);
    assert(n != -1);
    assert(n != 0);
    assert(n != 1);
}
