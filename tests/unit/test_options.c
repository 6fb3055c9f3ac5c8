#include "options/options.h"
#include "options/table.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define PARSE(...) parse((const char *const[]){__VA_ARGS__, NULL})

static struct options parse(const char *const *words)
{
    size_t count = 0;
    while (words[count])
        count++;
    struct options options;
    options_parse(&options, count, words);
    return options;
}

static void assert_words(const word_list *words, const char *expected)
{
    char joined[256] = "";
    for (size_t i = 0, used = 0; i < words->count; i++)
        used += (size_t)snprintf(joined + used, sizeof joined - used, "[%s]", words->items[i]);
    assert_string_equal(joined, expected);
}

static void values_may_be_joined_or_apart(void **state)
{
    (void)state;
    struct options options = PARSE("-j3", "--format", "sarif", "-p", "build", "-oout", "a.c",
                                   "--reduction=tr", "--nondet-range", "-2:+5", "--svcomp");
    assert_null(options.error);
    assert_int_equal(options.engine.jobs, 3);
    assert_int_equal(options.format, FORMAT_SARIF);
    assert_int_equal(options.engine.reduction, REDUCTION_TR);
    assert_string_equal(options.database, "build");
    assert_string_equal(options.output, "out");
    assert_true(options.report.settings.has_range && options.engine.assertions_only);
    assert_int_equal(options.report.settings.range_low, -2);
    assert_int_equal(options.report.settings.range_high, 5);
    assert_words(&options.files, "[a.c]");
    options_free(&options);
}

static void choices_are_listed_in_the_order_of_their_enum(void **state)
{
    (void)state;
    static const struct {
        const char *words[4];
        unsigned reduction, races, format, colour;
    } cases[] = {
        {{"--reduction=none", "--races=error", "--format=json", "--color=always"},
         REDUCTION_NONE,
         RACES_ERROR,
         FORMAT_JSON,
         COLOUR_ALWAYS},
        {{"--reduction=spor", "--races=off", "--format=junit", "--color=never"},
         REDUCTION_SPOR,
         RACES_OFF,
         FORMAT_JUNIT,
         COLOUR_NEVER},
        {{"--reduction=str", "--races=warn", "--format=html", "--color=auto"},
         REDUCTION_STR,
         RACES_WARN,
         FORMAT_HTML,
         COLOUR_AUTO},
        {{"--reduction=str+por", "--format=html", "--format=text", "a.c"},
         REDUCTION_STR_POR,
         RACES_WARN,
         FORMAT_TEXT,
         COLOUR_AUTO},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct options options;
        options_parse(&options, COUNT_OF(cases[i].words), cases[i].words);
        assert_int_equal(options.engine.reduction, cases[i].reduction);
        assert_int_equal(options.engine.races, cases[i].races);
        assert_int_equal(options.format, cases[i].format);
        assert_int_equal(options.colour, cases[i].colour);
        options_free(&options);
    }
}

static void quantities_take_units(void **state)
{
    (void)state;
    struct options options =
        PARSE("--max-memory=1.5GiB", "--max-states=1.1M", "--timeout=2m", "a.c");
    assert_null(options.error);
    assert_int_equal(options.engine.max_memory, 3 << 29);
    assert_int_equal(options.engine.max_states, 1100000);
    assert_float_equal(options.timeout, 120, 0);
    options_free(&options);
    options = PARSE("--max-memory=64m", "--max-states=1e6", "--timeout=.5", "a.c");
    assert_int_equal(options.engine.max_memory, 64 << 20);
    assert_int_equal(options.engine.max_states, 1000000);
    assert_float_equal(options.timeout, 0.5, 0);
    options_free(&options);
}

static void compiler_flags_keep_their_order(void **state)
{
    (void)state;
    struct options options = PARSE("-I", "x y", "-DN=1", "-Wall", "-pthread", "-l", "m", "a.c",
                                   "-Wp,-DM", "-pedantic", "-UN", "b.c", "--", "--help", "c.c");
    assert_null(options.error);
    assert_null(options.database);
    assert_words(&options.compiler_flags, "[-I][x y][-DN=1][-pthread][-Wp,-DM][-UN][--help][c.c]");
    assert_words(&options.files, "[a.c][b.c]");
    options_free(&options);
}

static void mistakes_name_their_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"--tiemout=3", "did you mean '--timeout'?"},
        {"--max_states=3", "did you mean '--max-states'?"},
        {"--colour=never", "did you mean '--color'?"},
        {"--trace", "did you mean '--full-trace'?"},
        {"-format=json", "did you mean '--format'?"},
        {"-leaks", "did you mean '--leaks'?"},
        {"--format=JSON", "did you mean 'json'?"},
        {"--reduction=str-por", "did you mean 'str+por'?"},
        {"--sysroot=/", "put flags for Clang after --"},
        {"-", "unknown option"},
        {"--leaks=yes", "takes no value"},
        {"--entry=", "needs a value"},
        {"-I", "needs a value"},
        {"-o", "needs a value"},
        {"--jobs=0", "from 1 to"},
        {"-j1025", "from 1 to"},
        {"--max-states=-1", "positive"},
        {"--max-states=1.5", "whole"},
        {"--max-states=0x10", "whole"},
        {"--max-states=99999999999999999999", "bad value"},
        {"--max-memory=0.1", "positive size"},
        {"--max-memory=1,5G", "such as"},
        {"--timeout=nan", "positive time"},
        {"--timeout=1e999", "positive time"},
        {"--nondet-range=2:1", "rising"},
        {"--nondet-range=1", "rising"},
        {"--nondet-range=0:9223372036854775808", "64-bit"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct options options = PARSE("a.c", cases[i][0], "--format=junit");
        if (!options.error || !strstr(options.error, cases[i][1]))
            fail_msg("%s: %s", cases[i][0], options.error ? options.error : "accepted");
        assert_int_equal(options.format, FORMAT_JUNIT);
        options_free(&options);
    }
}

static void no_compiler_flag_shadows_an_option(void **state)
{
    (void)state;
    for (size_t i = 0; i < option_count; i++) {
        const struct option *option = &option_table[i];
        struct options options = PARSE(option->letter ? option->letter : option->name);
        assert_int_equal(options.compiler_flags.count, 0);
        if (option->value)
            assert_non_null(strstr(options.error, option->value));
        else
            assert_true(*((const bool *)&options + option->field));
        options_free(&options);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_may_be_joined_or_apart),
        cmocka_unit_test(choices_are_listed_in_the_order_of_their_enum),
        cmocka_unit_test(quantities_take_units),
        cmocka_unit_test(compiler_flags_keep_their_order),
        cmocka_unit_test(mistakes_name_their_cause),
        cmocka_unit_test(no_compiler_flag_shadows_an_option),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
