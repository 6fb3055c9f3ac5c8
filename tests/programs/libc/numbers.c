// expect: verified
// flags: -- -fno-builtin
// Numbers from text, integer arithmetic, and sscanf.
#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int scan(const char *text, const char *format, ...) {
    va_list list;
    va_start(list, format);
    int result = vsscanf(text, format, list);
    va_end(list);
    return result;
}

void scanning(void) {
    int a, used;
    unsigned char small;
    char word[8], letter, *copy;
    double real;
    assert(sscanf(" -12 abcdef", "%d %3s%c%n", &a, word, &letter, &used) == 3);
    assert(a == -12 && !strcmp(word, "abc") && letter == 'd' && used == 9);
    assert(scan("k=0x1f;2.5e1", "%[a-z]=%hhi;%lf", word, &small, &real) == 3);
    assert(small == 31 && real == 25 && !strcmp(word, "k"));
    assert(sscanf("1 two", "%*d %ms", &copy) == 1 && !strcmp(copy, "two"));
    free(copy);
    assert(sscanf("x", "%d", &a) == 0 && sscanf(" ", "%d", &a) == EOF && scan("", "%c", word) == EOF);
}

int main(void) {
    char *end;
    const char *none = " -z";
    assert(strtol(" -0x1Fg", &end, 0) == -31 && *end == 'g' && errno == 0);
    assert(strtol(none, &end, 10) == 0 && end == none && strtoll("z", NULL, 36) == 35);
    assert(strtoul("-1", NULL, 10) == ULONG_MAX && strtoumax("017", NULL, 0) == 15 && errno == 0);
    assert(strtoimax("1", NULL, 1) == 0 && errno == EINVAL);
    assert(strtoll("-9223372036854775809", NULL, 10) == LLONG_MIN && errno == ERANGE);
    errno = 0;
    assert(strtoull("18446744073709551616", &end, 10) == ULLONG_MAX && !*end && errno == ERANGE);
    assert(atoi("42x") == 42 && atol("x") == 0 && atoll("-5000000000") == -5000000000);

    errno = 0;
    assert(strtod("0.1e1x", &end) == 1 && *end == 'x' && atof(" -2.7") == -2.7 && errno == 0);
    assert(strtof("0x1.8p1", NULL) == 3 && strtold("0.1", NULL) == 0.1L);
    assert(strtod(none, &end) == 0 && end == none);
    assert(strtof("1e39", NULL) == __builtin_inff() && errno == ERANGE);

    assert(isnan(nan("")) && isnan(nanf("1")) && isnan(nanl("")));

    assert(abs(-3) == 3 && labs(3) == 3 && llabs(-1LL << 40) == 1LL << 40 && imaxabs(-1) == 1);
    assert(div(-7, 2).quot == -3 && ldiv(-7, 2).rem == -1);
    assert(lldiv(7, -2).quot == -3 && imaxdiv(7, -2).rem == 1);
    scanning();
}
