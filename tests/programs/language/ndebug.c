// expect: assertion
// modes: str
// flags: -DNDEBUG
// report: NDEBUG was undone
// Neither the command line nor the source can turn assertions off.
#define NDEBUG 1
#include <assert.h>

int main(void)
{
#ifndef NDEBUG
    int checked = 0;
#endif
    assert(checked); // HERE
}
