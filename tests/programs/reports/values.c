// expect: assertion
// flags: --keep-going
// violations: 4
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
unsigned __int128 wide;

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
