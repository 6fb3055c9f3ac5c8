// expect: verified
// modes: str
// Jumps of every kind, out of scopes and into loops.
#include <alloca.h>
#include <assert.h>

static int interpret(const char *program)
{
    static const int offsets[] = {&&add - &&add, &&twice - &&add, &&stop - &&add};
    void *done = &&stop;
    int value = 0;
    goto *(&&add + offsets[*program++ - '0']);
add:
    value++;
    goto *(&&add + offsets[*program++ - '0']);
twice:
    value *= 2;
    goto *(*program ? &&add + offsets[*program++ - '0'] : done);
stop:
    return value;
}

static int duff(int count)
{
    int sum = 0, rounds = (count + 2) / 3;
    switch (count % 3) {
    case 0: do { sum += 100;
    case 2:      sum += 10;
    case 1:      sum += 1;
            } while (--rounds);
    }
    return sum;
}

static int classify(int n)
{
    switch (n) {
    case -5: return 1;
    case 10 ... 2000: return 2;
    default: return n > 0 && n % 2 ? 3 : 4;
    }
}

int cleaned;
static void clean(int *value) { cleaned = 10 * cleaned + *value; }

static int scopes(void)
{
    for (int i = 1;; i++) {
        int outer __attribute__((cleanup(clean))) = i;
        for (int j = 0; j < 2; j++) {
            int inner[2] = {i, j};
            if (inner[0] == 1)
                break;
            if (inner[1] == 0)
                continue;
            if (i == 3)
                return inner[0] + inner[1];
        }
    }
}

static int variable_sizes(int n)
{
    int sum = 0;
    char *kept = alloca(n);
    kept[n - 1] = 7;
    for (int i = 1; i <= n; i++) {
        int square[i][i];
        square[i - 1][i - 1] = sizeof square;
        sum += square[i - 1][i - 1];
    }
    return sum + kept[n - 1];
}

int main(void)
{
    assert(interpret("00101") == 10 && interpret("02") == 1 && duff(5) == 122);
    assert(classify(-5) == 1 && classify(2000) == 2 && classify(7) == 3 && classify(-7) == 4);
    assert(scopes() == 4 && cleaned == 123 && variable_sizes(3) == 63);
    int a = 1, b = 2;
    for (int i = 0; i < 3; i++)
        a = ({ int old = b; b = a; old; });
    assert(a == 2 && b == 1);
    int before = a++;
    assert(before == 2 && a-- + b == 4 && a == 2);
}
