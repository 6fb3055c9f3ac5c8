#include "code/propagate.h"

#include "code/fold.h"

#include <stdlib.h>

/* How the only way into a block was chosen. */
struct guard {
    reg condition; /* of the branch that leads there, or 0 */
    bool holds;
    uint32_t entries;
};

/* What is known at one instruction of a walk through the blocks. Instructions are stamped with
 * rising numbers. */
struct knowledge {
    struct code *code;
    struct block *block;
    uint32_t first_stamp; /* of the block */
    uint32_t *set_at;     /* the stamp of each register's latest definition */
    reg *always;          /* what each register equals throughout the function, or 0 */
    struct guard *guards; /* of each block */
    bool changed;
};

/* The instruction of this block that set the register, if its inputs still hold. */
static const struct instruction *definition(const struct knowledge *known, reg r)
{
    const struct code *code = known->code;
    if (is_constant(r) || code->regs.items[r].is_named || known->set_at[r] < known->first_stamp)
        return NULL;
    const struct instruction *found =
        &known->block->body.items[known->set_at[r] - known->first_stamp];
    for (uint32_t i = 0; i < found->input_count; i++) {
        reg input = inputs_of(code, found)[i];
        if (!is_constant(input) && known->set_at[input] >= known->set_at[r])
            return NULL;
    }
    return found;
}

static void read_through_copies(struct knowledge *known, reg *input)
{
    reg source = *input;
    if (!is_constant(source) && known->always[source])
        source = known->always[source];
    const struct instruction *copy = definition(known, source);
    if (copy && copy->opcode == OP_MOVE)
        source = *inputs_of(known->code, copy);
    known->changed |= source != *input;
    *input = source;
}

static void rewrite(struct knowledge *known, struct instruction *instruction, enum opcode opcode,
                    reg a, reg b)
{
    instruction->opcode = opcode;
    instruction->spans[0] = 0;
    code_set_inputs(known->code, instruction, (reg[]){a, b}, (a != 0) + (b != 0));
    known->changed = true;
}

static void fuse_offset(struct knowledge *known, struct instruction *access)
{
    reg *address = inputs_of(known->code, access);
    const struct instruction *sum = definition(known, *address);
    if (!sum || sum->opcode != OP_ADD || sum->width != 64)
        return;
    const reg *terms = inputs_of(known->code, sum);
    if (!is_constant(terms[1]))
        return;
    access->imm = (int64_t)((uint64_t)access->imm + constant_value(known->code, terms[1]));
    *address = terms[0];
    known->changed = true;
}

static void fuse_index(struct knowledge *known, struct instruction *index)
{
    struct code *code = known->code;
    reg *in = inputs_of(code, index);
    const struct instruction *extension = definition(known, in[1]);
    if (is_constant(in[1])) {
        uint64_t count = (uint64_t)sign_extended(constant_value(code, in[1]), index->width);
        rewrite(known, index, OP_ADD, in[0], code_constant(code, count * (uint64_t)index->imm));
        index->width = 64;
        index->imm = 0;
    } else if (extension && extension->opcode == OP_SEXT && extension->width == index->width) {
        in[1] = *inputs_of(code, extension);
        index->width = (uint8_t)extension->imm;
        known->changed = true;
    }
}

static void swap_exits(struct block *block)
{
    struct switch_case first = block->exits.items[0];
    block->exits.items[0] = block->exits.items[1];
    block->exits.items[1] = first;
}

static void fuse_branch(struct knowledge *known, struct instruction *branch)
{
    struct code *code = known->code;
    const struct instruction *test = definition(known, *inputs_of(code, branch));
    if (!test || test->opcode < OP_XOR || test->opcode > OP_SLE)
        return;
    reg a = inputs_of(code, test)[0];
    reg b = inputs_of(code, test)[1];
    enum opcode opcode = test->opcode == OP_XOR && test->width == 1 ? OP_NE : test->opcode;
    bool is_negated = opcode == OP_NE || opcode == OP_ULE || opcode == OP_SLE;
    if (opcode == OP_EQ || opcode == OP_NE) {
        bool is_unary = b == code_constant(code, 0) || (test->width == 1 && is_constant(b));
        is_negated ^= b == code_constant(code, 0);
        rewrite(known, branch, is_unary ? OP_BRANCH : OP_IF_EQ, a, is_unary ? 0 : b);
    } else if (opcode > OP_NE) {
        enum opcode less = opcode < OP_SLT ? OP_IF_ULT : OP_IF_SLT;
        rewrite(known, branch, less, is_negated ? b : a, is_negated ? a : b);
    } else {
        return;
    }
    branch->width = test->width;
    if (is_negated)
        swap_exits(known->block);
    if (branch->opcode == OP_BRANCH)
        fuse_branch(known, branch);
}

static bool are_exits_alike(const struct block *block)
{
    for (size_t i = 1; i < block->exits.count; i++)
        if (block->exits.items[i].target != block->exits.items[0].target)
            return false;
    return true;
}

/* The exit that is always taken, or NOT_MAPPED. */
static size_t certain_exit(const struct knowledge *known, const struct instruction *branch)
{
    const struct block *block = known->block;
    const struct guard *guard = &known->guards[block - known->code->blocks.items];
    reg condition = *inputs_of(known->code, branch);
    if (are_exits_alike(block))
        return 0;
    if (branch->opcode == OP_BRANCH && guard->entries == 1 && guard->condition == condition &&
        !is_constant(condition) && known->set_at[condition] < known->first_stamp)
        return !guard->holds;
    if (!is_constant(condition) || (branch->opcode != OP_BRANCH && branch->opcode != OP_SWITCH))
        return NOT_MAPPED;
    uint64_t value = constant_value(known->code, condition);
    for (size_t i = 1; branch->opcode == OP_SWITCH && i < block->exits.count; i++)
        if (block->exits.items[i].value == value)
            return i;
    return branch->opcode == OP_BRANCH && !value;
}

static void decide_branch(struct knowledge *known, struct instruction *branch)
{
    struct block *block = known->block;
    size_t taken = certain_exit(known, branch);
    if (taken == NOT_MAPPED)
        return;
    block->exits.items[0] = block->exits.items[taken];
    block->exits.count = 1;
    rewrite(known, branch, OP_JUMP, 0, 0);
}

static void improve(struct knowledge *known, struct instruction *instruction)
{
    for (uint32_t i = 0; i < instruction->input_count; i++)
        read_through_copies(known, &inputs_of(known->code, instruction)[i]);
    if (instruction->opcode == OP_INDEX)
        fuse_index(known, instruction);
    if (instruction->opcode == OP_LOAD || instruction->opcode == OP_STORE)
        fuse_offset(known, instruction);
    if (instruction->opcode == OP_BRANCH)
        fuse_branch(known, instruction);
    if (instruction->opcode >= OP_BRANCH && instruction->opcode <= OP_SWITCH)
        decide_branch(known, instruction);
    reg folded = fold(known->code, instruction);
    if (folded) {
        rewrite(known, instruction, OP_MOVE, folded, 0);
        instruction->width = 64;
        instruction->imm = 0;
    }
}

/* How many instructions set each register; a parameter is set once by the call. */
static uint32_t *count_definitions(const struct code *code)
{
    uint32_t *counts = allocate(code->regs.count, sizeof *counts);
    for (size_t i = 0; i < code->parameters.count; i++)
        counts[code->parameters.items[i]]++;
    for (size_t i = 0; i < code->order.count; i++) {
        const struct block *block = &code->blocks.items[code->order.items[i]];
        for (size_t j = 0; j < block->body.count; j++)
            for (uint32_t k = 0; k < block->body.items[j].output_count; k++)
                counts[block->body.items[j].output + k]++;
    }
    return counts;
}

/* Every register is set before it is read, so a sole definition dominates its uses, and a copy
 * between two such registers holds wherever it is read. A longjmp breaks that order. */
static void note_lasting_copy(struct knowledge *known, const struct instruction *move,
                              const uint32_t *definitions)
{
    const struct code *code = known->code;
    reg source = *inputs_of(code, move);
    if (!code->regs.items[move->output].is_named && definitions[move->output] == 1 &&
        (is_constant(source) || (definitions[source] == 1 && !code->landings.count)))
        known->always[move->output] = source;
}

static struct guard *find_guards(const struct code *code)
{
    struct guard *guards = allocate(code->blocks.count, sizeof *guards);
    for (size_t i = 0; i < code->order.count; i++) {
        const struct block *block = &code->blocks.items[code->order.items[i]];
        const struct instruction *last = terminator_of(block);
        for (size_t j = 0; j < block->exits.count; j++) {
            struct guard *guard = &guards[block->exits.items[j].target];
            *guard = (struct guard){last->opcode == OP_BRANCH ? *inputs_of(code, last) : 0, j == 0,
                                    guard->entries + 1};
        }
    }
    return guards;
}

bool propagate(struct code *code)
{
    uint32_t *definitions = count_definitions(code);
    struct knowledge known = {
        .code = code,
        .set_at = allocate(code->regs.count, sizeof(uint32_t)),
        .always = allocate(code->regs.count, sizeof(reg)),
        .guards = find_guards(code),
    };
    uint32_t stamp = 1;
    for (size_t i = 0; i < code->order.count; i++) {
        known.block = &code->blocks.items[code->order.items[i]];
        known.first_stamp = stamp;
        for (size_t j = 0; j < known.block->body.count; j++, stamp++) {
            struct instruction *instruction = &known.block->body.items[j];
            improve(&known, instruction);
            if (instruction->opcode == OP_MOVE)
                note_lasting_copy(&known, instruction, definitions);
            for (uint32_t k = 0; k < instruction->output_count; k++)
                known.set_at[instruction->output + k] = stamp;
        }
    }
    free(known.guards);
    free(known.always);
    free(known.set_at);
    free(definitions);
    return known.changed;
}
