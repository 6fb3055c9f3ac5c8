/* The registers that hold LLVM's values, and the bits within them. */
#include "lower/lower.h"

LLVMValueRef strip_casts(LLVMValueRef value)
{
    while (is_pointer(value) &&
           (LLVMIsABitCastInst(value) ||
            (LLVMIsAConstantExpr(value) && LLVMGetConstOpcode(value) == LLVMBitCast)) &&
           LLVMGetOperand(value, 0) != value)
        value = LLVMGetOperand(value, 0);
    return value;
}

void bind_value(struct builder *builder, LLVMValueRef name, const struct value *value)
{
    if (!value->count)
        return;
    map_put(&builder->values, key_of(name), (uint32_t)builder->value_slots.count);
    ARRAY_PUSH(builder->value_slots, value->count);
    for (uint32_t i = 0; i < value->count; i++)
        ARRAY_PUSH(builder->value_slots, value->slots[i]);
}

struct value value_of(struct builder *builder, LLVMValueRef value)
{
    value = strip_casts(value);
    uint32_t at = map_get(&builder->values, key_of(value));
    struct value found;
    if (at != NOT_MAPPED) {
        found.count = builder->value_slots.items[at];
        memcpy(found.slots, builder->value_slots.items + at + 1, found.count * sizeof(reg));
        return found;
    }
    if (type_slots(LLVMTypeOf(value)) > MAX_VALUE_SLOTS)
        return builder_refuse(builder, value);
    if (LLVMIsConstant(value))
        return lower_constant(builder, value);
    /* A phi, or the result of something that was refused. */
    found = fresh_value(builder->code, type_slots(LLVMTypeOf(value)));
    bind_value(builder, value, &found);
    return found;
}

struct value operand(struct builder *builder, LLVMValueRef user, unsigned index)
{
    return value_of(builder, LLVMGetOperand(user, index));
}

reg scalar_operand(struct builder *builder, LLVMValueRef user, unsigned index)
{
    struct value value = operand(builder, user, index);
    return value.count ? value.slots[0] : code_constant(builder->code, 0);
}

struct value fresh_value(struct code *code, uint32_t slots)
{
    struct value value = {.count = slots};
    for (uint32_t i = 0; i < slots; i++)
        value.slots[i] = code_regs(code, 1);
    return value;
}

struct value consecutive(reg first, uint32_t count)
{
    struct value value = {.count = count};
    for (uint32_t i = 0; i < count; i++)
        value.slots[i] = first + i;
    return value;
}

struct value repeated(struct code *code, uint64_t word, unsigned bits)
{
    struct value value = {.count = slots_for_bits(bits)};
    for (uint32_t i = 0; i < value.count; i++)
        value.slots[i] = code_constant(code, low_bits(word, bits - 64 * i));
    return value;
}

struct value small_integer(struct code *code, uint64_t number, unsigned bits)
{
    struct value value = repeated(code, 0, bits);
    value.slots[0] = code_constant(code, low_bits(number, bits));
    return value;
}

struct value filled(struct code *code, LLVMTypeRef type, uint64_t word)
{
    struct value value = repeated(code, word, type_bits(type));
    for (unsigned i = 0; is_aggregate(type) && i < member_count(type); i++) {
        struct value member = filled(code, member_type(type, i), word);
        append_slots(&value, &member);
    }
    return value;
}

void assign(struct code *code, const struct value *to, const struct value *from)
{
    for (uint32_t i = 0; i < to->count && i < from->count; i++)
        code_move(code, to->slots[i], from->slots[i]);
}

void append_slots(struct value *value, const struct value *more)
{
    for (uint32_t i = 0; i < more->count && value->count < MAX_VALUE_SLOTS; i++)
        value->slots[value->count++] = more->slots[i];
}

static reg slot_or_zero(struct code *code, const struct value *value, uint32_t index)
{
    return index < value->count ? value->slots[index] : code_constant(code, 0);
}

struct value get_bits(struct code *code, const struct value *from, unsigned offset, unsigned bits)
{
    struct value part = {.count = slots_for_bits(bits)};
    unsigned shift = offset % 64;
    for (uint32_t i = 0; i < part.count; i++) {
        unsigned width = bits - 64 * i < 64 ? bits - 64 * i : 64;
        reg word =
            code_immediate(code, OP_LSHR, 64, slot_or_zero(code, from, offset / 64 + i), shift);
        if (shift + width > 64) {
            reg next = slot_or_zero(code, from, offset / 64 + i + 1);
            word = code_binary(code, OP_OR, 64, word,
                               code_immediate(code, OP_SHL, 64, next, 64 - shift));
        }
        part.slots[i] = shift + width == 64 ? word : code_truncate(code, width, word);
    }
    return part;
}

void put_bits(struct code *code, struct value *into, unsigned offset, unsigned bits,
              const struct value *part)
{
    unsigned shift = offset % 64;
    for (uint32_t i = 0; i < part->count; i++) {
        reg *slot = &into->slots[offset / 64 + i];
        slot[0] = code_binary(code, OP_OR, 64, slot[0],
                              code_immediate(code, OP_SHL, 64, part->slots[i], shift));
        if (shift && shift + bits - 64 * i > 64)
            slot[1] = code_binary(code, OP_OR, 64, slot[1],
                                  code_immediate(code, OP_LSHR, 64, part->slots[i], 64 - shift));
    }
}
