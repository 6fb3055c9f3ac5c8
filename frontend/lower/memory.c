/* LLVM's instructions that touch memory or compute addresses. */
#include "lower/lower.h"
#include "versions.h"

static reg add_index(struct builder *builder, reg address, LLVMValueRef index, uint64_t stride,
                     uint64_t *offset)
{
    struct code *code = builder->code;
    reg count = value_of(builder, index).slots[0];
    unsigned bits = type_bits(LLVMTypeOf(index)) < 64 ? type_bits(LLVMTypeOf(index)) : 64;
    if (is_constant(count)) {
        *offset += stride * (uint64_t)sign_extended(constant_value(code, count), bits);
        return address;
    }
    struct instruction step = {.opcode = OP_INDEX, .width = bits, .imm = (int64_t)stride};
    return code_operate(code, step, address, count, 0);
}

struct value lower_address(struct builder *builder, LLVMValueRef operation)
{
    if (!is_pointer(operation))
        return builder_refuse(builder, operation);
    reg address = scalar_operand(builder, operation, 0);
    LLVMTypeRef type = LLVMGetGEPSourceElementType(operation);
    uint64_t offset = 0;
    for (int i = 1; i < LLVMGetNumOperands(operation); i++) {
        LLVMValueRef index = LLVMGetOperand(operation, i);
        if (i > 1 && has_kind(type, LLVMStructTypeKind)) {
            unsigned member = (unsigned)LLVMConstIntGetZExtValue(index);
            offset += member_offset(builder->layout, type, member);
            type = member_type(type, member);
        } else {
            type = i > 1 ? LLVMGetElementType(type) : type;
            address = add_index(builder, address, index, LLVMABISizeOfType(builder->layout, type),
                                &offset);
        }
    }
    return single(emit_offset(builder->code, address, offset));
}

static struct value lower_alloca(struct builder *builder, LLVMValueRef alloca)
{
    struct code *code = builder->code;
    uint64_t stride = LLVMABISizeOfType(builder->layout, LLVMGetAllocatedType(alloca));
    reg count = scalar_operand(builder, alloca, 0);
    reg size = code_immediate(code, OP_MUL, 64, count, stride);
    /* A product that wraps round must not pass for a small size. */
    reg is_sane = code_immediate(code, OP_ULE, 64, count, UINT64_MAX / (stride ? stride : 1));
    size = code_select(code, is_sane, size, code_constant(code, UINT64_MAX));
    return single(emit_alloca(code, size, LLVMGetAlignment(alloca)));
}

static void note_order(struct builder *builder, LLVMAtomicOrdering order)
{
    if (!builder->code->is_model && order != LLVMAtomicOrderingNotAtomic &&
        order != LLVMAtomicOrderingSequentiallyConsistent)
        builder->lowering->uses_weak_orders = true;
}

static struct instruction plain_access(struct builder *builder, LLVMValueRef instruction,
                                       LLVMValueRef pointer)
{
    LLVMAtomicOrdering order = LLVMGetOrdering(instruction);
    note_order(builder, order);
    return (struct instruction){
        .flags = (order != LLVMAtomicOrderingNotAtomic ? ACTION_ATOMIC : 0) |
                 (LLVMGetVolatile(instruction) ? ACTION_VOLATILE : 0),
        .is_private = points_into_unescaped(builder, pointer),
    };
}

static struct value load_typed(struct builder *builder, struct instruction access, reg address,
                               LLVMTypeRef type)
{
    if (has_kind(lane_type(type), LLVMPointerTypeKind))
        access.flags |= ACTION_POINTER;
    struct value value = emit_load(builder->code, access, address, type_bits(type));
    for (unsigned i = 0; is_aggregate(type) && i < member_count(type); i++) {
        struct instruction part = access;
        part.imm += (int64_t)member_offset(builder->layout, type, i);
        struct value member = load_typed(builder, part, address, member_type(type, i));
        append_slots(&value, &member);
    }
    return value;
}

static struct value read_promoted(struct builder *builder, const struct local *local,
                                  LLVMValueRef load)
{
    struct value value = fresh_value(builder->code, local->value.count);
    assign(builder->code, &value, &local->value);
    if (local->holds_pointers && is_used_as_number(builder, load))
        value.slots[0] = code_expose(builder->code, value.slots[0]);
    return value;
}

static struct value lower_load(struct builder *builder, LLVMValueRef load)
{
    LLVMValueRef pointer = LLVMGetOperand(load, 0);
    const struct local *local = local_of(builder, pointer);
    if (local && local->is_promoted)
        return read_promoted(builder, local, load);
    uint64_t option = 0;
    if (builder->code->is_model && LLVMIsAGlobalVariable(pointer) &&
        model_constant(builder->lowering, symbol_name(pointer), &option))
        return small_integer(builder->code, option, type_bits(LLVMTypeOf(load)));
    struct instruction access = plain_access(builder, load, pointer);
    access.flags |= is_used_as_number(builder, load) ? 0 : ACTION_POINTER;
    return load_typed(builder, access, scalar_operand(builder, load, 0), LLVMTypeOf(load));
}

static void lower_store(struct builder *builder, LLVMValueRef store)
{
    LLVMValueRef pointer = LLVMGetOperand(store, 1);
    const struct local *local = local_of(builder, pointer);
    struct value value = operand(builder, store, 0);
    if (local && local->is_promoted)
        assign(builder->code, &local->value, &value);
    else
        store_typed(builder, plain_access(builder, store, pointer),
                    scalar_operand(builder, store, 1), LLVMTypeOf(LLVMGetOperand(store, 0)),
                    &value);
}

static struct instruction atomic_access(struct builder *builder, LLVMValueRef instruction)
{
    return (struct instruction){
        .flags = ACTION_ATOMIC,
        .is_private = points_into_unescaped(builder, LLVMGetOperand(instruction, 0)),
    };
}

static struct value lower_cas(struct builder *builder, LLVMValueRef cas)
{
    unsigned bits = type_bits(LLVMTypeOf(LLVMGetOperand(cas, 1)));
    if (bits > 128)
        return builder_refuse(builder, cas);
    note_order(builder, LLVMGetCmpXchgSuccessOrdering(cas));
    note_order(builder, LLVMGetCmpXchgFailureOrdering(cas));
    struct instruction access = atomic_access(builder, cas);
    access.flags |= LLVMGetWeak(cas) ? ACTION_WEAK : 0;
    if (is_pointer(LLVMGetOperand(cas, 1)) || !is_used_as_number(builder, cas))
        access.flags |= ACTION_POINTER;
    struct value expected = operand(builder, cas, 1);
    struct value desired = operand(builder, cas, 2);
    return emit_cas(builder->code, access, scalar_operand(builder, cas, 0), bits, &expected,
                    &desired);
}

/* These two follow the updates that the engine has. */
enum { UPDATE_FMAX = UPDATE_FSUB + 1, UPDATE_FMIN };

static struct value updated(struct code *code, int update, unsigned bits, const struct value *pair)
{
    static const uint8_t opcodes[] = {
        [UPDATE_ADD] = OP_ADD,  [UPDATE_SUB] = OP_SUB, [UPDATE_AND] = OP_AND,
        [UPDATE_NAND] = OP_AND, [UPDATE_OR] = OP_OR,   [UPDATE_XOR] = OP_XOR,
        [UPDATE_MAX] = OP_SLT,  [UPDATE_MIN] = OP_SLT, [UPDATE_UMAX] = OP_ULT,
        [UPDATE_UMIN] = OP_ULT,
    };
    if (update == UPDATE_EXCHANGE)
        return pair[1];
    if (update >= UPDATE_FMAX)
        return emit_maths(code, update == UPDATE_FMAX ? "fmax" : "fmin", bits, pair);
    if (update >= UPDATE_FADD)
        return emit_compute(
            code, computation_make(update == UPDATE_FADD ? COMPUTE_FADD : COMPUTE_FSUB, bits, 0),
            bits, &pair[0], &pair[1], NULL);
    if (update >= UPDATE_MAX)
        return emit_extreme(code, opcodes[update], update == UPDATE_MAX || update == UPDATE_UMAX,
                            bits, &pair[0], &pair[1]);
    struct value result = emit_integer(code, opcodes[update], bits, &pair[0], &pair[1]);
    struct value ones = repeated(code, UINT64_MAX, bits);
    return update == UPDATE_NAND ? emit_integer(code, OP_XOR, bits, &result, &ones) : result;
}

/* An update that the engine lacks is a load and a store in an atomic section. */
static struct value update_in_section(struct code *code, struct instruction access, reg address,
                                      unsigned bits, const struct value *value)
{
    int update = (int)access.imm;
    access.imm = 0;
    emit_primitive(code, OP_ATOMIC_BEGIN, NULL, 0);
    struct value pair[] = {emit_load(code, access, address, bits), *value};
    struct value result = updated(code, update, bits, pair);
    emit_store(code, access, address, bits, &result);
    emit_primitive(code, OP_ATOMIC_END, NULL, 0);
    return pair[0];
}

static struct value lower_update(struct builder *builder, LLVMValueRef instruction)
{
    /* LLVM numbers its operations as enum update does. */
    int update = (int)LLVMGetAtomicRMWBinOp(instruction);
    LLVMTypeRef type = LLVMTypeOf(instruction);
    unsigned bits = type_bits(type);
    bool is_host_float = bits == 32 || bits == 64;
    if (update > UPDATE_FMIN || bits > 128 || has_kind(type, LLVMVectorTypeKind) ||
        (update >= UPDATE_FMAX && !is_host_float && bits != 80))
        return builder_refuse(builder, instruction);
    note_order(builder, LLVMGetOrdering(instruction));
    struct instruction access = atomic_access(builder, instruction);
    access.imm = update;
    if (update == UPDATE_EXCHANGE && !is_used_as_number(builder, instruction))
        access.flags |= ACTION_POINTER;
    reg address = scalar_operand(builder, instruction, 0);
    struct value value = operand(builder, instruction, 1);
    bool is_native = update < UPDATE_FADD ? bits <= 64 : update < UPDATE_FMAX && is_host_float;
    return is_native ? emit_update(builder->code, access, address, bits, &value)
                     : update_in_section(builder->code, access, address, bits, &value);
}

struct value lower_access(struct builder *builder, LLVMValueRef instruction, LLVMOpcode opcode)
{
    switch (opcode) {
    case LLVMAlloca:
        return lower_alloca(builder, instruction);
    case LLVMLoad:
        return lower_load(builder, instruction);
    case LLVMStore:
        lower_store(builder, instruction);
        return NO_VALUE;
    case LLVMAtomicCmpXchg:
        return lower_cas(builder, instruction);
    case LLVMAtomicRMW:
        return lower_update(builder, instruction);
    default: /* under sequential consistency a fence does nothing */
        if (!builder->code->is_model && llvm_is_weak_fence(instruction))
            builder->lowering->uses_weak_orders = true;
        return NO_VALUE;
    }
}
