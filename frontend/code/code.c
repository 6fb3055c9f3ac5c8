#include "code/code.h"

#include "code/fold.h"

#include <stdlib.h>

void code_free(struct code *code)
{
    for (size_t i = 0; i < code->blocks.count; i++) {
        free(code->blocks.items[i].body.items);
        free(code->blocks.items[i].exits.items);
    }
    free(code->blocks.items);
    free(code->regs.items);
    free(code->constants.items);
    free(code->inputs.items);
    free(code->parameters.items);
    free(code->landings.items);
    free(code->order.items);
    map_free(&code->constant_regs);
    *code = (struct code){0};
}

uint32_t code_block(struct code *code)
{
    ARRAY_PUSH(code->blocks, (struct block){0});
    return (uint32_t)code->blocks.count - 1;
}

reg code_regs(struct code *code, uint32_t count)
{
    struct reg_info info = {.is_pinned = count > 1, .slot = NOT_MAPPED};
    if (!code->regs.count)
        ARRAY_PUSH(code->regs, (struct reg_info){0});
    for (uint32_t i = 0; i < count; i++)
        ARRAY_PUSH(code->regs, info);
    return (reg)code->regs.count - count;
}

reg code_constant(struct code *code, uint64_t value)
{
    reg known = map_get(&code->constant_regs, value);
    if (known != NOT_MAPPED)
        return known;
    reg made = (reg)code->constants.count | CONSTANT_REG;
    ARRAY_PUSH(code->constants, value);
    map_put(&code->constant_regs, value, made);
    return made;
}

void code_set_inputs(struct code *code, struct instruction *instruction, const reg *inputs,
                     uint32_t count)
{
    instruction->inputs = (uint32_t)code->inputs.count;
    instruction->input_count = count;
    ARRAY_RESERVE(code->inputs, code->inputs.count + 1); /* so that inputs_of is never NULL */
    for (uint32_t i = 0; i < count; i++)
        ARRAY_PUSH(code->inputs, inputs[i]);
    if (!instruction->spans[0])
        for (uint32_t i = 0; i < 3; i++)
            instruction->spans[i] = i < count;
}

static reg push(struct code *code, struct instruction instruction)
{
    if (instruction.output_count && !instruction.output)
        instruction.output = code_regs(code, instruction.output_count);
    instruction.position = code->position;
    instruction.source = code->source;
    ARRAY_PUSH(code->blocks.items[code->current].body, instruction);
    return instruction.output;
}

reg code_append(struct code *code, struct instruction instruction, const reg *inputs,
                uint32_t count)
{
    code_set_inputs(code, &instruction, inputs, count);
    return push(code, instruction);
}

reg code_operate(struct code *code, struct instruction instruction, reg a, reg b, reg c)
{
    code_set_inputs(code, &instruction, (reg[]){a, b, c}, c ? 3 : b ? 2 : 1);
    reg folded = fold(code, &instruction);
    if (folded)
        return folded;
    instruction.output_count = 1;
    reg result = push(code, instruction);
    if (instruction.opcode >= OP_EQ && instruction.opcode <= OP_SLE)
        code->regs.items[result].bits = 1;
    return result;
}

reg code_binary(struct code *code, enum opcode opcode, unsigned width, reg a, reg b)
{
    return code_operate(code, (struct instruction){.opcode = opcode, .width = width}, a, b, 0);
}

reg code_immediate(struct code *code, enum opcode opcode, unsigned width, reg a, uint64_t b)
{
    return code_binary(code, opcode, width, a, code_constant(code, low_bits(b, width)));
}

reg code_truncate(struct code *code, unsigned width, reg a)
{
    return code_binary(code, OP_TRUNC, width, a, 0);
}

reg code_sign_extend(struct code *code, unsigned from, unsigned to, reg a)
{
    struct instruction extend = {.opcode = OP_SEXT, .width = to, .imm = from};
    return code_operate(code, extend, a, 0, 0);
}

reg code_select(struct code *code, reg condition, reg then, reg otherwise)
{
    struct instruction select = {.opcode = OP_SELECT, .width = 64};
    return code_operate(code, select, condition, then, otherwise);
}

reg code_expose(struct code *code, reg pointer)
{
    return code_binary(code, OP_EXPOSE, 64, pointer, 0);
}

void code_move(struct code *code, reg to, reg from)
{
    struct instruction move = {.opcode = OP_MOVE, .width = 64, .output = to, .output_count = 1};
    code_append(code, move, &from, 1);
}

void code_exit(struct code *code, uint64_t value, uint32_t target)
{
    ARRAY_PUSH(code->blocks.items[code->current].exits, (struct switch_case){value, target});
}

void code_jump(struct code *code, uint32_t target)
{
    code_append(code, (struct instruction){.opcode = OP_JUMP}, NULL, 0);
    code_exit(code, 0, target);
}

void code_branch(struct code *code, reg condition, uint32_t then, uint32_t otherwise)
{
    code_append(code, (struct instruction){.opcode = OP_BRANCH}, &condition, 1);
    code_exit(code, 0, then);
    code_exit(code, 0, otherwise);
}

void code_return(struct code *code, const reg *values, uint32_t count)
{
    code_append(code, (struct instruction){.opcode = OP_RETURN, .spans = {count}}, values, count);
}
