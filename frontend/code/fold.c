#include "code/fold.h"

#include "computations.h"

static bool is_division(enum opcode opcode)
{
    return opcode >= OP_UDIV && opcode <= OP_SREM;
}

bool is_pure(const struct code *code, const struct instruction *instruction)
{
    if (is_division(instruction->opcode)) {
        reg divisor = inputs_of(code, instruction)[1];
        return is_constant(divisor) && constant_value(code, divisor) != 0 &&
               sign_extended(constant_value(code, divisor), instruction->width) != -1;
    }
    if (instruction->opcode == OP_COMPUTE)
        return !computation_may_fail(instruction->imm);
    return instruction->opcode <= OP_EXPOSE || instruction->opcode == OP_STACK_SAVE;
}

/* Divisions, and shifts beyond the width, are left to the engine. */
static bool evaluate(const struct instruction *instruction, uint64_t a, uint64_t b, uint64_t *out)
{
    unsigned width = instruction->width;
    switch (instruction->opcode) {
        // clang-format off
    case OP_ADD: *out = a + b; return true;
    case OP_SUB: *out = a - b; return true;
    case OP_MUL: *out = a * b; return true;
    case OP_AND: *out = a & b; return true;
    case OP_OR: *out = a | b; return true;
    case OP_XOR: *out = a ^ b; return true;
    case OP_SHL: *out = a << (b & 63); return b < width;
    case OP_LSHR: *out = a >> (b & 63); return b < width;
    case OP_ASHR: *out = (uint64_t)(sign_extended(a, width) >> (b & 63)); return b < width;
    case OP_EQ: *out = a == b; return true;
    case OP_NE: *out = a != b; return true;
    case OP_ULT: *out = a < b; return true;
    case OP_ULE: *out = a <= b; return true;
    case OP_SLT: *out = sign_extended(a, width) < sign_extended(b, width); return true;
    case OP_SLE: *out = sign_extended(a, width) <= sign_extended(b, width); return true;
    case OP_TRUNC: case OP_EXPOSE: *out = a; return true;
    case OP_SEXT: *out = (uint64_t)sign_extended(a, (unsigned)instruction->imm); return true;
    default: return false;
        // clang-format on
    }
}

static bool fits(const struct code *code, reg r, unsigned width)
{
    unsigned bits = code->regs.items[r].bits;
    return width == 64 || (bits && bits <= width);
}

/* The same for a variable `a` and a constant `b`. */
static reg fold_identity(struct code *code, const struct instruction *instruction, reg a,
                         uint64_t b)
{
    switch (instruction->opcode) {
    case OP_ADD:
    case OP_SUB:
    case OP_OR:
    case OP_XOR:
    case OP_SHL:
    case OP_LSHR:
    case OP_ASHR:
        return b == 0 ? a : 0;
    case OP_AND:
        return b == 0 ? code_constant(code, 0) : 0;
    case OP_MUL:
        return b == 1 ? a : 0;
    case OP_NE:
        return b == 0 && fits(code, a, 1) ? a : 0;
    case OP_TRUNC:
        return fits(code, a, instruction->width) ? a : 0;
    case OP_SEXT:
        return instruction->imm == instruction->width ? a : 0;
    default:
        return 0;
    }
}

reg fold(struct code *code, const struct instruction *instruction)
{
    if (instruction->opcode == OP_MOVE || instruction->opcode == OP_COMPUTE ||
        instruction->opcode > OP_EXPOSE)
        return 0;
    const reg *in = inputs_of(code, instruction);
    if (instruction->opcode == OP_SELECT)
        return is_constant(in[0]) ? in[constant_value(code, in[0]) ? 1 : 2] : 0;
    if (instruction->opcode == OP_OR && in[0] == code_constant(code, 0))
        return in[1];
    if (instruction->input_count > 1 && !is_constant(in[1]))
        return 0;
    uint64_t b = instruction->input_count > 1 ? constant_value(code, in[1]) : 0;
    if (!is_constant(in[0]))
        return fold_identity(code, instruction, in[0], b);
    uint64_t result = 0;
    if (!evaluate(instruction, constant_value(code, in[0]), b, &result))
        return 0;
    return code_constant(code, low_bits(result, instruction->width));
}
