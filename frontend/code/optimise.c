#include "code/finish.h"
#include "code/flow.h"
#include "code/liveness.h"
#include "code/propagate.h"

#include <stdlib.h>
#include <string.h>

/* A round takes a jump through one more level of nested scopes. */
enum { MAX_ROUNDS = 16 };

/* Copies an operand of several slots into registers that will be neighbours. */
static void gather_operand(struct code *code, uint32_t inputs, uint32_t span)
{
    reg first = code_regs(code, span);
    for (uint32_t i = 0; i < span; i++) {
        code_move(code, first + i, code->inputs.items[inputs + i]);
        code->inputs.items[inputs + i] = first + i;
    }
}

static void gather_block(struct code *code, uint32_t index)
{
    struct block old = code->blocks.items[index];
    struct block *block = &code->blocks.items[index];
    memset(&block->body, 0, sizeof block->body);
    code->current = index;
    for (size_t i = 0; i < old.body.count; i++) {
        const struct instruction *instruction = &old.body.items[i];
        code->position = instruction->position;
        uint32_t inputs = instruction->inputs;
        for (size_t j = 0; j < 3; inputs += instruction->spans[j++])
            if (instruction->spans[j] > 1)
                gather_operand(code, inputs, instruction->spans[j]);
        ARRAY_PUSH(block->body, *instruction);
    }
    free(old.body.items);
}

static bool is_parameter(const struct code *code, reg r)
{
    for (size_t i = 0; i < code->parameters.count; i++)
        if (code->parameters.items[i] == r)
            return true;
    return false;
}

/* Liveness follows paths that no run takes, such as a longjmp before its setjmp. A register that
 * is live along one would bring whatever its slot last held into the state. */
static void clear_unset_registers(struct code *code)
{
    struct liveness liveness;
    liveness_compute(&liveness, code);
    struct block *entry = &code->blocks.items[0];
    struct block old = *entry;
    memset(&entry->body, 0, sizeof entry->body);
    code->current = 0;
    code->position = old.body.items[0].position;
    for (size_t i = 0; i < liveness.on_entry[0].count; i++)
        if (!is_parameter(code, liveness.on_entry[0].items[i]))
            code_move(code, liveness.on_entry[0].items[i], code_constant(code, 0));
    for (size_t i = 0; i < old.body.count; i++)
        ARRAY_PUSH(entry->body, old.body.items[i]);
    free(old.body.items);
    liveness_free(&liveness);
}

/* A setjmp that turned out to be unreachable has no landing. */
static void drop_lost_landings(struct code *code)
{
    code->landings.count = 0;
    for (size_t i = 0; i < code->order.count; i++)
        if (code->blocks.items[code->order.items[i]].is_landing)
            ARRAY_PUSH(code->landings, code->order.items[i]);
}

void code_optimise(struct code *code)
{
    flow_order(code);
    bool changed = true;
    for (unsigned round = 0; changed && round < MAX_ROUNDS; round++) {
        remove_dead_code(code);
        changed = propagate(code);
        changed |= flow_simplify(code);
    }
    drop_lost_landings(code);
    remove_dead_code(code);
    coalesce(code);
    remove_dead_code(code);
    code->source = NULL;
    flow_add_loops(code);
    for (size_t i = 0; i < code->order.count; i++)
        gather_block(code, code->order.items[i]);
    clear_unset_registers(code);
}
