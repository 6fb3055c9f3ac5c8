#include "check.h"
#include "support.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static const char exchange[] = "movq -8(${3:q}), %rax; LOCK\n\tcmpxchg ${2:k}, $0 # why\nsetnae $1";
static const char operands[] = "=*m,={@ccnz},=&{dx},ir,2,*m,~{memory},~{flags}";

static void reads_statements_and_constraints(void **state)
{
    (void)state;
    struct assembly parsed;
    assert_true(assembly_parse(exchange, operands, &parsed));
    assert_int_equal(parsed.statement_count, 3);
    const struct statement *statements = parsed.statements;
    assert_true(statements[0].source.is_base && statements[0].source.number == -8);
    assert_true(statements[0].target.kind == PLACE_REGISTER && statements[0].size == 8);
    assert_true(statements[1].is_locked && statements[1].mnemonic == X86_CMPXCHG);
    assert_true(statements[1].size == 0 && statements[1].source.size == 4);
    assert_true(!statements[2].is_locked && statements[2].condition == IF_BELOW);
    assert_int_equal(parsed.constraint_count, 6);
    const struct constraint *constraints = parsed.constraints;
    assert_true(constraints[0].kind == CONSTRAINT_MEMORY && constraints[0].is_output);
    assert_true(constraints[1].kind == CONSTRAINT_FLAG && constraints[1].index == IF_EQUAL + 1);
    assert_true(constraints[2].kind == CONSTRAINT_REGISTER && constraints[2].index == RDX);
    assert_true(constraints[3].may_be_immediate && constraints[4].kind == CONSTRAINT_TIED);
}

static void drops_what_does_nothing(void **state)
{
    (void)state;
    struct assembly parsed;
    assert_true(assembly_parse("rep; nop;; /* a */ sfence\nlock orq $$0, (%rsp)", "", &parsed));
    assert_int_equal(parsed.statement_count, 0);
}

static void refuses_the_rest(void **state)
{
    (void)state;
    static const char *const refused[][2] = {
        {"lock", ""},
        {"lock; movl $$1, $0", "=*m"},
        {"rep; incl $0", "=*m"},
        {"incl $1", "=*m"},
        {"incl $$1", ""},
        {"incl $4294967296", "=*m"},
        {"incl ${0:h}", "=r"},
        {"incl ${0:", "=r"},
        {"incl %ah", ""},
        {"incl %fs:0", ""},
        {"incl ($0,$0)", "r"},
        {"1: jmp 1b", ""},
        {"incl $0 $0", "=r"},
        {"setp $0", "=r"},
        {"/* open", ""},
        {"addl $0", "=r"},
        {"movzlq $0, $0", "=r"},
        {"", "0"},
        {"", "=*m,0"},
        {"", "={@ccz},0"},
        {"", "{@ccz}"},
        {"", "={ax"},
        {"", "=t"},
        {"", "r,,r"},
    };
    struct assembly parsed;
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        if (assembly_parse(refused[i][0], refused[i][1], &parsed))
            fail_msg("took '%s' with '%s'", refused[i][0], refused[i][1]);
}

static void keeps_within_its_tables(void **state)
{
    (void)state;
    char text[1024] = "";
    char constraints[1024] = "";
    struct assembly parsed;
    for (size_t i = 1; i <= MAX_CONSTRAINTS + 1; i++) {
        memcpy(text + 4 * (i - 1), "ud2;", 5);
        memcpy(constraints + 2 * (i - 1), "r,", 3);
        assert_int_equal(assembly_parse(text, "", &parsed), i <= MAX_STATEMENTS);
        assert_int_equal(assembly_parse("", constraints, &parsed), i <= MAX_CONSTRAINTS);
    }
}

static void survives_every_truncation(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof exchange; i++) {
        for (size_t j = 0; j < sizeof operands; j++) {
            char *text = strndup(exchange, i);
            char *constraints = strndup(operands, j);
            struct assembly parsed;
            assert_true(!assembly_parse(text, constraints, &parsed) || is_well_formed(&parsed));
            free(text);
            free(constraints);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_statements_and_constraints),
        cmocka_unit_test(drops_what_does_nothing),
        cmocka_unit_test(refuses_the_rest),
        cmocka_unit_test(keeps_within_its_tables),
        cmocka_unit_test(survives_every_truncation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
