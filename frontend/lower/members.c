/* Reading and replacing the members of aggregates and the lanes of vectors, in registers. */
#include "lower/lower.h"

static uint32_t first_slot_of_member(LLVMValueRef operation)
{
    LLVMTypeRef type = LLVMTypeOf(LLVMGetOperand(operation, 0));
    uint32_t slot = 0;
    for (unsigned depth = 0; depth < LLVMGetNumIndices(operation); depth++) {
        unsigned index = LLVMGetIndices(operation)[depth];
        for (unsigned i = 0; i < index; i++)
            slot += type_slots(member_type(type, i));
        type = member_type(type, index);
    }
    return slot;
}

static struct value access_member(struct builder *builder, LLVMValueRef operation, bool inserts)
{
    struct value whole = operand(builder, operation, 0);
    reg *place = whole.slots + first_slot_of_member(operation);
    if (inserts) {
        struct value member = operand(builder, operation, 1);
        memcpy(place, member.slots, member.count * sizeof(reg));
        return whole;
    }
    struct value member = {.count = type_slots(LLVMTypeOf(operation))};
    memcpy(member.slots, place, member.count * sizeof(reg));
    return member;
}

/* The index need not be a constant, so every lane is a candidate; constants fold that away. */
static struct value access_lane(struct builder *builder, LLVMValueRef operation, bool inserts)
{
    struct code *code = builder->code;
    LLVMTypeRef type = LLVMTypeOf(LLVMGetOperand(operation, 0));
    unsigned bits = type_bits(lane_type(type));
    struct value vector = operand(builder, operation, 0);
    reg index = scalar_operand(builder, operation, inserts ? 2 : 1);
    struct value lane =
        inserts ? operand(builder, operation, 1) : repeated(code, UNINITIALISED_WORD, bits);
    struct value result = filled(code, type, 0);
    for (unsigned i = 0; i < lane_count(type); i++) {
        reg is_chosen = code_immediate(code, OP_EQ, 64, index, i);
        struct value old = get_bits(code, &vector, i * bits, bits);
        if (inserts) {
            struct value new = emit_select(code, is_chosen, &lane, &old);
            put_bits(code, &result, i * bits, bits, &new);
        } else {
            lane = emit_select(code, is_chosen, &old, &lane);
        }
    }
    return inserts ? result : lane;
}

static struct value shuffle(struct builder *builder, LLVMValueRef operation)
{
    struct code *code = builder->code;
    LLVMTypeRef type = LLVMTypeOf(LLVMGetOperand(operation, 0));
    unsigned bits = type_bits(lane_type(type));
    struct value sources[] = {operand(builder, operation, 0), operand(builder, operation, 1)};
    struct value result = filled(code, LLVMTypeOf(operation), 0);
    for (unsigned i = 0; i < LLVMGetNumMaskElements(operation); i++) {
        int from = LLVMGetMaskValue(operation, i);
        struct value lane = from < 0 ? repeated(code, UNINITIALISED_WORD, bits)
                                     : get_bits(code, &sources[from / lane_count(type)],
                                                from % lane_count(type) * bits, bits);
        put_bits(code, &result, i * bits, bits, &lane);
    }
    return result;
}

struct value lower_member_access(struct builder *builder, LLVMValueRef operation, LLVMOpcode opcode)
{
    if (opcode == LLVMExtractValue || opcode == LLVMInsertValue)
        return access_member(builder, operation, opcode == LLVMInsertValue);
    if (opcode != LLVMShuffleVector)
        return access_lane(builder, operation, opcode == LLVMInsertElement);
    return LLVMIsAInstruction(operation) ? shuffle(builder, operation)
                                         : builder_refuse(builder, operation);
}
