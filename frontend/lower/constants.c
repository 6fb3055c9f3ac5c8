#include "lower/lower.h"
#include "versions.h"

/* The C interface gives only 64 bits of an integer, but prints all of them: "i128 -12". */
static struct value wide_integer(struct code *code, LLVMValueRef constant, unsigned bits)
{
    char *printed = LLVMPrintValueToString(constant);
    const char *digits = strrchr(printed, ' ') + 1;
    bool is_negative = *digits == '-';
    uint64_t words[MAX_VALUE_SLOTS] = {0};
    struct value value = {.count = slots_for_bits(bits)};
    for (digits += is_negative; *digits; digits++) {
        __extension__ __int128 carry = is_negative ? '0' - *digits : *digits - '0';
        for (uint32_t i = 0; i < value.count; i++, carry >>= 64) {
            carry += __extension__(__int128) words[i] * 10;
            words[i] = (uint64_t)carry;
        }
    }
    LLVMDisposeMessage(printed);
    for (uint32_t i = 0; i < value.count; i++)
        value.slots[i] = code_constant(code, low_bits(words[i], bits - 64 * i));
    return value;
}

static struct value number(struct code *code, LLVMValueRef constant)
{
    LLVMTypeRef type = LLVMTypeOf(constant);
    unsigned bits = type_bits(type);
    if (LLVMIsAConstantFP(constant))
        constant = LLVMConstBitCast(constant, LLVMIntTypeInContext(LLVMGetTypeContext(type), bits));
    return bits <= 64 ? single(code_constant(code, LLVMConstIntGetZExtValue(constant)))
                      : wide_integer(code, constant, bits);
}

static struct value vector(struct builder *builder, LLVMValueRef constant)
{
    LLVMTypeRef type = LLVMTypeOf(constant);
    unsigned bits = type_bits(lane_type(type));
    struct value value = filled(builder->code, type, 0);
    for (unsigned i = 0; i < lane_count(type); i++) {
        struct value lane =
            value_of(builder, LLVMIsAConstantVector(constant) ? LLVMGetOperand(constant, i)
                                                              : llvm_data_element(constant, i));
        put_bits(builder->code, &value, i * bits, bits, &lane);
    }
    return value;
}

static struct value aggregate(struct builder *builder, LLVMValueRef constant)
{
    struct value value = NO_VALUE;
    for (unsigned i = 0; i < member_count(LLVMTypeOf(constant)); i++) {
        struct value member = LLVMIsAConstantDataSequential(constant)
                                  ? value_of(builder, llvm_data_element(constant, i))
                                  : operand(builder, constant, i);
        append_slots(&value, &member);
    }
    return value;
}

static reg function_pointer(struct builder *builder, LLVMValueRef function, bool user_may_call)
{
    struct lowering *lowering = builder->lowering;
    uint32_t known = map_get(&lowering->pointed_to, key_of(function));
    lowering->has_learned |= known == NOT_MAPPED;
    map_put(&lowering->pointed_to, key_of(function), known == 1 || user_may_call);
    return code_constant(builder->code, function_address(lowering_function(lowering, function)));
}

reg symbol_address(struct builder *builder, LLVMValueRef symbol, bool user_may_call)
{
    struct code *code = builder->code;
    if (LLVMGetLinkage(symbol) == LLVMExternalWeakLinkage &&
        !is_maths_function(symbol_name(symbol)))
        return code_constant(code, 0);
    if (LLVMIsAFunction(symbol))
        return function_pointer(builder, symbol, user_may_call);
    if (!LLVMIsAGlobalVariable(symbol))
        return builder_refuse(builder, symbol).slots[0];
    uint32_t index = lowering_global(builder->lowering, symbol);
    const struct global *global = &builder->lowering->globals.items[index].global;
    if (!global->is_thread_local || global->is_undefined)
        return code_constant(code, global->address);
    struct instruction find = {.opcode = OP_THREAD_LOCAL, .imm = index, .output_count = 1};
    return code_append(code, find, NULL, 0);
}

struct value lower_constant(struct builder *builder, LLVMValueRef constant)
{
    struct code *code = builder->code;
    LLVMTypeRef type = LLVMTypeOf(constant);
    if (LLVMIsAGlobalValue(constant)) {
        LLVMValueRef symbol = lowering_resolve(builder->lowering, constant);
        return LLVMIsAGlobalValue(symbol) ? single(symbol_address(builder, symbol, !code->is_model))
                                          : value_of(builder, symbol);
    }
    if (LLVMIsUndef(constant) || LLVMIsNull(constant))
        return filled(code, type, LLVMIsUndef(constant) ? UNINITIALISED_WORD : 0);
    if (LLVMIsAConstantExpr(constant))
        return lower_operation(builder, constant, LLVMGetConstOpcode(constant));
    if (LLVMIsABlockAddress(constant))
        return single(
            code_constant(code, lowering_label(builder->lowering, llvm_addressed_block(constant))));
    if (has_kind(type, LLVMVectorTypeKind))
        return vector(builder, constant);
    if (is_aggregate(type))
        return aggregate(builder, constant);
    if (LLVMIsAConstantInt(constant) || LLVMIsAConstantFP(constant))
        return number(code, constant);
    return builder_refuse(builder, constant);
}
