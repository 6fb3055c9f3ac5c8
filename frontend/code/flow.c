#include "code/flow.h"

#include "code/fold.h"

#include <stdlib.h>

enum { MAX_COPIED_INSTRUCTIONS = 5, MAX_COPIED_EXITS = 8 };

enum visit { UNSEEN, OPEN, DONE };

struct frame {
    uint32_t block;
    size_t exits_left;
};

void flow_order(struct code *code)
{
    struct block *blocks = code->blocks.items;
    uint8_t *visits = allocate(code->blocks.count, 1);
    struct frame *stack = allocate(code->blocks.count, sizeof *stack);
    size_t depth = 0;
    index_list finished = {0};
    stack[depth++] = (struct frame){0, blocks[0].exits.count};
    while (depth) {
        struct frame *top = &stack[depth - 1];
        if (!top->exits_left) {
            visits[top->block] = DONE;
            ARRAY_PUSH(finished, top->block);
            depth--;
            continue;
        }
        uint32_t next = blocks[top->block].exits.items[--top->exits_left].target;
        if (visits[next] == UNSEEN) {
            visits[next] = OPEN;
            blocks[next].is_header = false;
            stack[depth++] = (struct frame){next, blocks[next].exits.count};
        } else if (visits[next] == OPEN) {
            blocks[next].is_header = true;
        }
    }
    code->order.count = 0;
    while (finished.count)
        ARRAY_PUSH(code->order, finished.items[--finished.count]);
    free(finished.items);
    free(stack);
    free(visits);
}

static bool must_stay(const struct block *block)
{
    return block->is_header || block->is_landing;
}

static bool is_small(const struct code *code, const struct block *block)
{
    if (block->body.count > MAX_COPIED_INSTRUCTIONS || block->exits.count > MAX_COPIED_EXITS)
        return false;
    for (size_t i = 0; i + 1 < block->body.count; i++) {
        const struct instruction *instruction = &block->body.items[i];
        if (instruction->output_count > 1 ||
            (!is_pure(code, instruction) && instruction->opcode != OP_RELEASE))
            return false;
    }
    return true;
}

/* Replaces the jump that ends `block` with the contents of its target. */
static void absorb(struct code *code, struct block *block, const struct block *next)
{
    block->body.count--;
    for (size_t i = 0; i < next->body.count; i++) {
        struct instruction copy = next->body.items[i];
        ARRAY_RESERVE(code->inputs, code->inputs.count + copy.input_count + 1);
        code_set_inputs(code, &copy, inputs_of(code, &copy), copy.input_count);
        ARRAY_PUSH(block->body, copy);
    }
    block->exits.count = 0;
    for (size_t i = 0; i < next->exits.count; i++)
        ARRAY_PUSH(block->exits, next->exits.items[i]);
}

static bool bypass_empty_blocks(struct code *code, struct block *block)
{
    bool changed = false;
    for (size_t i = 0; i < block->exits.count; i++) {
        const struct block *next = &code->blocks.items[block->exits.items[i].target];
        while (!must_stay(next) && next->body.items[0].opcode == OP_JUMP) {
            block->exits.items[i].target = next->exits.items[0].target;
            next = &code->blocks.items[next->exits.items[0].target];
            changed = true;
        }
    }
    return changed;
}

/* `entries` counts the edges into each block; it is 0 for one that has been absorbed whole. */
static bool extend(struct code *code, struct block *block, uint32_t *entries)
{
    bool changed = false;
    bool has_copied = false;
    while (terminator_of(block)->opcode == OP_JUMP && !has_copied) {
        uint32_t target = block->exits.items[0].target;
        const struct block *next = &code->blocks.items[target];
        has_copied = entries[target] > 1;
        if (must_stay(next) || (has_copied && !is_small(code, next)))
            break;
        absorb(code, block, next);
        entries[target]--;
        for (size_t i = 0; has_copied && i < next->exits.count; i++)
            entries[next->exits.items[i].target]++;
        changed = true;
    }
    return changed;
}

bool flow_simplify(struct code *code)
{
    bool changed = false;
    flow_order(code);
    for (size_t i = code->order.count; i-- > 0;)
        changed |= bypass_empty_blocks(code, &code->blocks.items[code->order.items[i]]);
    flow_order(code);
    uint32_t *entries = allocate(code->blocks.count, sizeof *entries);
    entries[0] = 1;
    for (size_t i = 0; i < code->order.count; i++) {
        const struct block *block = &code->blocks.items[code->order.items[i]];
        for (size_t j = 0; j < block->exits.count; j++)
            entries[block->exits.items[j].target]++;
    }
    for (size_t i = 0; i < code->order.count; i++)
        if (entries[code->order.items[i]])
            changed |= extend(code, &code->blocks.items[code->order.items[i]], entries);
    free(entries);
    flow_order(code);
    return changed;
}

static void add_loop(struct code *code, uint32_t from, size_t exit)
{
    struct instruction *last = terminator_of(&code->blocks.items[from]);
    if (last->opcode == OP_JUMP || last->opcode == OP_LOOP) {
        last->opcode = OP_LOOP;
        return;
    }
    code->position = last->position;
    code->current = code_block(code);
    struct switch_case *edge = &code->blocks.items[from].exits.items[exit];
    code_append(code, (struct instruction){.opcode = OP_LOOP}, NULL, 0);
    code_exit(code, 0, edge->target);
    edge->target = code->current;
}

void flow_add_loops(struct code *code)
{
    flow_order(code);
    bool *is_earlier = allocate(code->blocks.count, sizeof *is_earlier);
    for (size_t i = 0; i < code->order.count; i++) {
        uint32_t block = code->order.items[i];
        is_earlier[block] = true;
        for (size_t j = 0; j < code->blocks.items[block].exits.count; j++)
            if (is_earlier[code->blocks.items[block].exits.items[j].target])
                add_loop(code, block, j);
    }
    free(is_earlier);
    flow_order(code);
}
