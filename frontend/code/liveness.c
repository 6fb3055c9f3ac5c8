#include "code/liveness.h"

#include "code/fold.h"

#include <stdlib.h>
#include <string.h>

static void add(struct liveness *liveness, reg r)
{
    if (is_constant(r) || is_live(liveness, r))
        return;
    ARRAY_PUSH(liveness->now, r);
    liveness->places[r] = (uint32_t)liveness->now.count;
}

static void drop(struct liveness *liveness, reg r)
{
    if (!liveness->now.count || !is_live(liveness, r))
        return;
    reg last = liveness->now.items[--liveness->now.count];
    liveness->now.items[liveness->places[r] - 1] = last;
    liveness->places[last] = liveness->places[r];
    liveness->places[r] = 0;
}

static void add_entry_of(struct liveness *liveness, uint32_t block)
{
    const index_list *live = &liveness->on_entry[block];
    for (size_t i = 0; i < live->count; i++)
        add(liveness, live->items[i]);
}

void liveness_start(struct liveness *liveness, const struct block *block)
{
    while (liveness->now.count)
        liveness->places[liveness->now.items[--liveness->now.count]] = 0;
    for (size_t i = 0; i < block->exits.count; i++)
        add_entry_of(liveness, block->exits.items[i].target);
}

void liveness_pass_outputs(struct liveness *liveness, const struct instruction *instruction)
{
    for (uint32_t i = 0; i < instruction->output_count; i++)
        drop(liveness, instruction->output + i);
    /* Any call may come back through a setjmp instead. */
    if (instruction->opcode == OP_CALL || instruction->opcode == OP_LONGJMP)
        for (size_t i = 0; i < liveness->code->landings.count; i++)
            add_entry_of(liveness, liveness->code->landings.items[i]);
}

void liveness_pass_inputs(struct liveness *liveness, const struct instruction *instruction)
{
    for (uint32_t i = 0; i < instruction->input_count; i++)
        add(liveness, inputs_of(liveness->code, instruction)[i]);
}

static bool has_live_output(const struct liveness *liveness, const struct instruction *instruction)
{
    for (uint32_t i = 0; i < instruction->output_count; i++)
        if (is_live(liveness, instruction->output + i))
            return true;
    return false;
}

/* Returns false, having done nothing, if the instruction is dead. */
static bool pass(struct liveness *liveness, const struct instruction *instruction)
{
    if (!has_live_output(liveness, instruction) && is_pure(liveness->code, instruction))
        return false;
    liveness_pass_outputs(liveness, instruction);
    liveness_pass_inputs(liveness, instruction);
    return true;
}

static bool update_block(struct liveness *liveness, uint32_t index)
{
    const struct block *block = &liveness->code->blocks.items[index];
    liveness_start(liveness, block);
    for (size_t i = block->body.count; i-- > 0;)
        pass(liveness, &block->body.items[i]);
    index_list *live = &liveness->on_entry[index];
    if (live->count == liveness->now.count) /* the sets only grow */
        return false;
    free(live->items);
    live->count = live->capacity = liveness->now.count;
    live->items = duplicate(liveness->now.items, live->count, sizeof(reg));
    return true;
}

void liveness_compute(struct liveness *liveness, const struct code *code)
{
    *liveness = (struct liveness){
        .code = code,
        .on_entry = allocate(code->blocks.count, sizeof(index_list)),
        .places = allocate(code->regs.count, sizeof(uint32_t)),
    };
    for (bool again = true; again;) {
        again = false;
        for (size_t i = code->order.count; i-- > 0;) {
            const struct block *block = &code->blocks.items[code->order.items[i]];
            if (update_block(liveness, code->order.items[i]))
                again |= block->is_header || block->is_landing;
        }
    }
}

void liveness_free(struct liveness *liveness)
{
    for (size_t i = 0; i < liveness->code->blocks.count; i++)
        free(liveness->on_entry[i].items);
    free(liveness->on_entry);
    free(liveness->now.items);
    free(liveness->places);
}

static void sweep_block(struct liveness *liveness, struct block *block)
{
    struct instruction *body = block->body.items;
    size_t kept = block->body.count;
    liveness_start(liveness, block);
    for (size_t i = block->body.count; i-- > 0;) {
        if (body[i].opcode == OP_UPDATE && !has_live_output(liveness, &body[i]))
            body[i].flags |= ACTION_UNUSED;
        if (body[i].opcode == OP_MOVE && body[i].output == *inputs_of(liveness->code, &body[i]))
            continue;
        if (pass(liveness, &body[i]))
            body[--kept] = body[i];
    }
    block->body.count -= kept;
    memmove(body, body + kept, block->body.count * sizeof *body);
}

void remove_dead_code(struct code *code)
{
    struct liveness liveness;
    liveness_compute(&liveness, code);
    for (size_t i = 0; i < code->order.count; i++)
        sweep_block(&liveness, &code->blocks.items[code->order.items[i]]);
    liveness_free(&liveness);
}
