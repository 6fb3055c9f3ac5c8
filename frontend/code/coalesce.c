#include "code/liveness.h"
#include "code/propagate.h"

#include <stdlib.h>

/* How far back a copy looks for the instruction that computed its source. */
enum { MAX_DISTANCE = 64 };

static bool reads(const struct code *code, const struct instruction *instruction, reg r)
{
    for (uint32_t i = 0; i < instruction->input_count; i++)
        if (inputs_of(code, instruction)[i] == r)
            return true;
    return false;
}

static bool writes(const struct instruction *instruction, reg r)
{
    return r - instruction->output < instruction->output_count;
}

static bool take_over_parameter(struct code *code, reg from, reg to)
{
    reg *taken = NULL;
    for (size_t i = 0; i < code->parameters.count; i++) {
        if (code->parameters.items[i] == to)
            return false;
        if (code->parameters.items[i] == from)
            taken = &code->parameters.items[i];
    }
    if (taken)
        *taken = to;
    return taken;
}

/* Makes whatever set `from` before body[at] set `to` instead, if nothing in between can tell. */
static bool redirect(struct code *code, struct block *block, size_t at, reg from, reg to)
{
    for (size_t i = at; i-- > 0;) {
        struct instruction *earlier = &block->body.items[i];
        if (writes(earlier, from)) {
            bool reads_first = earlier->opcode <= OP_EXPOSE || earlier->opcode == OP_LOAD;
            if (earlier->output_count > 1 || (!reads_first && reads(code, earlier, to)))
                return false;
            earlier->output = to;
            return true;
        }
        if (at - i > MAX_DISTANCE || reads(code, earlier, from) || reads(code, earlier, to) ||
            writes(earlier, to) || (earlier->opcode == OP_CALL && code->landings.count))
            return false;
    }
    return block == code->blocks.items && take_over_parameter(code, from, to);
}

static void coalesce_block(struct code *code, struct liveness *liveness, struct block *block)
{
    liveness_start(liveness, block);
    for (size_t i = block->body.count; i-- > 0;) {
        struct instruction *instruction = &block->body.items[i];
        reg *from = inputs_of(code, instruction);
        if (instruction->opcode == OP_MOVE && !is_constant(*from) && !is_live(liveness, *from) &&
            !code->regs.items[*from].is_named &&
            redirect(code, block, i, *from, instruction->output))
            *from = instruction->output;
        liveness_pass_outputs(liveness, instruction);
        liveness_pass_inputs(liveness, instruction);
    }
}

void coalesce(struct code *code)
{
    struct liveness liveness;
    liveness_compute(&liveness, code);
    for (size_t i = 0; i < code->order.count; i++)
        coalesce_block(code, &liveness, &code->blocks.items[code->order.items[i]]);
    liveness_free(&liveness);
}
