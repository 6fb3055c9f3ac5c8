/* Whether an integer that may be a pointer is ever computed with. Clang moves atomic pointers as
 * 64-bit integers, and counting that as arithmetic would publish their objects too early. */
#include "lower/lower.h"

/* A value that flows through more places than this counts as a number. */
enum { MAX_FOLLOWED = 48 };

struct flow {
    const struct builder *builder;
    LLVMValueRef followed[MAX_FOLLOWED];
    size_t count;
};

static bool reaches_arithmetic(struct flow *flow, LLVMValueRef value);

static bool is_loaded_for_arithmetic(struct flow *flow, LLVMValueRef variable)
{
    for (LLVMUseRef use = LLVMGetFirstUse(variable); use; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        if (LLVMIsALoadInst(user)
                ? reaches_arithmetic(flow, user)
                : LLVMIsABitCastInst(user) && is_loaded_for_arithmetic(flow, user))
            return true;
    }
    return false;
}

static bool is_arithmetic_use(struct flow *flow, LLVMValueRef user)
{
    const struct local *local = NULL;
    switch (LLVMGetInstructionOpcode(user)) {
    case LLVMIntToPtr:
    case LLVMICmp:
    case LLVMAtomicCmpXchg:
        return false;
    case LLVMAtomicRMW:
        return LLVMGetAtomicRMWBinOp(user) != LLVMAtomicRMWBinOpXchg;
    case LLVMStore:
        local = local_of(flow->builder, LLVMGetOperand(user, 1));
        return local && local->is_promoted && is_loaded_for_arithmetic(flow, local->alloca);
    case LLVMExtractValue: /* of a cmpxchg, whose second member is its success */
        return *LLVMGetIndices(user) == 0 && reaches_arithmetic(flow, user);
    case LLVMPHI:
    case LLVMSelect:
        return reaches_arithmetic(flow, user);
    default:
        return true;
    }
}

static bool reaches_arithmetic(struct flow *flow, LLVMValueRef value)
{
    if (is_pointer(value))
        return false;
    LLVMValueRef typed = LLVMIsAAtomicCmpXchgInst(value) ? LLVMGetOperand(value, 1) : value;
    if (type_bits(LLVMTypeOf(typed)) != 64 || flow->count == MAX_FOLLOWED)
        return true;
    for (size_t i = 0; i < flow->count; i++)
        if (flow->followed[i] == value)
            return false;
    flow->followed[flow->count++] = value;
    for (LLVMUseRef use = LLVMGetFirstUse(value); use; use = LLVMGetNextUse(use))
        if (is_arithmetic_use(flow, LLVMGetUser(use)))
            return true;
    return false;
}

bool is_used_as_number(const struct builder *builder, LLVMValueRef value)
{
    struct flow flow = {.builder = builder};
    return !LLVMIsAInstruction(value) || reaches_arithmetic(&flow, value);
}
