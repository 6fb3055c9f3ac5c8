/* LLVM's arithmetic, comparisons and conversions. Vectors go lane by lane. */
#include "lower/lower.h"

struct value lower_lanes(struct builder *builder, LLVMValueRef operation, unsigned operand_count,
                         lane_lowering *lower, int variant)
{
    LLVMTypeRef type = LLVMTypeOf(operation);
    struct lane lane = {
        .builder = builder,
        .code = builder->code,
        .operation = operation,
        .variant = variant,
        .bits = type_bits(lane_type(LLVMTypeOf(LLVMGetOperand(operation, 0)))),
        .result_bits = type_bits(lane_type(type)),
    };
    struct value whole[3];
    for (unsigned i = 0; i < operand_count; i++)
        lane.in[i] = whole[i] = operand(builder, operation, i);
    if (!has_kind(type, LLVMVectorTypeKind))
        return lower(&lane);
    struct value result = filled(lane.code, type, 0);
    for (unsigned index = 0; index < lane_count(type); index++) {
        for (unsigned i = 0; i < operand_count; i++) {
            LLVMTypeRef operand_type = LLVMTypeOf(LLVMGetOperand(operation, i));
            unsigned bits = type_bits(lane_type(operand_type));
            if (has_kind(operand_type, LLVMVectorTypeKind))
                lane.in[i] = get_bits(lane.code, &whole[i], index * bits, bits);
        }
        struct value part = lower(&lane);
        put_bits(lane.code, &result, index * lane.result_bits, lane.result_bits, &part);
    }
    return result;
}

static struct value integer(const struct lane *lane)
{
    return emit_integer(lane->code, lane->variant, lane->bits, &lane->in[0], &lane->in[1]);
}

static struct value compare_integers(const struct lane *lane)
{
    static const struct {
        enum opcode opcode;
        bool is_swapped;
    } predicates[] = {{OP_EQ, false},  {OP_NE, false},  {OP_ULT, true}, {OP_ULE, true},
                      {OP_ULT, false}, {OP_ULE, false}, {OP_SLT, true}, {OP_SLE, true},
                      {OP_SLT, false}, {OP_SLE, false}};
    size_t which = LLVMGetICmpPredicate(lane->operation) - LLVMIntEQ;
    bool is_swapped = predicates[which].is_swapped;
    return emit_integer(lane->code, predicates[which].opcode, lane->bits, &lane->in[is_swapped],
                        &lane->in[!is_swapped]);
}

static struct value floating(const struct lane *lane)
{
    unsigned relations =
        lane->variant == COMPUTE_FCOMPARE ? LLVMGetFCmpPredicate(lane->operation) : 0;
    return emit_compute(lane->code, computation_make(lane->variant, lane->bits, relations),
                        lane->result_bits, &lane->in[0], &lane->in[1], NULL);
}

static struct value float_remainder(const struct lane *lane)
{
    return lane->bits == 16 || lane->bits == 128
               ? get_bits(lane->code,
                          (struct value[]){builder_refuse(lane->builder, lane->operation)}, 0,
                          lane->bits)
               : emit_maths(lane->code, "fmod", lane->bits, lane->in);
}

static struct value negate_float(const struct lane *lane)
{
    struct value result = lane->in[0];
    reg *top = &result.slots[(lane->bits - 1) / 64];
    *top = code_immediate(lane->code, OP_XOR, 64, *top, UINT64_C(1) << (lane->bits - 1) % 64);
    return result;
}

static struct value convert(const struct lane *lane)
{
    return emit_compute(lane->code, computation_make(lane->variant, lane->bits, lane->result_bits),
                        lane->result_bits, &lane->in[0], NULL, NULL);
}

static struct value resize(const struct lane *lane)
{
    return emit_resize(lane->code, &lane->in[0], lane->bits, lane->result_bits, lane->variant);
}

static struct value pointer_to_integer(const struct lane *lane)
{
    struct value number = lane->in[0];
    if (!is_constant(number.slots[0]) && is_used_as_number(lane->builder, lane->operation))
        number.slots[0] = code_expose(lane->code, number.slots[0]);
    return emit_resize(lane->code, &number, 64, lane->result_bits, false);
}

static struct value choose(const struct lane *lane)
{
    return emit_select(lane->code, lane->in[0].slots[0], &lane->in[1], &lane->in[2]);
}

bool lower_arithmetic(struct builder *builder, LLVMValueRef operation, LLVMOpcode opcode,
                      struct value *result)
{
    static const struct {
        lane_lowering *lower;
        unsigned operand_count;
        int variant;
    } rules[] = {
        [LLVMAdd] = {integer, 2, OP_ADD},
        [LLVMSub] = {integer, 2, OP_SUB},
        [LLVMMul] = {integer, 2, OP_MUL},
        [LLVMUDiv] = {integer, 2, OP_UDIV},
        [LLVMSDiv] = {integer, 2, OP_SDIV},
        [LLVMURem] = {integer, 2, OP_UREM},
        [LLVMSRem] = {integer, 2, OP_SREM},
        [LLVMAnd] = {integer, 2, OP_AND},
        [LLVMOr] = {integer, 2, OP_OR},
        [LLVMXor] = {integer, 2, OP_XOR},
        [LLVMShl] = {integer, 2, OP_SHL},
        [LLVMLShr] = {integer, 2, OP_LSHR},
        [LLVMAShr] = {integer, 2, OP_ASHR},
        [LLVMICmp] = {compare_integers, 2, 0},
        [LLVMFAdd] = {floating, 2, COMPUTE_FADD},
        [LLVMFSub] = {floating, 2, COMPUTE_FSUB},
        [LLVMFMul] = {floating, 2, COMPUTE_FMUL},
        [LLVMFDiv] = {floating, 2, COMPUTE_FDIV},
        [LLVMFCmp] = {floating, 2, COMPUTE_FCOMPARE},
        [LLVMFRem] = {float_remainder, 2, 0},
        [LLVMFNeg] = {negate_float, 1, 0},
        [LLVMFPTrunc] = {convert, 1, COMPUTE_FCONVERT},
        [LLVMFPExt] = {convert, 1, COMPUTE_FCONVERT},
        [LLVMSIToFP] = {convert, 1, COMPUTE_FROM_SIGNED},
        [LLVMUIToFP] = {convert, 1, COMPUTE_FROM_UNSIGNED},
        [LLVMFPToSI] = {convert, 1, COMPUTE_TO_SIGNED},
        [LLVMFPToUI] = {convert, 1, COMPUTE_TO_UNSIGNED},
        [LLVMTrunc] = {resize, 1, false},
        [LLVMZExt] = {resize, 1, false},
        [LLVMSExt] = {resize, 1, true},
        [LLVMIntToPtr] = {resize, 1, false},
        [LLVMPtrToInt] = {pointer_to_integer, 1, 0},
        [LLVMSelect] = {choose, 3, 0},
    };
    if (opcode >= COUNT_OF(rules) || !rules[opcode].lower)
        return false;
    *result = lower_lanes(builder, operation, rules[opcode].operand_count, rules[opcode].lower,
                          rules[opcode].variant);
    return true;
}
