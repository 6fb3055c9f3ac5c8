// expect: assertion
// flags: --keep-going
// modes: str+por
// violations: 4
// report: job.state is BROKEN
// report: job.run is sweep
// report: job.name is "tidy\x1b[2J"
// report: row is 1
// report: job.weight[row][1] is 0.1
// report: large is 4000000000
// report: small is -5
// report: letter is 'x'
// report: done is true
// report: ratio is 0.3
// report: below is -7
// report: twice(row + 1) is 4
// report: tagged is &job | 0x1000000000000
// report: flags is {ready = 1, level = -3}
// report: llstr_choose(0, 3) = 2
// A failed assertion shows its values, each as its type would print it.
#include <assert.h>
#include <llstr.h>
#include <stdbool.h>
#include <stdint.h>

enum state { IDLE, RUNNING = 7, BROKEN = -2 };
struct flags {
    unsigned ready : 1;
    int level : 4;
};
struct job {
    enum state state;
    void (*run)(void);
    const char *name;
    double weight[2][3];
};

static void sweep(void) {}
static int twice(int n) { return 2 * n; }

struct job job = {BROKEN, sweep, "tidy\033[2J", {{0}, {0, 0.1}}};
struct flags flags = {1, -3};
unsigned large = 4000000000;
signed char small = -5;
char letter = 'x';
bool done = true;
float ratio = 0.3f;
uintptr_t tagged;

int main(void)
{
    int row = 1;
    long below = -7;
    tagged = (uintptr_t)&job | UINT64_C(1) << 48;
    switch (llstr_choose(0, 3)) {
    case 0:
        assert(job.state == IDLE || !job.run || !job.name || job.weight[row][1] > 1);
        break;
    case 1:
        assert(large < 1 || small > 0 || letter == 'y' || !done || ratio > 1 || below > 0);
        break;
    case 2:
        assert(twice(row + 1) == 5 || !tagged || flags.level > 0);
        break;
    case 3:
        for (int i = 0; i < 2; i++) {
            done = i == 0;
            assert(done && letter == 'x');
        }
    }
}
