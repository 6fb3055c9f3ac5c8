/* The intrinsics that touch memory or control, and those that mean nothing to a run. */
#include "lower/arguments.h"

/* The kind of check that -fsanitize=integer-divide-by-zero traps with. */
enum { DIVISION_CHECK = 3 };

struct site {
    struct builder *builder;
    struct code *code;
    LLVMValueRef call;
    const char *text; /* from the table */
};

bool is_intrinsic(const char *name, const char *stem)
{
    return starts_with(name, stem) && (!name[strlen(stem)] || name[strlen(stem)] == '.');
}

static reg argument(const struct site *site, unsigned index)
{
    return scalar_operand(site->builder, site->call, index);
}

static struct value zero(const struct site *site)
{
    return filled(site->code, LLVMTypeOf(site->call), 0);
}

static struct value one(const struct site *site)
{
    return single(code_constant(site->code, 1));
}

static struct value first_argument(const struct site *site)
{
    return operand(site->builder, site->call, 0);
}

/* The second argument says whether an unknown size is given as the least or the greatest. */
static struct value unknown_size(const struct site *site)
{
    bool wants_least = LLVMConstIntGetZExtValue(LLVMGetOperand(site->call, 1));
    return filled(site->code, LLVMTypeOf(site->call), wants_least ? 0 : UINT64_MAX);
}

static struct value mask_pointer(const struct site *site)
{
    reg pointer = argument(site, 0);
    return single(code_binary(site->code, OP_AND, 64, pointer, argument(site, 1)));
}

static struct value model(const struct site *site)
{
    reg arguments[3];
    for (unsigned i = 0; i < 3; i++)
        arguments[i] = argument(site, i);
    call_model(site->builder, site->text, arguments, 3);
    return NO_VALUE;
}

static const struct local *marked_local(const struct site *site)
{
    return local_of(site->builder,
                    LLVMGetOperand(site->call, LLVMGetNumArgOperands(site->call) - 1));
}

static struct value lifetime_start(const struct site *site)
{
    const struct local *local = marked_local(site);
    if (local && (local->is_promoted || local->is_scoped))
        start_lifetime(site->builder, local);
    return NO_VALUE;
}

static struct value lifetime_end(const struct site *site)
{
    const struct local *local = marked_local(site);
    if (local && local->is_scoped) {
        struct instruction release = {.opcode = OP_RELEASE, .is_private = local->is_unescaped};
        code_append(site->code, release, local->value.slots, 1);
    }
    return NO_VALUE;
}

static struct value stack_save(const struct site *site)
{
    return single(emit_primitive(site->code, OP_STACK_SAVE, NULL, 0));
}

static struct value stack_restore(const struct site *site)
{
    code_append(site->code, (struct instruction){.opcode = OP_STACK_RESTORE},
                (reg[]){argument(site, 0)}, 1);
    return NO_VALUE;
}

static struct value variadic_start(const struct site *site)
{
    if (!site->builder->variadic_area)
        return builder_refuse(site->builder, site->call);
    copy_va_list(site->code, argument(site, 0), site->builder->variadic_area);
    return NO_VALUE;
}

static struct value variadic_copy(const struct site *site)
{
    reg to = argument(site, 0);
    copy_va_list(site->code, to, argument(site, 1));
    return NO_VALUE;
}

static struct value set_jump(const struct site *site)
{
    return emit_setjmp(site->code, argument(site, 0));
}

static struct value long_jump(const struct site *site)
{
    reg token = emit_load(site->code, (struct instruction){0}, argument(site, 0), 64).slots[0];
    emit_primitive(site->code, OP_LONGJMP, (reg[]){token, code_constant(site->code, 1)}, 2);
    return NO_VALUE;
}

static struct value trap(const struct site *site)
{
    builder_stop(site->builder, OP_TRAP, format_text("%s", site->text));
    return NO_VALUE;
}

static struct value failed_check(const struct site *site)
{
    bool is_division = LLVMConstIntGetZExtValue(LLVMGetOperand(site->call, 0)) == DIVISION_CHECK;
    builder_stop(site->builder, OP_TRAP,
                 format_text("%s", is_division ? "division by zero" : site->text));
    return NO_VALUE;
}

static struct value assume(const struct site *site)
{
    struct code *code = site->code;
    uint32_t holds = code_block(code);
    uint32_t fails = code_block(code);
    code_branch(code, argument(site, 0), holds, fails);
    code->current = fails;
    trap(site);
    code->current = holds;
    return NO_VALUE;
}

static struct value gather_signs(const struct site *site)
{
    LLVMTypeRef type = LLVMTypeOf(LLVMGetOperand(site->call, 0));
    struct value vector = first_argument(site);
    struct value signs = zero(site);
    for (unsigned i = 0; i < lane_count(type); i++) {
        struct value sign =
            get_bits(site->code, &vector, (i + 1) * type_bits(lane_type(type)) - 1, 1);
        put_bits(site->code, &signs, i, 1, &sign);
    }
    return signs;
}

static const struct {
    const char *stem;
    struct value (*lower)(const struct site *site);
    const char *text;
} intrinsics[] = {
    {"lifetime.start", lifetime_start, NULL},
    {"lifetime.end", lifetime_end, NULL},
    {"threadlocal.address", first_argument, NULL},
    {"memcpy", model, "memcpy"},
    {"memmove", model, "memmove"},
    {"memset", model, "memset"},
    {"stacksave", stack_save, NULL},
    {"stackrestore", stack_restore, NULL},
    {"va_start", variadic_start, NULL},
    {"va_copy", variadic_copy, NULL},
    {"va_end", zero, NULL},
    {"eh.sjlj.setjmp", set_jump, NULL},
    {"eh.sjlj.longjmp", long_jump, NULL},
    {"ubsantrap", failed_check, "a check of the sanitizer failed"},
    {"trap", trap, "reached __builtin_trap()"},
    {"debugtrap", trap, "reached __builtin_debugtrap()"},
    {"assume", assume, "an assumption that the compiler was given is false"},
    {"expect", first_argument, NULL},
    {"annotation", first_argument, NULL},
    {"ptr.annotation", first_argument, NULL},
    {"launder.invariant.group", first_argument, NULL},
    {"strip.invariant.group", first_argument, NULL},
    {"arithmetic.fence", first_argument, NULL},
    {"canonicalize", first_argument, NULL},
    {"ptrmask", mask_pointer, NULL},
    {"objectsize", unknown_size, NULL},
    {"is.constant", zero, NULL},
    {"get.rounding", one, NULL}, /* to nearest */
    {"flt.rounds", one, NULL},
    {"frameaddress", zero, NULL},
    {"returnaddress", zero, NULL},
    {"var.annotation", zero, NULL},
    {"invariant.start", zero, NULL},
    {"invariant.end", zero, NULL},
    {"experimental.noalias.scope.decl", zero, NULL},
    {"donothing", zero, NULL},
    {"sideeffect", zero, NULL},
    {"fake.use", zero, NULL},
    {"prefetch", zero, NULL},
    {"clear_cache", zero, NULL},
    {"x86.sse2.pmovmskb", gather_signs, NULL},
    {"x86.avx2.pmovmskb", gather_signs, NULL},
    {"x86.sse.movmsk", gather_signs, NULL},
    {"x86.sse2.movmsk", gather_signs, NULL},
    {"x86.sse2.pause", zero, NULL},
    {"x86.sse2.mfence", zero, NULL},
    {"x86.sse2.lfence", zero, NULL},
    {"x86.sse.sfence", zero, NULL},
    {"x86.sse2.clflush", zero, NULL},
};

struct value lower_intrinsic(struct builder *builder, LLVMValueRef call, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(intrinsics); i++)
        if (is_intrinsic(name, intrinsics[i].stem))
            return intrinsics[i].lower(
                &(struct site){builder, builder->code, call, intrinsics[i].text});
    struct value result;
    return lower_pure_intrinsic(builder, call, name, &result) ? result
                                                              : builder_refuse(builder, call);
}
