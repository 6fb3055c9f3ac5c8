/* Calls of functions and of the engine's primitives. */
#include "lower/arguments.h"

#include <stdlib.h>

enum { SEQ_CST_ORDER = 5 };

struct call {
    struct builder *builder;
    LLVMValueRef instruction;
    LLVMValueRef function; /* if the callee is known, and has a body */
    index_list arguments;
    index_list temporaries; /* objects that last for the call */
};

struct value emit_call(struct code *code, reg callee, const reg *arguments, uint32_t count,
                       uint32_t result_slots)
{
    reg *inputs = allocate(count + 1, sizeof *inputs);
    inputs[0] = callee;
    for (uint32_t i = 0; i < count; i++)
        inputs[i + 1] = arguments[i];
    struct instruction call = {.opcode = OP_CALL, .spans = {1}, .output_count = result_slots};
    reg result = code_append(code, call, inputs, count + 1);
    free(inputs);
    return consecutive(result, result_slots);
}

reg emit_primitive(struct code *code, enum opcode opcode, const reg *arguments, uint32_t count)
{
    return code_append(code, (struct instruction){.opcode = opcode, .output_count = 1}, arguments,
                       count);
}

static reg direct_callee(struct builder *builder, LLVMValueRef function)
{
    return code_constant(builder->code,
                         function_address(lowering_function(builder->lowering, function)));
}

void call_model(struct builder *builder, const char *name, const reg *arguments, uint32_t count)
{
    LLVMValueRef model = LLVMGetNamedFunction(builder->lowering->modules->models, name);
    if (model)
        emit_call(builder->code, direct_callee(builder, model), arguments, count, 0);
    else
        builder_stop(builder, OP_MISSING, format_text("call of '%s', which has no model", name));
}

struct value emit_setjmp(struct code *code, reg buffer)
{
    uint32_t landing = code_block(code);
    uint32_t after = code_block(code);
    code->blocks.items[landing].is_landing = true;
    ARRAY_PUSH(code->landings, landing);
    struct instruction mark = {.opcode = OP_MARK, .imm = landing, .output_count = 1};
    struct value token = single(code_append(code, mark, NULL, 0));
    emit_store(code, (struct instruction){0}, buffer, 64, &token);
    code_jump(code, landing);
    code->current = landing;
    reg brought =
        code_append(code, (struct instruction){.opcode = OP_LANDING, .output_count = 1}, NULL, 0);
    /* A longjmp can close a cycle that has no back edge. */
    code_append(code, (struct instruction){.opcode = OP_LOOP}, NULL, 0);
    code_exit(code, 0, after);
    code->current = after;
    return single(code_truncate(code, 32, brought));
}

struct value received_as(struct code *code, struct value value, LLVMTypeRef sent,
                         LLVMTypeRef received)
{
    if (sent == received || !type_bits(received) || !value.count)
        return value;
    bool may_be_pointer = sent ? has_kind(sent, LLVMPointerTypeKind) : type_bits(received) == 64;
    if (may_be_pointer && !has_kind(received, LLVMPointerTypeKind))
        value.slots[0] = code_expose(code, value.slots[0]);
    return get_bits(code, &value, 0, type_bits(received));
}

/* A function that is handed to a model is the model's to call, as a thread's routine is. */
static struct value argument_value(const struct call *call, unsigned index)
{
    struct builder *builder = call->builder;
    LLVMValueRef argument =
        lowering_resolve(builder->lowering, LLVMGetOperand(call->instruction, index));
    if (call->function && symbol_is_model(builder->lowering->modules, call->function) &&
        LLVMIsAFunction(argument))
        return single(symbol_address(builder, argument, false));
    return value_of(builder, argument);
}

static void pass_fixed(struct call *call, unsigned index)
{
    struct value value = argument_value(call, index);
    if (is_by_value(call->instruction, index)) {
        value = single(copy_by_value(call->builder, call->instruction, index));
        ARRAY_PUSH(call->temporaries, value.slots[0]);
    }
    if (call->function && index < LLVMCountParams(call->function))
        value = received_as(call->builder->code, value,
                            LLVMTypeOf(LLVMGetOperand(call->instruction, index)),
                            LLVMTypeOf(LLVMGetParam(call->function, index)));
    for (uint32_t i = 0; i < value.count; i++)
        ARRAY_PUSH(call->arguments, value.slots[i]);
}

static void pass_unset(struct call *call, unsigned index)
{
    LLVMTypeRef type = LLVMTypeOf(LLVMGetParam(call->function, index));
    if (type_slots(type) > MAX_VALUE_SLOTS)
        return;
    struct value value = filled(call->builder->code, type, UNINITIALISED_WORD);
    for (uint32_t i = 0; i < value.count; i++)
        ARRAY_PUSH(call->arguments, value.slots[i]);
}

/* A call with no prototype in sight has the wrong type, so a known callee's own comes first. */
static void pass_arguments(struct call *call)
{
    LLVMTypeRef type = call->function ? LLVMGlobalGetValueType(call->function)
                                      : LLVMGetCalledFunctionType(call->instruction);
    unsigned count = LLVMGetNumArgOperands(call->instruction);
    unsigned fixed = LLVMCountParamTypes(type);
    for (unsigned i = 0; i < fixed; i++) {
        if (i < count)
            pass_fixed(call, i);
        else
            pass_unset(call, i);
    }
    if (LLVMIsFunctionVarArg(type)) {
        reg area = pack_variadic(call->builder, call->instruction, fixed);
        ARRAY_PUSH(call->arguments, area);
        ARRAY_PUSH(call->temporaries, area);
    }
}

static struct value call_function(struct builder *builder, LLVMValueRef instruction,
                                  LLVMValueRef callee)
{
    bool is_direct = LLVMIsAFunction(callee) && LLVMGetLinkage(callee) != LLVMExternalWeakLinkage;
    struct call call = {
        .builder = builder,
        .instruction = instruction,
        .function = is_direct && !LLVMIsDeclaration(callee) ? callee : NULL,
    };
    reg address = is_direct ? direct_callee(builder, callee) : value_of(builder, callee).slots[0];
    pass_arguments(&call);
    LLVMTypeRef type = LLVMTypeOf(instruction);
    struct value result = emit_call(builder->code, address, call.arguments.items,
                                    (uint32_t)call.arguments.count, type_slots(type));
    while (call.temporaries.count)
        emit_release(builder->code, call.temporaries.items[--call.temporaries.count]);
    free(call.arguments.items);
    free(call.temporaries.items);
    LLVMTypeRef returned = call.function ? LLVMGetReturnType(LLVMGlobalGetValueType(callee)) : NULL;
    return received_as(builder->code, result, returned, type);
}

static enum opcode find_primitive(const char *name)
{
#define PRIMITIVE_NAME(name, text, mover) [OP_##name] = "__llstr_" text,
    static const char *const names[OPCODE_COUNT] = {PRIMITIVE_OPCODES(PRIMITIVE_NAME)};
#undef PRIMITIVE_NAME
    for (size_t opcode = 0; starts_with(name, "__llstr_") && opcode < OPCODE_COUNT; opcode++)
        if (names[opcode] && !strcmp(names[opcode], name))
            return opcode;
    return OPCODE_COUNT;
}

static struct value call_primitive(struct builder *builder, LLVMValueRef call, enum opcode opcode)
{
    reg arguments[3];
    unsigned count = LLVMGetNumArgOperands(call);
    if (count > 3 || type_slots(LLVMTypeOf(call)) > 1)
        return builder_refuse(builder, call);
    for (unsigned i = 0; i < count; i++)
        arguments[i] = scalar_operand(builder, call, i);
    reg result = emit_primitive(builder->code, opcode, arguments, count);
    /* Only this one has a negative result. */
    return single(opcode == OP_WAKE ? code_truncate(builder->code, 32, result) : result);
}

static bool is_setjmp(const char *name)
{
    name += strspn(name, "_");
    return !strcmp(name, "setjmp") || !strcmp(name, "sigsetjmp");
}

/* The last argument of an atomic of the library is a memory order. */
static void note_library_order(struct builder *builder, LLVMValueRef call, const char *name)
{
    unsigned count = LLVMGetNumArgOperands(call);
    if (builder->code->is_model || !starts_with(name, "__atomic_") || !count)
        return;
    LLVMValueRef order = LLVMGetOperand(call, count - 1);
    if (type_bits(LLVMTypeOf(order)) == 32 &&
        (!LLVMIsAConstantInt(order) || LLVMConstIntGetZExtValue(order) != SEQ_CST_ORDER))
        builder->lowering->uses_weak_orders = true;
}

struct value lower_call(struct builder *builder, LLVMValueRef call)
{
    LLVMValueRef callee = LLVMGetCalledValue(call);
    if (LLVMIsAInlineAsm(callee))
        return lower_assembly(builder, call);
    if (LLVMIsAFunction(callee) && starts_with(symbol_name(callee), "llvm."))
        return lower_intrinsic(builder, call, symbol_name(callee) + strlen("llvm."));
    callee = lowering_resolve(builder->lowering, callee);
    if (!LLVMIsAFunction(callee))
        return call_function(builder, call, callee);
    if (is_idle_call(builder, call))
        return single(code_constant(builder->code, 0));
    const char *name = symbol_name(callee);
    note_library_order(builder, call, name);
    if (LLVMIsDeclaration(callee)) {
        if (find_primitive(name) != OPCODE_COUNT)
            return call_primitive(builder, call, find_primitive(name));
        if (is_setjmp(name) && LLVMGetNumArgOperands(call) && type_bits(LLVMTypeOf(call)) == 32)
            return emit_setjmp(builder->code, scalar_operand(builder, call, 0));
    }
    return call_function(builder, call, callee);
}
