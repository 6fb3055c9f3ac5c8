#include "source/debug.h"

#include "source/spelling.h"
#include "versions.h"

#include <llvm-c/DebugInfo.h>
#include <stdlib.h>
#include <string.h>

enum { VARIABLE_NAME = 1, VARIABLE_TYPE = 3 };

struct debug_info *debug_info_new(const struct program *program, const struct origins *origins)
{
    struct debug_info *debug = allocate(1, sizeof *debug);
    debug->program = program;
    debug->origins = *origins;
    return debug;
}

void debug_info_free(struct debug_info *debug)
{
    if (!debug)
        return;
    for (uint32_t i = 0; debug->sources && i < debug->program->action_count; i++)
        free(debug->sources[i].actions.items);
    free(debug->sources);
    speller_free(debug->speller);
    types_free(debug);
    map_free(&debug->actions);
    map_free(&debug->declarations);
    free((void *)debug->variables.items);
    origins_free(&debug->origins);
    free(debug);
}

static void declare(void *context, LLVMValueRef storage, LLVMValueRef variable)
{
    struct debug_info *debug = context;
    map_put(&debug->declarations, key_of(storage), (uint32_t)debug->variables.count);
    ARRAY_PUSH(debug->variables, variable);
}

static void index_program(struct debug_info *debug)
{
    const struct program *program = debug->program;
    if (debug->is_indexed)
        return;
    debug->is_indexed = true;
    for (uint32_t i = 0; i < program->function_count; i++)
        if (debug->origins.functions[i] && !program->functions[i].is_model)
            llvm_list_declarations(debug->origins.functions[i], declare, debug);
    for (uint32_t i = program->action_count; i-- > 0;) {
        unsigned opcode = program->actions[i].opcode;
        LLVMValueRef instruction = instruction_of(debug, i);
        if (instruction && (opcode == OP_CALL || (opcode >= OP_LOAD && opcode <= OP_CAS)))
            map_put(&debug->actions, key_of(instruction), i);
    }
}

LLVMValueRef instruction_of(struct debug_info *debug, uint32_t action)
{
    if (!debug || !debug->origins.instructions || action >= debug->program->action_count ||
        (debug->program->actions[action].flags & ACTION_IN_MODEL))
        return NULL;
    return LLVMIsAInstruction(debug->origins.instructions[action]);
}

uint32_t action_of(struct debug_info *debug, LLVMValueRef instruction)
{
    index_program(debug);
    return map_get(&debug->actions, key_of(instruction));
}

LLVMValueRef node_operand(LLVMValueRef node, unsigned index)
{
    unsigned count = node && LLVMIsAMDNode(node) ? LLVMGetMDNodeNumOperands(node) : 0;
    return index < count ? LLVMGetOperand(node, index) : NULL;
}

/* A declaration has no debug information, but its definition in another file may. */
static LLVMValueRef definition_of(const struct debug_info *debug, LLVMValueRef symbol)
{
    const char *name = LLVMGetValueName2(symbol, &(size_t){0});
    for (size_t i = 0; LLVMIsDeclaration(symbol) && i < debug->origins.unit_count; i++) {
        LLVMModuleRef module = debug->origins.units[i].module;
        LLVMValueRef other = LLVMIsAFunction(symbol) ? LLVMGetNamedFunction(module, name)
                                                     : LLVMGetNamedGlobal(module, name);
        if (other && !LLVMIsDeclaration(other) && LLVMGetLinkage(other) != LLVMInternalLinkage)
            return other;
    }
    return symbol;
}

LLVMValueRef callee_of(struct debug_info *debug, LLVMValueRef call)
{
    LLVMValueRef callee = LLVMIsACallInst(call) ? LLVMIsAFunction(LLVMGetCalledValue(call)) : NULL;
    callee = callee ? definition_of(debug, callee) : NULL;
    return callee && !LLVMIsDeclaration(callee) ? callee : NULL;
}

static LLVMValueRef node_of_global(LLVMValueRef global)
{
    size_t count = 0;
    LLVMValueRef node = NULL;
    LLVMValueMetadataEntry *entries = LLVMGlobalCopyAllMetadata(global, &count);
    for (unsigned i = 0; i < count; i++) {
        LLVMMetadataRef entry = LLVMValueMetadataEntriesGetMetadata(entries, i);
        if (LLVMGetMetadataKind(entry) == LLVMDIGlobalVariableExpressionMetadataKind)
            node = LLVMMetadataAsValue(LLVMGetTypeContext(LLVMTypeOf(global)),
                                       LLVMDIGlobalVariableExpressionGetVariable(entry));
    }
    LLVMDisposeValueMetadataEntries(entries);
    return node;
}

struct variable variable_of(struct debug_info *debug, LLVMValueRef storage)
{
    index_program(debug);
    uint32_t index = map_get(&debug->declarations, key_of(storage));
    LLVMValueRef node = index == NOT_MAPPED ? NULL : debug->variables.items[index];
    if (LLVMIsAGlobalVariable(storage))
        node = node_of_global(definition_of(debug, storage));
    LLVMValueRef name = node_operand(node, VARIABLE_NAME);
    return (struct variable){name ? LLVMGetMDString(name, &(unsigned){0}) : NULL,
                             type_of_node(debug, node_operand(node, VARIABLE_TYPE))};
}

struct variable debug_global(struct debug_info *debug, uint32_t global)
{
    LLVMValueRef value = debug ? debug->origins.globals[global] : NULL;
    return value ? variable_of(debug, value) : (struct variable){0};
}

struct variable debug_local(struct debug_info *debug, uint32_t action)
{
    LLVMValueRef instruction = instruction_of(debug, action);
    /* A variable of an inner scope is made at its lifetime marker. */
    if (instruction && LLVMIsACallInst(instruction) && LLVMGetNumArgOperands(instruction) > 0)
        instruction = LLVMGetOperand(instruction, LLVMGetNumArgOperands(instruction) - 1);
    while (instruction && LLVMIsABitCastInst(instruction))
        instruction = LLVMGetOperand(instruction, 0);
    return instruction ? variable_of(debug, instruction) : (struct variable){0};
}
