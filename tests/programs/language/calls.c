// expect: verified
// modes: str
// Arguments and results of every class of the calling convention, fixed and variadic.
#include <assert.h>
#include <stdarg.h>

struct small { char c; short s; };
struct mixed { double d; int i; };
struct three { float x, y, z; };
struct aligned { _Alignas(16) long low; long high; };
struct big { long words[5]; };

static struct mixed twice(struct mixed m) { return (struct mixed){2 * m.d, 2 * m.i}; }
static struct three turned(struct three t) { return (struct three){t.y, t.z, t.x}; }
static struct big spoiled(struct big b) { b.words[4] = -1; return b; }
static int factorial(int n) { return n ? n * factorial(n - 1) : 1; }

static void take_all(va_list list)
{
    assert(va_arg(list, int) == -1);
    assert(va_arg(list, __int128) == (__int128)3 << 70);
    assert(va_arg(list, double) == 1.5);
    assert(va_arg(list, long double) == 2.5L);
    assert(va_arg(list, struct small).s == 9);
    assert(va_arg(list, struct mixed).i == 4);
    assert(va_arg(list, struct three).z == 3);
    assert(va_arg(list, struct big).words[4] == 5);
    for (long i = 0; i < 7; i++)
        assert(va_arg(list, long) == i);
    assert(*va_arg(list, char *) == 'x');
}

static void variadic(int first, ...)
{
    va_list list, copy;
    va_start(list, first);
    va_copy(copy, list);
    take_all(list);
    take_all(copy);
    va_end(copy);
    va_end(list);
}

// The third pair finds one register left, and leaves it to the argument after it.
static void crowded(double first, ...)
{
    va_list list;
    va_start(list, first);
    assert(va_arg(list, int) == 1);
    for (int i = 0; i < 3; i++)
        assert(va_arg(list, struct aligned).high == i);
    assert(va_arg(list, int) == 2);
    for (int i = 0; i < 9; i++)
        assert(va_arg(list, double) == i);
    va_end(list);
}

static int narrow(unsigned char c) { return c == 0x34; }

int main(void)
{
    struct mixed m = twice((struct mixed){1.25, 2});
    struct three t = {1, 2, 3};
    struct big b = {{1, 2, 3, 4, 5}};
    assert(m.d == 2.5 && m.i == 4 && turned(t).z == 1 && factorial(10) == 3628800);
    assert(spoiled(b).words[4] == -1 && b.words[4] == 5);
    void (*indirect)(int, ...) = variadic;
    indirect(0, -1, (__int128)3 << 70, 1.5F, 2.5L, (struct small){8, 9}, m, t, b, 0L, 1L, 2L, 3L, 4L,
             5L, 6L, "x");
    struct aligned pairs[] = {{9, 0}, {9, 1}, {9, 2}};
    crowded(0, 1, pairs[0], pairs[1], pairs[2], 2, 0., 1., 2., 3., 4., 5., 6., 7., 8.);
    int (*volatile miscast)(long) = (int (*)(long))narrow;
    assert(miscast(0x1234));
}
