/* Where values come from and go to within a thread, as far as the IR shows. A variable that lives
 * in a register depends on all that is ever assigned to it. */
#include "source/branches.h"
#include "source/expressions.h"

#include <stdlib.h>

struct walk {
    struct debug_info *debug;
    struct map visited;
    value_list pending;
};

static void reach(struct walk *walk, LLVMValueRef value)
{
    if (value && (LLVMIsAInstruction(value) || LLVMValueIsBasicBlock(value)) &&
        visit_once(&walk->visited, value))
        ARRAY_PUSH(walk->pending, value);
}

static void reach_block_of(struct walk *walk, LLVMValueRef instruction)
{
    reach(walk, LLVMBasicBlockAsValue(LLVMGetInstructionParent(instruction)));
}

static void reach_operands(struct walk *walk, LLVMValueRef instruction)
{
    for (int i = 0; i < LLVMGetNumOperands(instruction); i++) {
        LLVMValueRef operand = LLVMGetOperand(instruction, (unsigned)i);
        if (operand && !LLVMIsAAllocaInst(operand) && !LLVMValueIsBasicBlock(operand))
            reach(walk, operand);
    }
    for (unsigned i = 0; LLVMIsAPHINode(instruction) && i < LLVMCountIncoming(instruction); i++)
        reach(walk, LLVMGetBasicBlockTerminator(LLVMGetIncomingBlock(instruction, i)));
}

/* Where plain jumps meet, the branch before them no longer matters. */
static void reach_controls(struct walk *walk, LLVMBasicBlockRef block)
{
    value_list jumps = jumps_to(block);
    for (size_t i = 0; i < jumps.count; i++) {
        if (jumps.count == 1 || condition_of(jumps.items[i])) {
            reach(walk, condition_of(jumps.items[i]));
            reach_block_of(walk, jumps.items[i]);
        }
    }
    free((void *)jumps.items);
}

static void reach_users(struct walk *walk, LLVMValueRef value, LLVMValueRef (*is)(LLVMValueRef))
{
    for (LLVMUseRef use = LLVMGetFirstUse(value); use; use = LLVMGetNextUse(use))
        reach(walk, is(LLVMGetUser(use)));
}

static void reach_returns(struct walk *walk, LLVMValueRef function)
{
    for (LLVMBasicBlockRef block = function ? LLVMGetFirstBasicBlock(function) : NULL; block;
         block = LLVMGetNextBasicBlock(block))
        reach(walk, LLVMIsAReturnInst(LLVMGetBasicBlockTerminator(block)));
}

static void step_back(struct walk *walk, LLVMValueRef value, struct source_list *sources)
{
    if (LLVMValueIsBasicBlock(value)) {
        reach_controls(walk, LLVMValueAsBasicBlock(value));
        return;
    }
    uint32_t action = action_of(walk->debug, value);
    if (action != NOT_MAPPED)
        ARRAY_PUSH(sources->actions, action);
    if (action != NOT_MAPPED && !LLVMIsACallInst(value))
        return;
    reach_operands(walk, value);
    reach_returns(walk, callee_of(walk->debug, value));
    if (LLVMIsALoadInst(value) && LLVMIsAAllocaInst(without_casts(LLVMGetOperand(value, 0))))
        reach_users(walk, without_casts(LLVMGetOperand(value, 0)), LLVMIsAStoreInst);
    if (LLVMIsAStoreInst(value) || LLVMIsAReturnInst(value))
        reach_block_of(walk, value);
}

static void end_walk(struct walk *walk)
{
    map_free(&walk->visited);
    free((void *)walk->pending.items);
}

const uint32_t *debug_sources(struct debug_info *debug, uint32_t action, size_t *count)
{
    LLVMValueRef instruction = instruction_of(debug, action);
    *count = 0;
    if (!instruction)
        return NULL;
    if (!debug->sources)
        debug->sources = allocate(debug->program->action_count, sizeof *debug->sources);
    struct source_list *sources = &debug->sources[action];
    if (!sources->is_known) {
        struct walk walk = {.debug = debug};
        reach_operands(&walk, instruction);
        reach_block_of(&walk, instruction);
        while (walk.pending.count > 0)
            step_back(&walk, walk.pending.items[--walk.pending.count], sources);
        end_walk(&walk);
        sources->is_known = true;
    }
    *count = sources->actions.count;
    return sources->actions.items;
}

bool debug_decides(struct debug_info *debug, uint32_t action)
{
    struct walk walk = {.debug = debug};
    bool decides = false;
    reach(&walk, instruction_of(debug, action));
    while (walk.pending.count > 0 && !decides) {
        LLVMValueRef value = walk.pending.items[--walk.pending.count];
        decides = LLVMIsATerminatorInst(value) != NULL;
        if (!LLVMIsAStoreInst(value))
            reach_users(&walk, value, LLVMIsAInstruction);
        else if (LLVMIsAAllocaInst(without_casts(LLVMGetOperand(value, 1))))
            reach_users(&walk, without_casts(LLVMGetOperand(value, 1)), LLVMIsALoadInst);
    }
    end_walk(&walk);
    return decides;
}
