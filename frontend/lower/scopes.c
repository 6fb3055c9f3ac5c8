#include "lower/scopes.h"

#include "lower/lower.h"

#include <stdlib.h>

typedef ARRAY(LLVMValueRef) instruction_list;

struct uses {
    const struct scopes *scopes;
    instruction_list starts, ends, others;
    bool is_passed_on;
};

static void rank_all(struct scopes *scopes)
{
    uint32_t blocks = 0;
    uint32_t instructions = 0;
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(scopes->function); block;
         block = LLVMGetNextBasicBlock(block)) {
        map_put(&scopes->ranks, key_of(block), blocks++);
        for (LLVMValueRef at = LLVMGetFirstInstruction(block); at; at = LLVMGetNextInstruction(at))
            map_put(&scopes->ranks, key_of(at), instructions++);
    }
}

static uint32_t rank(const struct uses *uses, const void *instruction_or_block)
{
    return map_get(&uses->scopes->ranks, key_of(instruction_or_block));
}

static bool only_accesses(LLVMValueRef user, LLVMValueRef pointer)
{
    if (LLVMIsAStoreInst(user))
        return LLVMGetOperand(user, 0) != pointer;
    if (LLVMIsAAtomicCmpXchgInst(user) && LLVMGetOperand(user, 2) == pointer)
        return false;
    if (LLVMIsAAtomicCmpXchgInst(user) || LLVMIsAAtomicRMWInst(user))
        return LLVMGetOperand(user, 1) != pointer;
    return LLVMIsALoadInst(user) || LLVMIsAGetElementPtrInst(user);
}

static void collect(struct uses *uses, LLVMValueRef pointer)
{
    bool is_whole = LLVMIsAAllocaInst(strip_casts(pointer));
    for (LLVMUseRef use = LLVMGetFirstUse(pointer); use; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        if (is_whole && calls_intrinsic(user, "llvm.lifetime.start")) {
            ARRAY_PUSH(uses->starts, user);
        } else if (is_whole && calls_intrinsic(user, "llvm.lifetime.end")) {
            ARRAY_PUSH(uses->ends, user);
        } else if (!LLVMIsABitCastInst(user)) {
            ARRAY_PUSH(uses->others, user);
            uses->is_passed_on |= !only_accesses(user, pointer);
        }
        if (LLVMIsABitCastInst(user) || LLVMIsAGetElementPtrInst(user))
            collect(uses, user);
    }
}

/* Whether some use can run after `from` with no lifetime.start in between. */
static bool reaches_use(const struct uses *uses, LLVMValueRef from)
{
    LLVMValueRef start = uses->starts.items[0];
    size_t block_count = LLVMCountBasicBlocks(uses->scopes->function);
    bool *is_entered = allocate(block_count, sizeof *is_entered);
    ARRAY(LLVMBasicBlockRef) pending = {0};
    LLVMBasicBlockRef first = LLVMGetInstructionParent(from);
    bool meets_start =
        first == LLVMGetInstructionParent(start) && rank(uses, from) < rank(uses, start);
    if (!meets_start)
        ARRAY_PUSH(pending, first);
    while (pending.count) {
        LLVMValueRef last = LLVMGetBasicBlockTerminator(pending.items[--pending.count]);
        for (unsigned i = 0; i < LLVMGetNumSuccessors(last); i++) {
            LLVMBasicBlockRef next = LLVMGetSuccessor(last, i);
            if (!is_entered[rank(uses, next)] && next != LLVMGetInstructionParent(start))
                ARRAY_PUSH(pending, next);
            is_entered[rank(uses, next)] = true;
        }
    }
    bool found = false;
    for (size_t i = 0; i < uses->others.count && !found; i++) {
        LLVMValueRef use = uses->others.items[i];
        LLVMBasicBlockRef block = LLVMGetInstructionParent(use);
        bool is_past_start =
            block == LLVMGetInstructionParent(start) && rank(uses, start) < rank(uses, use);
        bool follows = block == first && rank(uses, from) < rank(uses, use);
        found = (follows && !(meets_start && is_past_start)) ||
                (is_entered[rank(uses, block)] && !is_past_start);
    }
    free(pending.items);
    free(is_entered);
    return found;
}

/* An optimiser may take the address before the start, or start one variable in several places.
 * Such a variable lives as long as its frame. */
struct extent scopes_survey(struct scopes *scopes, LLVMValueRef alloca)
{
    struct uses uses = {.scopes = scopes};
    collect(&uses, alloca);
    if (uses.starts.count == 1 && !scopes->ranks.count)
        rank_all(scopes);
    struct extent extent = {uses.starts.count == 1 && !reaches_use(&uses, alloca),
                            !uses.is_passed_on};
    for (size_t i = 0; extent.is_scoped && extent.is_unescaped && i < uses.ends.count; i++)
        extent.is_unescaped = !reaches_use(&uses, uses.ends.items[i]);
    free(uses.starts.items);
    free(uses.ends.items);
    free(uses.others.items);
    return extent;
}

void scopes_free(struct scopes *scopes)
{
    map_free(&scopes->ranks);
}
