/* What the engine is told about actions, which no verdict shows directly. */
#include "frontend.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* Counts of the entry function's own actions. */
struct census {
    unsigned all, opcodes[OPCODE_COUNT], flagged[OPCODE_COUNT], dynamic;
    uint32_t live_at_loop;
    bool uses_weak_orders;
};

static struct census take_census(void **state, const char *entry, unsigned flag)
{
    char *error = NULL;
    struct program *program = frontend_lower(*state, entry, &error);
    assert_non_null(program);
    struct census census = {.uses_weak_orders = program->uses_weak_orders};
    for (uint32_t i = 0; i < program->action_count; i++) {
        const struct action *action = &program->actions[i];
        if (strcmp(program->functions[program->positions[i].function].name, entry) != 0)
            continue;
        assert_int_not_equal(program->positions[i].line, 0);
        census.all++;
        census.opcodes[action->opcode]++;
        census.flagged[action->opcode] += (action->flags & flag) != 0;
        census.dynamic += action->mover == MOVER_DYNAMIC;
        if (action->opcode == OP_LOOP)
            census.live_at_loop = program->lists[action->live];
    }
    program_free(program);
    return census;
}

static void only_loops_without_a_way_out_are_endless(void **state)
{
    static const struct {
        const char *entry;
        bool has_endless, has_other;
    } cases[] = {
        {"idle", true, false},
        {"idle_but_for_failures", true, false},
        {"waits", false, true},
        {"waits_to_exit", false, true},
        {"waits_to_quit", false, true},
        {"waits_to_jump", false, true},
        {"waits_to_serve", false, true},
        {"waits_in_server", true, true},
        {"jumps_into_loop", false, true},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct census census = take_census(state, cases[i].entry, ACTION_ENDLESS);
        if ((census.flagged[OP_LOOP] > 0) != cases[i].has_endless ||
            (census.opcodes[OP_LOOP] > census.flagged[OP_LOOP]) != cases[i].has_other)
            fail_msg("%s: %u of %u loops are endless", cases[i].entry, census.flagged[OP_LOOP],
                     census.opcodes[OP_LOOP]);
    }
}

static void unread_values_are_dead(void **state)
{
    assert_int_equal(take_census(state, "counts_spins", 0).live_at_loop, 0);
    assert_int_equal(take_census(state, "sums", 0).live_at_loop, 2);
    assert_int_equal(take_census(state, "increments", ACTION_UNUSED).flagged[OP_UPDATE], 1);
    assert_int_equal(take_census(state, "takes_ticket", ACTION_UNUSED).flagged[OP_UPDATE], 0);
}

static void only_arithmetic_exposes_a_pointer(void **state)
{
    struct census moves = take_census(state, "moves_pointers", ACTION_POINTER);
    assert_int_equal(moves.opcodes[OP_EXPOSE], 0);
    assert_int_equal(moves.flagged[OP_LOAD] + moves.flagged[OP_CAS] + moves.flagged[OP_UPDATE], 3);
    assert_int_equal(take_census(state, "tags_pointer", 0).opcodes[OP_EXPOSE], 1);
    assert_int_equal(take_census(state, "adds_to_word", ACTION_POINTER).flagged[OP_LOAD], 0);
}

static void unescaped_objects_move_both_ways(void **state)
{
    struct census kept = take_census(state, "keeps_array", ACTION_UNESCAPED);
    assert_int_equal(kept.flagged[OP_ALLOCA], 1);
    assert_int_equal(kept.dynamic, 1);
    struct census published = take_census(state, "publishes_array", ACTION_UNESCAPED);
    assert_int_equal(published.flagged[OP_ALLOCA], 0);
    assert_int_equal(published.dynamic, 2);
}

/* Two moves, a test, two loads, an index, two additions, the back edge and the return. */
static void a_loop_has_no_needless_action(void **state)
{
    assert_int_equal(take_census(state, "sums", 0).all, 10);
}

static void weak_orders_are_noticed(void **state)
{
    assert_true(take_census(state, "relaxes", 0).uses_weak_orders);
    assert_true(take_census(state, "fences", 0).uses_weak_orders);
    assert_false(take_census(state, "orders_fully", 0).uses_weak_orders);
    assert_false(take_census(state, "moves_pointers", 0).uses_weak_orders);
}

static int compile(void **state)
{
    const char *file = LLSTR_SOURCE_DIR "/tests/programs/language/annotations.c";
    struct compilation *compilation = *state = allocate(1, sizeof *compilation);
    frontend_compile(&(struct frontend_options){.files = &file, .file_count = 1, .entry = "*"},
                     compilation);
    return compilation->error != NULL;
}

static int release(void **state)
{
    compilation_free(*state);
    free(*state);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_loops_without_a_way_out_are_endless),
        cmocka_unit_test(unread_values_are_dead),
        cmocka_unit_test(only_arithmetic_exposes_a_pointer),
        cmocka_unit_test(unescaped_objects_move_both_ways),
        cmocka_unit_test(a_loop_has_no_needless_action),
        cmocka_unit_test(weak_orders_are_noticed),
    };
    return cmocka_run_group_tests(tests, compile, release);
}
