/* The instructions that touch memory, made from addresses and values. */
#include "lower/lower.h"

reg emit_alloca(struct code *code, reg size, unsigned alignment)
{
    struct instruction make = {.opcode = OP_ALLOCA, .imm = alignment, .output_count = 1};
    return code_append(code, make, &size, 1);
}

void emit_release(struct code *code, reg object)
{
    code_append(code, (struct instruction){.opcode = OP_RELEASE}, &object, 1);
}

reg emit_offset(struct code *code, reg address, uint64_t offset)
{
    return code_immediate(code, OP_ADD, 64, address, offset);
}

/* `second` may be NULL, and `first` too. */
static struct value emit_access(struct code *code, struct instruction access, reg address,
                                const struct value *first, const struct value *second)
{
    struct value inputs = single(address);
    access.spans[0] = 1;
    if (first) {
        access.spans[1] = (uint8_t)first->count;
        append_slots(&inputs, first);
    }
    if (second) {
        access.spans[2] = (uint8_t)second->count;
        append_slots(&inputs, second);
    }
    return consecutive(code_append(code, access, inputs.slots, inputs.count), access.output_count);
}

/* Sets the width of the piece that starts `done` bytes into a value, and returns its slots. */
static uint32_t size_piece(struct instruction *access, unsigned bits, unsigned done)
{
    unsigned left = (bits + 7) / 8 - done;
    unsigned most = access->flags & ACTION_ATOMIC ? 16 : 8;
    access->width = (uint8_t)(left < most ? left : most);
    return slots_for_bits(8 * access->width);
}

struct value emit_load(struct code *code, struct instruction access, reg address, unsigned bits)
{
    struct value value = NO_VALUE;
    access.opcode = OP_LOAD;
    for (; value.count < slots_for_bits(bits); access.imm += access.width) {
        access.output_count = size_piece(&access, bits, 8 * value.count);
        struct value piece = emit_access(code, access, address, NULL, NULL);
        append_slots(&value, &piece);
    }
    return bits % 8 ? get_bits(code, &value, 0, bits) : value;
}

void emit_store(struct code *code, struct instruction access, reg address, unsigned bits,
                const struct value *value)
{
    access.opcode = OP_STORE;
    for (uint32_t done = 0; done < value->count; access.imm += access.width) {
        struct value piece = {.count = size_piece(&access, bits, 8 * done)};
        memcpy(piece.slots, value->slots + done, piece.count * sizeof(reg));
        emit_access(code, access, address, &piece, NULL);
        done += piece.count;
    }
}

void store_typed(struct builder *builder, struct instruction access, reg address, LLVMTypeRef type,
                 const struct value *value)
{
    if (!is_aggregate(type)) {
        emit_store(builder->code, access, address, type_bits(type), value);
        return;
    }
    uint32_t done = 0;
    for (unsigned i = 0; i < member_count(type); i++) {
        struct value member = {.count = type_slots(member_type(type, i))};
        memcpy(member.slots, value->slots + done, member.count * sizeof(reg));
        done += member.count;
        struct instruction part = access;
        part.imm += (int64_t)member_offset(builder->layout, type, i);
        store_typed(builder, part, address, member_type(type, i), &member);
    }
}

struct value emit_cas(struct code *code, struct instruction access, reg address, unsigned bits,
                      const struct value *expected, const struct value *desired)
{
    access.opcode = OP_CAS;
    access.width = (uint8_t)((bits + 7) / 8);
    access.output_count = expected->count + 1;
    struct value result = emit_access(code, access, address, expected, desired);
    code->regs.items[result.slots[expected->count]].bits = 1;
    return result;
}

struct value emit_update(struct code *code, struct instruction access, reg address, unsigned bits,
                         const struct value *value)
{
    access.opcode = OP_UPDATE;
    access.width = (uint8_t)((bits + 7) / 8);
    access.output_count = value->count;
    return emit_access(code, access, address, value, NULL);
}
