/* What the front-end defines for the models: see the end of primitives.h. */
#include "lower/lower.h"

#include <stdlib.h>

enum { DEFAULT_PRIORITY = 65535 };

struct hook {
    uint64_t priority;
    size_t place; /* among all hooks, which orders those of one priority */
    LLVMValueRef function;
};

typedef ARRAY(struct hook) hook_list;

/* Constructors or destructors: they are named by an attribute, or put in a section by hand. */
struct hook_kind {
    const char *table, *section;
};

static const struct hook_kind constructors = {"llvm.global_ctors", ".init_array"};
static const struct hook_kind destructors = {"llvm.global_dtors", ".fini_array"};

static void add_hooks(hook_list *hooks, uint64_t priority, LLVMValueRef value)
{
    if (is_pointer(value) && !LLVMIsNull(value))
        ARRAY_PUSH(*hooks, (struct hook){priority, hooks->count, value});
    for (int i = 0; LLVMIsAConstantArray(value) && i < LLVMGetNumOperands(value); i++)
        add_hooks(hooks, priority, LLVMGetOperand(value, i));
}

static void add_module_hooks(hook_list *hooks, LLVMModuleRef module, const struct hook_kind *kind)
{
    LLVMValueRef table = LLVMGetNamedGlobal(module, kind->table);
    table = table ? LLVMGetInitializer(table) : NULL;
    for (int i = 0; table && i < LLVMGetNumOperands(table); i++) {
        LLVMValueRef row = LLVMGetOperand(table, i);
        if (LLVMIsAConstantStruct(row))
            add_hooks(hooks, LLVMConstIntGetZExtValue(LLVMGetOperand(row, 0)),
                      LLVMGetOperand(row, 1));
    }
    for (LLVMValueRef at = LLVMGetFirstGlobal(module); at; at = LLVMGetNextGlobal(at)) {
        const char *section = LLVMGetSection(at);
        if (!section || !starts_with(section, kind->section) || LLVMIsDeclaration(at))
            continue;
        const char *rest = section + strlen(kind->section);
        add_hooks(hooks, *rest ? strtoull(rest + 1, NULL, 10) : DEFAULT_PRIORITY,
                  LLVMGetInitializer(at));
    }
}

static int compare_hooks(const void *left, const void *right)
{
    const struct hook *a = left;
    const struct hook *b = right;
    if (a->priority != b->priority)
        return a->priority < b->priority ? -1 : 1;
    return (a->place > b->place) - (a->place < b->place);
}

static hook_list find_hooks(const struct modules *modules, const struct hook_kind *kind)
{
    hook_list hooks = {0};
    for (size_t i = 0; i < modules->units.count; i++)
        add_module_hooks(&hooks, modules->units.items[i].module, kind);
    if (hooks.count)
        qsort(hooks.items, hooks.count, sizeof *hooks.items, compare_hooks);
    return hooks;
}

static void define_hook_runner(struct builder *builder, const struct hook_kind *kind)
{
    hook_list hooks = find_hooks(builder->lowering->modules, kind);
    for (size_t i = 0; i < hooks.count; i++) {
        const struct hook *hook = &hooks.items[kind == &destructors ? hooks.count - 1 - i : i];
        emit_call(builder->code, value_of(builder, hook->function).slots[0], NULL, 0, 0);
    }
    code_return(builder->code, NULL, 0);
    free(hooks.items);
}

static void define_main(struct builder *builder)
{
    struct code *code = builder->code;
    LLVMValueRef entry = builder->lowering->entry;
    struct value arguments = fresh_value(code, 3);
    for (uint32_t i = 0; i < arguments.count; i++)
        ARRAY_PUSH(code->parameters, arguments.slots[i]);
    bool has_status = type_bits(LLVMGetReturnType(LLVMGlobalGetValueType(entry))) == 32;
    reg callee = code_constant(code, function_address(lowering_function(builder->lowering, entry)));
    uint32_t count = LLVMCountParams(entry) < 3 ? LLVMCountParams(entry) : 3;
    struct value status = emit_call(code, callee, arguments.slots, count, has_status);
    code_return(code, (reg[]){has_status ? status.slots[0] : code_constant(code, 0)}, 1);
}

bool define_start_function(struct builder *builder, const char *name)
{
    if (!strcmp(name, "__llstr_main"))
        define_main(builder);
    else if (!strcmp(name, "__llstr_constructors"))
        define_hook_runner(builder, &constructors);
    else if (!strcmp(name, "__llstr_destructors"))
        define_hook_runner(builder, &destructors);
    else
        return false;
    return true;
}

static bool has_destructors(const struct modules *modules)
{
    hook_list hooks = find_hooks(modules, &destructors);
    free(hooks.items);
    return hooks.count;
}

static bool is_loaded(LLVMValueRef variable)
{
    for (LLVMUseRef use = LLVMGetFirstUse(variable); use; use = LLVMGetNextUse(use))
        if (!LLVMIsAStoreInst(LLVMGetUser(use)) &&
            (!LLVMIsALoadInst(LLVMGetUser(use)) || LLVMGetFirstUse(LLVMGetUser(use))))
            return true;
    return false;
}

/* Clang first stores each parameter in a variable. */
static bool reads_parameters(LLVMValueRef function)
{
    for (LLVMValueRef at = LLVMGetFirstParam(function); at; at = LLVMGetNextParam(at)) {
        for (LLVMUseRef use = LLVMGetFirstUse(at); use; use = LLVMGetNextUse(use)) {
            LLVMValueRef user = LLVMGetUser(use);
            if (!LLVMIsAStoreInst(user) || !LLVMIsAAllocaInst(LLVMGetOperand(user, 1)) ||
                is_loaded(LLVMGetOperand(user, 1)))
                return true;
        }
    }
    return false;
}

bool model_constant(const struct lowering *lowering, const char *name, uint64_t *value)
{
    const struct modules *modules = lowering->modules;
    if (starts_with(name, "__llstr_uses_"))
        *value = modules_user_refers_to(modules, name + strlen("__llstr_uses_"));
    else if (!strcmp(name, "__llstr_option_svcomp"))
        *value = modules->svcomp;
    else if (!strcmp(name, "__llstr_option_has_range"))
        *value = modules->has_range;
    else if (!strcmp(name, "__llstr_option_range_low"))
        *value = (uint64_t)modules->range_low;
    else if (!strcmp(name, "__llstr_option_range_high"))
        *value = (uint64_t)modules->range_high;
    else if (!strcmp(name, "__llstr_option_has_destructors"))
        *value = has_destructors(modules);
    else if (!strcmp(name, "__llstr_option_reads_arguments"))
        *value = reads_parameters(lowering->entry);
    else
        return false;
    return true;
}
