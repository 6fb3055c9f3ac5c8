// expect: assertion
// A pointer that is cut to an int stays true, as old harnesses expect.
#include <assert.h>
#include <stdlib.h>

void __VERIFIER_assume(int);

int main(void)
{
    void *block = malloc(4);
    __VERIFIER_assume((int)(long)block);
    assert(0); // HERE
}
