/* The variables, accesses and calls whose values a reader of a failure wants to see. */
#include "source/branches.h"
#include "source/expressions.h"
#include "source/spelling.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_VISITED = 400 };

struct gatherer {
    struct debug_info *debug;
    struct map visited;
    struct map leaves;
};

static void gather(struct gatherer *gatherer, LLVMValueRef value);

/* In a[i].x the index says something, but p in p->x is a leaf only if that access is what fails. */
static void gather_indices(struct gatherer *gatherer, LLVMValueRef pointer)
{
    for (pointer = without_casts(pointer); LLVMIsAGetElementPtrInst(pointer);
         pointer = without_casts(LLVMGetOperand(pointer, 0)))
        for (int i = 1; i < LLVMGetNumOperands(pointer); i++)
            gather(gatherer, LLVMGetOperand(pointer, (unsigned)i));
}

static void gather_load(struct gatherer *gatherer, LLVMValueRef load)
{
    LLVMValueRef from = without_casts(LLVMGetOperand(load, 0));
    if (LLVMIsAAllocaInst(from) && !variable_of(gatherer->debug, from).name) {
        gather(gatherer, only_stored_value(from));
        return;
    }
    visit_once(&gatherer->leaves, load);
    gather_indices(gatherer, from);
}

static void gather(struct gatherer *gatherer, LLVMValueRef value)
{
    if (!value || !LLVMIsAInstruction(value) || map_count(&gatherer->visited) > MAX_VISITED ||
        !visit_once(&gatherer->visited, value))
        return;
    if (LLVMIsALoadInst(value)) {
        gather_load(gatherer, value);
    } else if (action_of(gatherer->debug, value) != NOT_MAPPED) {
        if (LLVMIsACallInst(value))
            visit_once(&gatherer->leaves, value);
    } else if (!LLVMIsAAllocaInst(value)) {
        for (int i = 0; i < LLVMGetNumOperands(value); i++)
            gather(gatherer, LLVMGetOperand(value, (unsigned)i));
        for (unsigned i = 0; LLVMIsAPHINode(value) && i < LLVMCountIncoming(value); i++)
            gather(gatherer,
                   condition_of(LLVMGetBasicBlockTerminator(LLVMGetIncomingBlock(value, i))));
    }
}

/* Clang names the blocks that continue a condition after && and ||. */
static bool continues_condition(LLVMBasicBlockRef block)
{
    const char *name = LLVMGetBasicBlockName(block);
    return !strncmp(name, "land.", strlen("land.")) || !strncmp(name, "lor.", strlen("lor."));
}

static void gather_conditions(struct gatherer *gatherer, LLVMBasicBlockRef block)
{
    if (!visit_once(&gatherer->visited, block))
        return;
    value_list jumps = jumps_to(block);
    for (size_t i = 0; i < jumps.count; i++) {
        gather(gatherer, condition_of(jumps.items[i]));
        if (continues_condition(LLVMGetInstructionParent(jumps.items[i])))
            gather_conditions(gatherer, LLVMGetInstructionParent(jumps.items[i]));
    }
    free((void *)jumps.items);
}

/* A failure that stands alone in its block, as an assertion's does, is explained by the branch. */
static bool is_decided_by_branch(LLVMValueRef instruction)
{
    LLVMValueRef next = LLVMGetNextInstruction(instruction);
    bool is_bare_call = LLVMIsACallInst(instruction) && LLVMGetNumArgOperands(instruction) == 0 &&
                        LLVMIsAFunction(LLVMGetCalledValue(instruction));
    if (next && !LLVMIsAUnreachableInst(next) && !(is_bare_call && LLVMIsABranchInst(next)))
        return false;
    for (LLVMValueRef at = instruction; (at = LLVMGetPreviousInstruction(at));)
        if (LLVMIsAStoreInst(at))
            return false;
    return true;
}

static uint32_t slot_of(const struct debug_info *debug, LLVMValueRef storage)
{
    for (size_t i = 0; i < debug->origins.local_count; i++)
        if (debug->origins.locals[i].alloca == storage)
            return debug->origins.locals[i].slot;
    return NO_ORIGIN;
}

/* After `assert(i++ < 3)` the slot holds a value that the condition never saw. */
static bool is_assigned_after(LLVMValueRef load)
{
    for (LLVMValueRef at = load; (at = LLVMGetNextInstruction(at));)
        if (LLVMIsAStoreInst(at) && LLVMGetOperand(at, 1) == LLVMGetOperand(load, 0) &&
            LLVMGetDebugLocLine(at) == LLVMGetDebugLocLine(load))
            return true;
    return false;
}

static void add_operand(struct debug_info *debug, operand_list *operands, LLVMValueRef leaf,
                        LLVMValueRef failure)
{
    struct operand operand = {.source = action_of(debug, leaf)};
    if (operand.source == NOT_MAPPED) {
        operand.in_slot = true;
        operand.source = slot_of(debug, without_casts(LLVMGetOperand(leaf, 0)));
        if (operand.source == NO_ORIGIN ||
            (is_decided_by_branch(failure) && is_assigned_after(leaf)))
            return;
    }
    operand.expression = spell(debug, leaf, sketch_value(debug, leaf));
    operand.is_certain =
        dominates(LLVMGetInstructionParent(leaf), LLVMGetInstructionParent(failure));
    if (operand.expression.text)
        ARRAY_PUSH(*operands, operand);
}

operand_list debug_operands(struct debug_info *debug, uint32_t action)
{
    operand_list operands = {0};
    LLVMValueRef failure = instruction_of(debug, action);
    if (!failure)
        return operands;
    struct gatherer gatherer = {.debug = debug};
    if (is_decided_by_branch(failure))
        gather_conditions(&gatherer, LLVMGetInstructionParent(failure));
    for (int i = LLVMIsAStoreInst(failure) ? 1 : 0; i < LLVMGetNumOperands(failure); i++)
        gather(&gatherer, LLVMGetOperand(failure, (unsigned)i));
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function_of(failure)); block;
         block = LLVMGetNextBasicBlock(block))
        for (LLVMValueRef at = LLVMGetFirstInstruction(block); at; at = LLVMGetNextInstruction(at))
            if (map_get(&gatherer.leaves, key_of(at)) != NOT_MAPPED)
                add_operand(debug, &operands, at, failure);
    map_free(&gatherer.visited);
    map_free(&gatherer.leaves);
    return operands;
}
