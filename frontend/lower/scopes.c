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
    uint32_t instructions = 0;
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(scopes->function); block;
         block = LLVMGetNextBasicBlock(block))
        for (LLVMValueRef at = LLVMGetFirstInstruction(block); at; at = LLVMGetNextInstruction(at))
            map_put(&scopes->ranks, key_of(at), instructions++);
}

static uint32_t rank(const struct uses *uses, LLVMValueRef instruction)
{
    return map_get(&uses->scopes->ranks, key_of(instruction));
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

static bool precedes_in_block(const struct uses *uses, LLVMValueRef first, LLVMValueRef second)
{
    return LLVMGetInstructionParent(first) == LLVMGetInstructionParent(second) &&
           rank(uses, first) < rank(uses, second);
}

static void add_predecessors(LLVMBasicBlockRef block, struct map *seen, instruction_list *pending)
{
    if (map_get(seen, key_of(block)) != NOT_MAPPED)
        return;
    map_put(seen, key_of(block), 0);
    for (LLVMUseRef use = LLVMGetFirstUse(LLVMBasicBlockAsValue(block)); use;
         use = LLVMGetNextUse(use))
        if (LLVMIsAInstruction(LLVMGetUser(use)))
            ARRAY_PUSH(*pending, LLVMGetUser(use));
}

/* Walks back from every use to the start, and so visits only the blocks of the scope. A use is
 * stale if the walk passes an end. */
static bool start_precedes_uses(struct uses *uses, LLVMValueRef alloca, bool *has_stale_use)
{
    LLVMValueRef start = uses->starts.items[0];
    struct map seen = {0};
    bool precedes = true;
    while (uses->others.count && precedes) {
        LLVMValueRef at = uses->others.items[--uses->others.count];
        bool is_started = precedes_in_block(uses, start, at);
        for (size_t i = 0; i < uses->ends.count; i++)
            *has_stale_use |= precedes_in_block(uses, uses->ends.items[i], at) &&
                              !(is_started && precedes_in_block(uses, uses->ends.items[i], start));
        if (!is_started) {
            precedes = !precedes_in_block(uses, alloca, at);
            add_predecessors(LLVMGetInstructionParent(at), &seen, &uses->others);
        }
    }
    map_free(&seen);
    return precedes;
}

/* An optimiser may take the address before the start, or start one variable in several places.
 * Such a variable lives as long as its frame. */
struct extent scopes_survey(struct scopes *scopes, LLVMValueRef alloca)
{
    struct uses uses = {.scopes = scopes};
    collect(&uses, alloca);
    if (uses.starts.count == 1 && !map_count(&scopes->ranks))
        rank_all(scopes);
    bool has_stale_use = false;
    struct extent extent;
    extent.is_scoped = uses.starts.count == 1 && start_precedes_uses(&uses, alloca, &has_stale_use);
    extent.is_unescaped = !uses.is_passed_on && !(extent.is_scoped && has_stale_use);
    free(uses.starts.items);
    free(uses.ends.items);
    free(uses.others.items);
    return extent;
}

void scopes_free(struct scopes *scopes)
{
    map_free(&scopes->ranks);
}
