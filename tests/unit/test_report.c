/* Reports of results that no correct search would give, and the escaping of any bytes. */
#include "frontend.h"
#include "report.h"
#include "report/escape.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

struct found {
    struct compilation compilation;
    struct program *program;
    struct engine_options engine;
    struct search_result result;
};

static int find_lost_update(void **state)
{
    const char *file = LLSTR_SOURCE_DIR "/examples/counter.c";
    struct found *found = allocate(1, sizeof *found);
    char *error = NULL;
    frontend_compile(&(struct frontend_options){.files = &file, .file_count = 1},
                     &found->compilation);
    assert_null(found->compilation.error);
    found->program = frontend_lower(&found->compilation, "main", &error);
    engine_search(found->program, &found->engine, &found->result);
    assert_int_equal(found->result.finding_count, 1);
    *state = found;
    return 0;
}

static int forget(void **state)
{
    struct found *found = *state;
    search_result_free(&found->result);
    program_free(found->program);
    compilation_free(&found->compilation);
    free(found);
    return 0;
}

static void expect_verdict(const struct found *found, enum verdict verdict)
{
    struct report report;
    report_from_search(&report, found->program, &found->engine, &(struct report_options){0},
                       &found->result);
    assert_int_equal(report.verdict, verdict);
    assert_int_equal(report.violations.count, verdict == VERDICT_VIOLATION);
    if (verdict == VERDICT_INCONCLUSIVE)
        assert_non_null(strstr(report.reason, "replayed"));
    report_free(&report);
}

static void a_schedule_that_stops_short_is_no_violation(void **state)
{
    struct found *found = *state;
    expect_verdict(found, VERDICT_VIOLATION);
    found->result.findings[0].schedule.count = 1;
    expect_verdict(found, VERDICT_INCONCLUSIVE);
}

static void a_schedule_with_an_impossible_step_is_no_violation(void **state)
{
    struct found *found = *state;
    found->result.findings[0].schedule.moves[0].thread = 1;
    expect_verdict(found, VERDICT_INCONCLUSIVE);
}

static void a_schedule_to_another_fault_is_no_violation(void **state)
{
    struct found *found = *state;
    found->result.findings[0].fault.action--;
    expect_verdict(found, VERDICT_INCONCLUSIVE);
}

static void a_warning_that_does_not_replay_spoils_a_proof(void **state)
{
    struct found *found = *state;
    found->result.verdict = VERDICT_VERIFIED;
    found->result.findings[0].is_warning = true;
    found->result.findings[0].schedule.count = 1;
    expect_verdict(found, VERDICT_INCONCLUSIVE);
}

static void the_worst_verdict_survives_a_merge(void **state)
{
    (void)state;
    static const enum verdict rising[] = {VERDICT_VERIFIED, VERDICT_INCONCLUSIVE, VERDICT_ERROR,
                                          VERDICT_VIOLATION};
    static const char *const reasons[] = {"a", "b", "c", "d"};
    for (size_t i = 1; i < COUNT_OF(rising); i++) {
        for (size_t j = 0; j < COUNT_OF(rising); j++) {
            struct report whole = {0};
            struct report part;
            report_from_reason(&part, rising[i], reasons[i]);
            report_merge(&whole, &part);
            report_from_reason(&part, rising[j], reasons[j]);
            report_merge(&whole, &part);
            assert_int_equal(whole.verdict, rising[i > j ? i : j]);
            assert_string_equal(whole.reason, reasons[i > j ? i : j]);
            report_free(&whole);
        }
    }
}

static void expect_escaped(const char *text, enum escape escape, const char *wanted)
{
    char *made = escaped(text, strlen(text), escape);
    assert_string_equal(made, wanted);
    free(made);
}

static void malformed_utf8_is_read_as_latin1(void **state)
{
    (void)state;
    expect_escaped("é€😀", ESCAPE_LINE, "é€😀");
    expect_escaped("\xe9!", ESCAPE_LINE, "é!");
    expect_escaped("\xc0\xaf", ESCAPE_LINE, "À¯");             /* an overlong '/' */
    expect_escaped("\xed\xa0\xbd", ESCAPE_LINE, "í\xc2\xa0½"); /* a surrogate */
    expect_escaped("\xf4\xbf\xbf\xbf", ESCAPE_LINE, "ô¿¿¿");   /* beyond Unicode */
    expect_escaped("\x9b\xc2\x9b", ESCAPE_LINE, "\\x9b\\x9b"); /* a terminal's CSI, both ways */
    expect_escaped("a\n<\t\r", ESCAPE_MARKUP, "a\n&lt;\t\\x0d");
}

static void any_bytes_become_valid_json_text(void **state)
{
    (void)state;
    static const unsigned char bytes[] = {0x01, 0x41, 0x80, 0x90, 0xa0, 0xbf, 0xc0, 0xc2,
                                          0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xf8, 0xff};
    for (unsigned pick = 0; pick < 1U << 16; pick++) {
        char text[5] = {0};
        for (unsigned i = 0; i < 4; i++)
            text[i] = (char)bytes[pick >> 4 * i & 15];
        json_t *string = json_text(text);
        assert_true(json_is_string(string));
        json_decref(string);
    }
}

#define WITH_FINDING(test) cmocka_unit_test_setup_teardown(test, find_lost_update, forget)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_FINDING(a_schedule_that_stops_short_is_no_violation),
        WITH_FINDING(a_schedule_with_an_impossible_step_is_no_violation),
        WITH_FINDING(a_schedule_to_another_fault_is_no_violation),
        WITH_FINDING(a_warning_that_does_not_replay_spoils_a_proof),
        cmocka_unit_test(the_worst_verdict_survives_a_merge),
        cmocka_unit_test(malformed_utf8_is_read_as_latin1),
        cmocka_unit_test(any_bytes_become_valid_json_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
