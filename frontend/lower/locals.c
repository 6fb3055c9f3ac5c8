/* How each local variable is kept: in a register if it is only loaded and stored whole, and else
 * as an object that lives for its scope. */
#include "lower/lower.h"
#include "lower/scopes.h"

bool calls_intrinsic(LLVMValueRef instruction, const char *prefix)
{
    if (!LLVMIsACallInst(instruction))
        return false;
    LLVMValueRef callee = LLVMGetCalledValue(instruction);
    return LLVMIsAFunction(callee) && starts_with(symbol_name(callee), prefix);
}

struct local *local_of(const struct builder *builder, LLVMValueRef pointer)
{
    uint32_t index = map_get(&builder->local_indices, key_of(strip_casts(pointer)));
    return index == NOT_MAPPED ? NULL : &builder->locals.items[index];
}

bool points_into_unescaped(const struct builder *builder, LLVMValueRef pointer)
{
    while (LLVMIsAGetElementPtrInst(pointer = strip_casts(pointer)))
        pointer = LLVMGetOperand(pointer, 0);
    const struct local *local = local_of(builder, pointer);
    return local && local->is_unescaped;
}

static uint64_t element_count(LLVMValueRef alloca)
{
    return LLVMConstIntGetZExtValue(LLVMGetOperand(alloca, 0));
}

static bool is_whole_access(const struct builder *builder, struct local *local, LLVMTypeRef type)
{
    unsigned bits = type_bits(type);
    bool is_pointer_vector =
        has_kind(type, LLVMVectorTypeKind) && has_kind(lane_type(type), LLVMPointerTypeKind);
    if (!bits || is_pointer_vector || (local->bits && local->bits != bits))
        return false;
    local->bits = bits;
    return LLVMStoreSizeOfType(builder->layout, type) ==
           LLVMStoreSizeOfType(builder->layout, LLVMGetAllocatedType(local->alloca));
}

static bool is_only_accessed_whole(const struct builder *builder, struct local *local,
                                   LLVMValueRef pointer)
{
    for (LLVMUseRef use = LLVMGetFirstUse(pointer); use; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        bool is_harmless = calls_intrinsic(user, "llvm.lifetime.");
        if (LLVMIsALoadInst(user)) {
            is_harmless = is_whole_access(builder, local, LLVMTypeOf(user));
        } else if (LLVMIsAStoreInst(user)) {
            LLVMValueRef stored = LLVMGetOperand(user, 0);
            is_harmless = stored != pointer && is_whole_access(builder, local, LLVMTypeOf(stored));
            local->holds_pointers |= is_pointer(stored);
        } else if (LLVMIsABitCastInst(user)) {
            is_harmless = is_only_accessed_whole(builder, local, user);
        }
        if (!is_harmless)
            return false;
    }
    return true;
}

/* Clang's own temporaries have names that C does not allow, or one of a few plain ones. Bitcode
 * from elsewhere often has no names at all. */
static bool is_source_variable(LLVMValueRef alloca)
{
    const char *name = symbol_name(alloca);
    const char *rest = name + strcspn(name, ".-");
    return strcmp(name, "retval") != 0 && (!*rest || starts_with(rest, ".addr"));
}

void start_lifetime(struct builder *builder, const struct local *local)
{
    struct code *code = builder->code;
    if (local->is_promoted) {
        struct value unset = repeated(code, UNINITIALISED_WORD, local->bits);
        assign(code, &local->value, &unset);
        return;
    }
    uint64_t size = 0;
    if (__builtin_mul_overflow(
            element_count(local->alloca),
            LLVMABISizeOfType(builder->layout, LLVMGetAllocatedType(local->alloca)), &size))
        size = UINT64_MAX;
    struct instruction make = {
        .opcode = OP_ALLOCA,
        .flags = local->is_unescaped ? ACTION_UNESCAPED : 0,
        .imm = LLVMGetAlignment(local->alloca),
        .output = local->value.slots[0],
        .output_count = 1,
        .local = local->origin + 1,
    };
    code_append(code, make, (reg[]){code_constant(code, size)}, 1);
}

static void add_local(struct builder *builder, struct scopes *scopes, LLVMValueRef alloca)
{
    struct code *code = builder->code;
    struct lowering *lowering = builder->lowering;
    struct local local = {.alloca = alloca, .origin = (uint32_t)lowering->locals.count};
    struct local_symbol symbol = {.origin = {alloca, code->position.function, 0, 0}};
    local.is_promoted =
        element_count(alloca) == 1 && is_only_accessed_whole(builder, &local, alloca);
    local.value = fresh_value(code, local.is_promoted ? slots_for_bits(local.bits) : 1);
    if (!local.is_promoted) {
        struct extent extent = scopes_survey(scopes, alloca);
        local.is_scoped = extent.is_scoped;
        local.is_unescaped = extent.is_unescaped;
        bind_value(builder, alloca, &local.value);
    } else if (local.value.count == 1 && !code->is_model && is_source_variable(alloca)) {
        symbol.named = local.value.slots[0];
        code->regs.items[symbol.named].is_named = true;
    }
    map_put(&builder->local_indices, key_of(alloca), (uint32_t)builder->locals.count);
    ARRAY_PUSH(builder->locals, local);
    ARRAY_PUSH(lowering->locals, symbol);
    code->source = alloca;
    if (!local.is_scoped)
        start_lifetime(builder, &local);
}

/* An alloca of a fixed size in the entry block runs once, unless a stackrestore can undo it. */
void lower_locals(struct builder *builder)
{
    struct scopes scopes = {.function = builder->function};
    for (LLVMValueRef at = LLVMGetFirstInstruction(LLVMGetEntryBasicBlock(builder->function)); at;
         at = LLVMGetNextInstruction(at)) {
        if (calls_intrinsic(at, "llvm.stacksave"))
            break;
        LLVMValueRef count = LLVMIsAAllocaInst(at) ? LLVMGetOperand(at, 0) : NULL;
        if (count && LLVMIsAConstantInt(count) && type_slots(LLVMTypeOf(count)) == 1 &&
            type_slots(LLVMTypeOf(at)) == 1)
            add_local(builder, &scopes, at);
    }
    builder->code->source = NULL;
    scopes_free(&scopes);
}
