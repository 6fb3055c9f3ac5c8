/* Calls of models that are left out, because no run can tell what they did: formatting that nobody
 * reads takes a thousand actions, and drawing the length of a sleep makes endless loops infinite.
 */
#include "lower/lower.h"

/* How many operations and variables a number is followed through. */
enum { MAX_FLOW_DEPTH = 12 };

static bool is_model_named(const struct builder *builder, LLVMValueRef reference, const char *name)
{
    LLVMValueRef symbol = lowering_resolve(builder->lowering, reference);
    return LLVMIsAGlobalValue(symbol) && !strcmp(symbol_name(symbol), name) &&
           symbol_is_model(builder->lowering->modules, symbol);
}

static bool calls_model(const struct builder *builder, LLVMValueRef call, const char *name)
{
    return LLVMIsACallInst(call) && is_model_named(builder, LLVMGetCalledValue(call), name);
}

/* The text of a string literal, or NULL. */
static const char *literal_text(LLVMValueRef pointer)
{
    /* Before opaque pointers, an array decays through an expression. */
    if (LLVMIsAConstantExpr(pointer) && LLVMGetConstOpcode(pointer) == LLVMGetElementPtr &&
        LLVMGetNumOperands(pointer) == 3 && LLVMIsNull(LLVMGetOperand(pointer, 1)) &&
        LLVMIsNull(LLVMGetOperand(pointer, 2)))
        pointer = LLVMGetOperand(pointer, 0);
    if (!LLVMIsAGlobalVariable(pointer) || !LLVMIsGlobalConstant(pointer) ||
        LLVMGetLinkage(pointer) != LLVMPrivateLinkage)
        return NULL;
    LLVMValueRef contents = LLVMGetInitializer(pointer);
    if (!contents || !LLVMIsAConstantDataArray(contents) || !LLVMIsConstantString(contents))
        return NULL;
    size_t size = 0;
    const char *text = LLVMGetAsString(contents, &size);
    return memchr(text, '\0', size) ? text : NULL;
}

/* Whether the format at operand `index` is valid, has its arguments, and prints only numbers and
 * literals. */
static bool formats_harmlessly(LLVMValueRef call, unsigned index)
{
    enum { MAX_MODIFIERS = 8 }; /* too few digits for a width that overflows */
    unsigned count = LLVMGetNumArgOperands(call);
    const char *format = index < count ? literal_text(LLVMGetOperand(call, index)) : NULL;
    if (!format)
        return false;
    for (; (format = strchr(format, '%')); format++) {
        const char *start = ++format;
        if (*format == '%')
            continue;
        format += strspn(format, "-+ #0");
        format += strspn(format, "0123456789");
        format += *format == '.' ? 1 + strspn(format + 1, "0123456789") : 0;
        bool has_length = *format && strchr("hljzt", *format);
        format += starts_with(format, "hh") || starts_with(format, "ll") ? 2 : has_length;
        index++;
        if (format - start > MAX_MODIFIERS || index == count || !*format ||
            !strchr(has_length ? "diouxXeEfgG" : "diouxXeEfgGcps", *format) ||
            (*format == 's' && !literal_text(LLVMGetOperand(call, index))))
            return false;
    }
    return true;
}

static bool is_standard_output(const struct builder *builder, LLVMValueRef stream)
{
    return LLVMIsALoadInst(stream) &&
           (is_model_named(builder, LLVMGetOperand(stream, 0), "stdout") ||
            is_model_named(builder, LLVMGetOperand(stream, 0), "stderr"));
}

static bool is_idle_print(const struct builder *builder, LLVMValueRef call)
{
    if (calls_model(builder, call, "printf"))
        return !LLVMGetFirstUse(call) && formats_harmlessly(call, 0);
    return calls_model(builder, call, "fprintf") && !LLVMGetFirstUse(call) &&
           formats_harmlessly(call, 1) && is_standard_output(builder, LLVMGetOperand(call, 0));
}

static bool is_unobserved(const struct builder *builder, LLVMValueRef value, unsigned depth);

static bool is_unobserved_variable(const struct builder *builder, LLVMValueRef place,
                                   unsigned depth)
{
    const struct local *local = local_of(builder, place);
    if (!local || !local->is_promoted)
        return false;
    for (LLVMUseRef use = LLVMGetFirstUse(local->alloca); use; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        if (!LLVMIsAStoreInst(user) && !calls_intrinsic(user, "llvm.lifetime.") &&
            !is_unobserved(builder, user, depth))
            return false;
    }
    return true;
}

static bool is_unobserved_use(const struct builder *builder, LLVMValueRef value, LLVMValueRef user,
                              unsigned depth)
{
    switch (LLVMGetInstructionOpcode(user)) {
    case LLVMCall:
        return calls_model(builder, user, "sleep") || calls_model(builder, user, "usleep") ||
               calls_intrinsic(user, "llvm.lifetime.") || is_idle_print(builder, user);
    case LLVMStore:
        return is_unobserved_variable(builder, LLVMGetOperand(user, 1), depth);
    case LLVMSRem:
    case LLVMURem:
    case LLVMSDiv:
    case LLVMUDiv:
        return LLVMGetOperand(user, 1) != value && is_unobserved(builder, user, depth);
    case LLVMAdd:
    case LLVMMul:
    case LLVMAnd:
    case LLVMFAdd:
    case LLVMFMul:
    case LLVMFDiv:
        return is_unobserved(builder, user, depth);
    default:
        return LLVMIsACastInst(user) && is_unobserved(builder, user, depth);
    }
}

/* Whether the value ends up only in the length of a sleep, or in output. */
static bool is_unobserved(const struct builder *builder, LLVMValueRef value, unsigned depth)
{
    for (LLVMUseRef use = LLVMGetFirstUse(value); use; use = LLVMGetNextUse(use))
        if (!depth || !is_unobserved_use(builder, value, LLVMGetUser(use), depth - 1))
            return false;
    return true;
}

/* A draw whose result is not used at all is there to move the sequence on. */
static bool is_idle_draw(const struct builder *builder, LLVMValueRef call)
{
    return (calls_model(builder, call, "rand") || calls_model(builder, call, "random")) &&
           LLVMGetFirstUse(call) && is_unobserved(builder, call, MAX_FLOW_DEPTH);
}

bool is_idle_call(const struct builder *builder, LLVMValueRef call)
{
    return !builder->code->is_model && type_slots(LLVMTypeOf(call)) == 1 &&
           (is_idle_print(builder, call) || is_idle_draw(builder, call));
}
