#include "compare.h"
#include "support.h"

#include <float.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

enum { SAMPLES = 3000 };

static uint64_t next_random(uint64_t *state)
{
    return *state = hash_mix(*state, 1);
}

static enum agreement print_double(const char *format, double value)
{
    return compare_print(format, (const uint8_t *)&value, sizeof value);
}

static void prints_boundary_doubles(void **state)
{
    (void)state;
    const char *formats[] = {"%f", "%.0f", "%#.0f", "%.1f",  "%e",       "%.0e",
                             "%g", "%#g",  "%.0g",  "%.17g", "%+015.3E", "%-12G|",
                             "%a", "%.0a", "%.1A",  "%020a", "% .30f",   "%.800e"};
    const double values[] = {0,    -0.0,    0.5,      1.5,     2.5,      0.25,      0.05,
                             0.95, 9.5,     999999.4, 9999995, 0.0001,   0.00001,   0x1.f8p0,
                             1e23, DBL_MAX, DBL_MIN,  NAN,     INFINITY, -INFINITY, DBL_TRUE_MIN};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        for (size_t j = 0; j < COUNT_OF(values); j++)
            assert_int_equal(print_double(formats[i], values[j]), AGREED);
}

static void prints_random_arguments(void **state)
{
    (void)state;
    const char *formats[] = {"%*.*d %#hhx %#.0o %+ld", "%.*g %.*f",       "%Lg %.3La",
                             "%2$-*1$lu %3$hi %2$#lb", "%c%5.2s %p%n %%", "%.25e %m"};
    uint64_t seed = 1;
    for (size_t i = 0; i < SAMPLES; i++) {
        uint64_t data[8];
        for (size_t j = 0; j < COUNT_OF(data); j++)
            data[j] = next_random(&seed);
        const char *format = formats[i % COUNT_OF(formats)];
        assert_int_equal(compare_print(format, (const uint8_t *)data, sizeof data), AGREED);
    }
}

static void refuses_invalid_formats(void **state)
{
    (void)state;
    const char *printing[] = {"%", "%l", "%.*", "%y", "%1$d %d", "%2$d", "%1$d %1$s", "%2$ %%d"};
    for (size_t i = 0; i < COUNT_OF(printing); i++)
        assert_int_equal(compare_print(printing[i], NULL, 0), NOT_COMPARED);
    const char *scanning[] = {"%", "%[", "%[^]", "%y", "%1$d%d", "%99999999999d"};
    for (size_t i = 0; i < COUNT_OF(scanning); i++)
        assert_int_equal(compare_scan(scanning[i], "1 2"), NOT_COMPARED);
}

static void reads_boundary_numbers(void **state)
{
    (void)state;
    const char *texts[] = {"",
                           "-",
                           ".",
                           "0x",
                           "0x.p1",
                           "1e",
                           "1e+",
                           "-.5e-1x",
                           "infinit",
                           "nan(",
                           "NAN(a_1)",
                           "017",
                           "9223372036854775808",
                           "-9223372036854775808",
                           "-18446744073709551615",
                           "18446744073709551616",
                           "9007199254740993",
                           "9007199254740993.00000000000000000000000001",
                           "2.4703282292062327e-324",
                           "2.4703282292062328e-324",
                           "2.2250738585072011e-308",
                           "0x1p-1075",
                           "2.2250738585072013e-308",
                           "0x1.fffffffffffff8p-1023",
                           "1.17549433e-38",
                           "1.7976931348623158e308",
                           "1.7976931348623159e308",
                           "1e4932",
                           "1e-4950",
                           "1e99999999999999999999",
                           "0x1p-99999999999999999999",
                           "0e999999",
                           "0x1.00000000000008000000000000001p0"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_int_equal(compare_numbers(texts[i], 0), AGREED);
        assert_int_equal(compare_numbers(texts[i], 36), AGREED);
    }
}

/* Half-way points between two doubles are the hardest to round. */
static void reads_random_numbers(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (size_t i = 0; i < SAMPLES; i++) {
        uint64_t bits = next_random(&seed);
        double value = 0;
        memcpy(&value, &bits, sizeof value);
        long double half_way = ((long double)value + nextafter(value, 0)) / 2;
        char text[MAX_INPUT];
        snprintf(text, sizeof text, i % 4 ? "%.*Le" : "%.*La", (int)(i % 120), half_way);
        assert_int_equal(compare_numbers(text, 10), AGREED);
    }
}

static void scans(void **state)
{
    (void)state;
    const char *cases[][2] = {
        {"%d %hhu,%lx", " -12 300,ff"},
        {"%2d%2d", "12345"},
        {"%d", ""},
        {"%d", "a"},
        {"%*d%d", "1"},
        {"%d%n %%%c", "7 %z"},
        {"%[]a-c]%[^-]", "]b9-"},
        {"%3c%s", "ab cd"},
        {"%2$d %1$s", "4 abc"},
        {"%f %lf %Lf", "1.5 .1 -3.25"},
        {"%ls", "wide text"},
        {"a%d", "b1"},
        {"%i %o", "017 17"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(compare_scan(cases[i][0], cases[i][1]), AGREED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(prints_boundary_doubles), cmocka_unit_test(prints_random_arguments),
        cmocka_unit_test(refuses_invalid_formats), cmocka_unit_test(reads_boundary_numbers),
        cmocka_unit_test(reads_random_numbers),    cmocka_unit_test(scans),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
