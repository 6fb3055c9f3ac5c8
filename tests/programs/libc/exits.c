// expect: assertion
// flags: --keep-going
// violations: 5
// report: !"all ran, the last one first"
// report: !"only the quick one ran"
// report: abort() was called
// report: Invalid argument
// Which handlers each way of ending runs. Each `assert(!"...")` shows that its place is reached.
#define _GNU_SOURCE
#include <assert.h>
#include <err.h>
#include <errno.h>
#include <llstr.h>
#include <stdlib.h>
#include <unistd.h>

int way, order;

void first(void) { order = order * 10 + 1; }
void second(void) { order = order * 10 + 2; }
void quick(void) {
    assert(way == 5 && order == 0);
    assert(!"only the quick one ran");
}
__attribute__((destructor)) void last(void) {
    assert(way <= 4 && order == 21);
    if (way == 1)
        assert(!"all ran, the last one first");
    assert(!"also through exit, err and errx");
}

int main(void) {
    assert(atexit(first) == 0 && atexit(second) == 0 && at_quick_exit(quick) == 0);
    switch (way = (int)llstr_choose(1, 9)) {
    case 1: return 0;
    case 2: exit(1);
    case 3: err(1, "%s", "a");
    case 4: errx(1, NULL);
    case 5: quick_exit(0);
    case 6: _exit(0);
    case 7: _Exit(0);
    case 8: abort();
    case 9: assert_perror(EINVAL);
    }
}
