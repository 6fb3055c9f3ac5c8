/* Operations on numbers of any width. Those of one slot have opcodes of their own. */
#include "lower/lower.h"

struct value emit_compute(struct code *code, int64_t computation, unsigned result_bits,
                          const struct value *a, const struct value *b, const struct value *c)
{
    struct instruction instruction = {
        .opcode = OP_COMPUTE, .imm = computation, .output_count = slots_for_bits(result_bits)};
    const struct value *operands[] = {a, b, c};
    reg inputs[3 * MAX_VALUE_SLOTS];
    uint32_t count = 0;
    for (size_t i = 0; i < 3 && operands[i]; i++) {
        instruction.spans[i] = (uint8_t)operands[i]->count;
        for (uint32_t j = 0; j < operands[i]->count; j++)
            inputs[count++] = operands[i]->slots[j];
    }
    return consecutive(code_append(code, instruction, inputs, count), instruction.output_count);
}

static struct value slot_by_slot(struct code *code, enum opcode opcode, const struct value *a,
                                 const struct value *b)
{
    struct value result = {.count = a->count};
    for (uint32_t i = 0; i < a->count; i++)
        result.slots[i] = code_binary(code, opcode, 64, a->slots[i], b->slots[i]);
    return result;
}

static struct value wide_equality(struct code *code, enum opcode opcode, const struct value *a,
                                  const struct value *b)
{
    struct value differences = slot_by_slot(code, OP_XOR, a, b);
    reg any = code_constant(code, 0);
    for (uint32_t i = 0; i < differences.count; i++)
        any = code_binary(code, OP_OR, 64, any, differences.slots[i]);
    return single(code_immediate(code, opcode, 64, any, 0));
}

struct value emit_integer(struct code *code, enum opcode opcode, unsigned bits,
                          const struct value *a, const struct value *b)
{
    static const uint8_t computations[] = {
        [OP_ADD] = COMPUTE_ADD,   [OP_SUB] = COMPUTE_SUB,   [OP_MUL] = COMPUTE_MUL,
        [OP_UDIV] = COMPUTE_UDIV, [OP_SDIV] = COMPUTE_SDIV, [OP_UREM] = COMPUTE_UREM,
        [OP_SREM] = COMPUTE_SREM, [OP_SHL] = COMPUTE_SHL,   [OP_LSHR] = COMPUTE_LSHR,
        [OP_ASHR] = COMPUTE_ASHR, [OP_ULT] = COMPUTE_ULT,   [OP_SLT] = COMPUTE_SLT,
    };
    if (bits <= 64)
        return single(code_binary(code, opcode, bits, a->slots[0], b->slots[0]));
    if (opcode == OP_AND || opcode == OP_OR || opcode == OP_XOR)
        return slot_by_slot(code, opcode, a, b);
    if (opcode == OP_EQ || opcode == OP_NE)
        return wide_equality(code, opcode, a, b);
    if (opcode == OP_ULE || opcode == OP_SLE) {
        struct value greater = emit_integer(code, opcode == OP_ULE ? OP_ULT : OP_SLT, bits, b, a);
        return single(code_immediate(code, OP_XOR, 1, greater.slots[0], 1));
    }
    return emit_compute(code, computation_make(computations[opcode], bits, 0),
                        opcode >= OP_EQ ? 1 : bits, a, b, NULL);
}

struct value emit_resize(struct code *code, const struct value *value, unsigned from, unsigned to,
                         bool is_signed)
{
    if (to < from)
        return get_bits(code, value, 0, to);
    struct value result = repeated(code, 0, to);
    memcpy(result.slots, value->slots, value->count * sizeof(reg));
    if (!is_signed)
        return result;
    uint32_t top = slots_for_bits(from) - 1;
    unsigned rest = to - 64 * top;
    result.slots[top] =
        code_sign_extend(code, from - 64 * top, rest < 64 ? rest : 64, value->slots[top]);
    for (uint32_t i = top + 1; i < result.count; i++) {
        reg sign = code_immediate(code, OP_ASHR, 64, result.slots[top], 63);
        result.slots[i] = code_truncate(code, to - 64 * i < 64 ? to - 64 * i : 64, sign);
    }
    return result;
}

struct value emit_select(struct code *code, reg condition, const struct value *then,
                         const struct value *otherwise)
{
    struct value result = {.count = then->count};
    for (uint32_t i = 0; i < result.count; i++)
        result.slots[i] = code_select(code, condition, then->slots[i], otherwise->slots[i]);
    return result;
}

struct value emit_extreme(struct code *code, enum opcode less, bool wants_greater, unsigned bits,
                          const struct value *a, const struct value *b)
{
    reg a_is_less = emit_integer(code, less, bits, a, b).slots[0];
    return emit_select(code, a_is_less, wants_greater ? b : a, wants_greater ? a : b);
}
