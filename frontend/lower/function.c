/* A function's parameters, blocks and terminators. */
#include "lower/lower.h"
#include "versions.h"

#include <llvm-c/DebugInfo.h>
#include <stdlib.h>

struct value lower_operation(struct builder *builder, LLVMValueRef operation, LLVMOpcode opcode)
{
    struct value result;
    switch (opcode) {
    case LLVMAlloca:
    case LLVMLoad:
    case LLVMStore:
    case LLVMAtomicRMW:
    case LLVMAtomicCmpXchg:
    case LLVMFence:
        return lower_access(builder, operation, opcode);
    case LLVMGetElementPtr:
        return lower_address(builder, operation);
    case LLVMCall:
    case LLVMInvoke:
    case LLVMCallBr:
        return lower_call(builder, operation);
    case LLVMExtractValue:
    case LLVMInsertValue:
    case LLVMExtractElement:
    case LLVMInsertElement:
    case LLVMShuffleVector:
        return lower_member_access(builder, operation, opcode);
    case LLVMPHI:
        return value_of(builder, operation);
    case LLVMBitCast:
    case LLVMFreeze:
        return operand(builder, operation, 0);
    default:
        return lower_arithmetic(builder, operation, opcode, &result)
                   ? result
                   : builder_refuse(builder, operation);
    }
}

static struct value incoming_value(struct builder *builder, LLVMValueRef phi,
                                   LLVMBasicBlockRef from)
{
    unsigned i = 0;
    while (LLVMGetIncomingBlock(phi, i) != from)
        i++;
    return value_of(builder, LLVMGetIncomingValue(phi, i));
}

/* Phis take their values all at once, so each goes through a register of its own. */
static void assign_phis(struct builder *builder, LLVMValueRef phi, LLVMBasicBlockRef from)
{
    index_list moves = {0};
    for (; LLVMIsAPHINode(phi); phi = LLVMGetNextInstruction(phi)) {
        if (type_slots(LLVMTypeOf(phi)) > MAX_VALUE_SLOTS)
            continue;
        struct value source = incoming_value(builder, phi, from);
        struct value held = fresh_value(builder->code, source.count);
        struct value target = value_of(builder, phi);
        assign(builder->code, &held, &source);
        for (uint32_t i = 0; i < held.count; i++) {
            ARRAY_PUSH(moves, target.slots[i]);
            ARRAY_PUSH(moves, held.slots[i]);
        }
    }
    for (size_t i = 0; i + 1 < moves.count; i += 2)
        code_move(builder->code, moves.items[i], moves.items[i + 1]);
    free(moves.items);
}

/* The block to go to for one of a terminator's successors. */
static uint32_t edge(struct builder *builder, LLVMValueRef terminator, unsigned successor)
{
    LLVMBasicBlockRef to = LLVMGetSuccessor(terminator, successor);
    uint32_t target = builder_block(builder, to);
    if (!LLVMIsAPHINode(LLVMGetFirstInstruction(to)))
        return target;
    struct code *code = builder->code;
    uint32_t from = code->current;
    uint32_t between = code->current = code_block(code);
    assign_phis(builder, LLVMGetFirstInstruction(to), LLVMGetInstructionParent(terminator));
    code_jump(code, target);
    code->current = from;
    return between;
}

/* A side that a constant rules out is never lowered, so neither is what only it refers to. */
static void lower_branch(struct builder *builder, LLVMValueRef branch)
{
    struct code *code = builder->code;
    reg condition = LLVMIsConditional(branch) ? value_of(builder, LLVMGetCondition(branch)).slots[0]
                                              : code_constant(code, 1);
    if (is_constant(condition)) {
        code_jump(code, edge(builder, branch, !constant_value(code, condition)));
        return;
    }
    uint32_t then = edge(builder, branch, 0);
    code_branch(code, condition, then, edge(builder, branch, 1));
}

static void lower_wide_switch(struct builder *builder, LLVMValueRef instruction,
                              const struct value *key)
{
    struct code *code = builder->code;
    for (unsigned i = 1; i < LLVMGetNumSuccessors(instruction); i++) {
        struct value label = value_of(builder, llvm_case_value(instruction, i));
        reg matches = emit_integer(code, OP_EQ, 64 * key->count, key, &label).slots[0];
        uint32_t next = code_block(code);
        code_branch(code, matches, edge(builder, instruction, i), next);
        code->current = next;
    }
    code_jump(code, edge(builder, instruction, 0));
}

static void lower_switch(struct builder *builder, LLVMValueRef instruction)
{
    struct value key = operand(builder, instruction, 0);
    if (key.count > 1) {
        lower_wide_switch(builder, instruction, &key);
        return;
    }
    code_append(builder->code, (struct instruction){.opcode = OP_SWITCH}, key.slots, 1);
    for (unsigned i = 0; i < LLVMGetNumSuccessors(instruction); i++) {
        uint64_t value = i ? LLVMConstIntGetZExtValue(llvm_case_value(instruction, i)) : 0;
        code_exit(builder->code, value, edge(builder, instruction, i));
    }
}

static void lower_computed_goto(struct builder *builder, LLVMValueRef instruction)
{
    struct code *code = builder->code;
    uint32_t astray = code_block(code);
    reg target = scalar_operand(builder, instruction, 0);
    code_append(code, (struct instruction){.opcode = OP_SWITCH}, &target, 1);
    code_exit(code, 0, astray);
    for (unsigned i = 0; i < LLVMGetNumSuccessors(instruction); i++) {
        uint64_t label = lowering_label(builder->lowering, LLVMGetSuccessor(instruction, i));
        code_exit(code, label, edge(builder, instruction, i));
    }
    code->current = astray;
    builder_stop(builder, OP_TRAP, format_text("computed goto to an address that is no label"));
}

static void lower_return(struct builder *builder, LLVMValueRef instruction)
{
    struct value result =
        LLVMGetNumOperands(instruction) ? operand(builder, instruction, 0) : NO_VALUE;
    if (builder->is_atomic)
        emit_primitive(builder->code, OP_ATOMIC_END, NULL, 0);
    code_return(builder->code, result.slots, result.count);
}

static bool fits_registers(LLVMValueRef instruction)
{
    for (int i = 0; i < LLVMGetNumOperands(instruction); i++)
        if (type_slots(LLVMTypeOf(LLVMGetOperand(instruction, i))) > MAX_VALUE_SLOTS)
            return false;
    return type_slots(LLVMTypeOf(instruction)) <= MAX_VALUE_SLOTS;
}

static void lower_instruction(struct builder *builder, LLVMValueRef instruction)
{
    LLVMOpcode opcode = LLVMGetInstructionOpcode(instruction);
    if (!fits_registers(instruction)) {
        builder_refuse(builder, instruction);
    } else if (opcode == LLVMBr) {
        lower_branch(builder, instruction);
    } else if (opcode == LLVMSwitch) {
        lower_switch(builder, instruction);
    } else if (opcode == LLVMIndirectBr) {
        lower_computed_goto(builder, instruction);
    } else if (opcode == LLVMRet) {
        lower_return(builder, instruction);
    } else if (opcode == LLVMUnreachable) {
        builder_stop(builder, OP_TRAP, format_text("reached code that is marked unreachable"));
    } else if (strip_casts(instruction) == instruction && !local_of(builder, instruction)) {
        struct value result = lower_operation(builder, instruction, opcode);
        bind_value(builder, instruction, &result);
        /* Nothing ever unwinds, and no supported assembly jumps. */
        if (opcode == LLVMInvoke || opcode == LLVMCallBr)
            code_jump(builder->code, edge(builder, instruction, 0));
    }
}

/* An instruction without a position keeps that of one that runs just before it. */
static void locate(struct builder *builder, LLVMValueRef instruction)
{
    struct position *position = &builder->code->position;
    unsigned line = LLVMGetDebugLocLine(instruction);
    builder->code->source = instruction;
    if (!line)
        return;
    position->file = lowering_file(builder->lowering, builder->module, instruction);
    position->line = line;
    position->column = LLVMGetDebugLocColumn(instruction);
}

static void lower_block(struct builder *builder, struct discovery discovery)
{
    LLVMBasicBlockRef block = discovery.block;
    builder->code->position = discovery.from;
    builder->code->current = builder_block(builder, block);
    for (LLVMValueRef at = LLVMGetFirstInstruction(block); at; at = LLVMGetNextInstruction(at)) {
        if (calls_intrinsic(at, "llvm.dbg."))
            continue;
        locate(builder, at);
        lower_instruction(builder, at);
    }
}

static void lower_parameters(struct builder *builder)
{
    struct code *code = builder->code;
    LLVMValueRef function = builder->function;
    bool is_called_directly =
        map_get(&builder->lowering->pointed_to, key_of(function)) == NOT_MAPPED;
    for (LLVMValueRef at = LLVMGetFirstParam(function); at; at = LLVMGetNextParam(at)) {
        uint32_t slots = type_slots(LLVMTypeOf(at));
        struct value value = fresh_value(code, slots <= MAX_VALUE_SLOTS ? slots : 0);
        for (uint32_t i = 0; i < value.count; i++)
            ARRAY_PUSH(code->parameters, value.slots[i]);
        if (!is_called_directly)
            value = received_as(code, value, NULL, LLVMTypeOf(at));
        bind_value(builder, at, &value);
    }
    if (LLVMIsFunctionVarArg(LLVMGlobalGetValueType(function))) {
        builder->variadic_area = code_regs(code, 1);
        ARRAY_PUSH(code->parameters, builder->variadic_area);
    }
}

static bool runs_atomically(const char *name)
{
    return starts_with(name, "__VERIFIER_atomic_") &&
           strcmp(name, "__VERIFIER_atomic_begin") != 0 &&
           strcmp(name, "__VERIFIER_atomic_end") != 0;
}

/* Each block is lowered after one that leads to it, and so after all that dominate it. */
static void lower_body(struct builder *builder)
{
    modules_load_body(builder->lowering->modules, builder->function);
    struct code *code = builder->code;
    code->position.file = lowering_file(builder->lowering, builder->module, builder->function);
    code->position.line = LLVMGetDebugLocLine(builder->function);
    code->position.line = code->position.line == UINT32_MAX ? 0 : code->position.line;
    lower_parameters(builder);
    lower_locals(builder);
    builder->is_atomic = !code->is_model && runs_atomically(symbol_name(builder->function));
    if (builder->is_atomic)
        emit_primitive(code, OP_ATOMIC_BEGIN, NULL, 0);
    code_jump(code, builder_block(builder, LLVMGetEntryBasicBlock(builder->function)));
    for (size_t i = 0; i < builder->discovered.count; i++)
        lower_block(builder, builder->discovered.items[i]);
}

static void define_missing(struct builder *builder)
{
    const char *name = symbol_name(builder->function);
    builder->code->position.file = lowering_file(builder->lowering, builder->module, NULL);
    if (!define_start_function(builder, name) && !define_maths_function(builder, name))
        builder_stop(builder, OP_MISSING,
                     format_text("call of '%s', which has no definition and no model", name));
}

/* Such as those of <immintrin.h>. Like a model, it is reported at its caller. */
static bool hides_from_debuggers(LLVMValueRef function)
{
    return !LLVMGetSubprogram(function) && LLVMGetLinkage(function) == LLVMInternalLinkage &&
           LLVMGetNamedMetadataNumOperands(LLVMGetGlobalParent(function), "llvm.dbg.cu");
}

void lower_function(struct lowering *lowering, uint32_t index, struct code *code)
{
    LLVMValueRef function = lowering->functions.items[index];
    bool has_body = !LLVMIsDeclaration(function);
    struct builder builder;
    builder_start(&builder, lowering, code,
                  has_body ? LLVMGetGlobalParent(function) : lowering->modules->models);
    builder.function = function;
    code->position.function = index;
    if (has_body)
        lower_body(&builder);
    else
        define_missing(&builder);
    code->is_model |= has_body && hides_from_debuggers(function);
    builder_free(&builder);
}
