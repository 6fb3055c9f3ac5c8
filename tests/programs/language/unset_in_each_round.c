// expect: assertion
// modes: str
// A local does not keep the value that it had in the round before.
#include <assert.h>

int main(void)
{
    for (int i = 0; i < 2; i++) {
        int local;
        if (i == 0)
            local = 1;
        assert(local == 1); // HERE
    }
}
