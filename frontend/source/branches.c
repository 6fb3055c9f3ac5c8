#include "source/branches.h"

#include <stdlib.h>

value_list jumps_to(LLVMBasicBlockRef block)
{
    value_list jumps = {0};
    for (LLVMUseRef use = LLVMGetFirstUse(LLVMBasicBlockAsValue(block)); use;
         use = LLVMGetNextUse(use))
        if (LLVMIsATerminatorInst(LLVMGetUser(use)))
            ARRAY_PUSH(jumps, LLVMGetUser(use));
    return jumps;
}

LLVMValueRef condition_of(LLVMValueRef terminator)
{
    if (LLVMIsASwitchInst(terminator))
        return LLVMGetOperand(terminator, 0);
    return LLVMIsABranchInst(terminator) && LLVMIsConditional(terminator)
               ? LLVMGetCondition(terminator)
               : NULL;
}

bool visit_once(struct map *visited, const void *key)
{
    if (map_get(visited, key_of(key)) != NOT_MAPPED)
        return false;
    map_put(visited, key_of(key), 0);
    return true;
}

bool dominates(LLVMBasicBlockRef gate, LLVMBasicBlockRef block)
{
    struct map visited = {0};
    ARRAY(LLVMBasicBlockRef) reached = {0};
    visit_once(&visited, gate);
    LLVMBasicBlockRef entry = LLVMGetEntryBasicBlock(LLVMGetBasicBlockParent(block));
    if (visit_once(&visited, entry))
        ARRAY_PUSH(reached, entry);
    while (reached.count > 0) {
        LLVMValueRef terminator = LLVMGetBasicBlockTerminator(reached.items[--reached.count]);
        for (unsigned i = 0; i < LLVMGetNumSuccessors(terminator); i++)
            if (visit_once(&visited, LLVMGetSuccessor(terminator, i)))
                ARRAY_PUSH(reached, LLVMGetSuccessor(terminator, i));
    }
    bool is_cut_off = gate == block || visit_once(&visited, block);
    free((void *)reached.items);
    map_free(&visited);
    return is_cut_off;
}
