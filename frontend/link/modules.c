#include "link/modules.h"

#include "embedded.h"
#include "texts.h"

#include <llvm-c/BitReader.h>
#include <stdlib.h>
#include <string.h>

/* Without a handler, LLVM would print the complaint and exit. */
static void keep_diagnostic(LLVMDiagnosticInfoRef diagnostic, void *context)
{
    struct modules *modules = context;
    if (modules->diagnostic || LLVMGetDiagInfoSeverity(diagnostic) != LLVMDSError)
        return;
    char *text = LLVMGetDiagInfoDescription(diagnostic);
    modules->diagnostic = format_text("%s", text);
    LLVMDisposeMessage(text);
}

struct modules *modules_new(void)
{
    struct modules *modules = allocate(1, sizeof *modules);
    modules->context = LLVMContextCreate();
    LLVMContextSetDiagnosticHandler(modules->context, keep_diagnostic, modules);
    return modules;
}

void modules_free(struct modules *modules)
{
    if (!modules)
        return;
    for (size_t i = 0; i < modules->units.count; i++) {
        struct unit *unit = &modules->units.items[i];
        text_list_free(&unit->arguments);
        free(unit->name);
        free(unit->path);
    }
    if (modules->loader)
        LLVMDisposePassManager(modules->loader);
    LLVMContextDispose(modules->context); /* and the modules with it */
    free(modules->units.items);
    free(modules->diagnostic);
    free(modules);
}

static char *unreadable(const struct modules *modules, const char *name)
{
    return format_text("%s: cannot read the bitcode: %s", name,
                       modules->diagnostic ? modules->diagnostic : "LLVM gives no reason");
}

char *modules_read_models(struct modules *modules)
{
    struct embedded_file models = embedded_models();
    LLVMMemoryBufferRef buffer =
        LLVMCreateMemoryBufferWithMemoryRange(models.bytes, models.size, "models", false);
    if (LLVMGetBitcodeModuleInContext2(modules->context, buffer, &modules->models))
        return unreadable(modules, "the runtime models");
    modules->loader = LLVMCreateFunctionPassManagerForModule(modules->models);
    return NULL;
}

/* The C interface has no call for this, but running no passes over a function reads it first. */
void modules_load_body(const struct modules *modules, LLVMValueRef function)
{
    if (!LLVMGetFirstBasicBlock(function))
        LLVMRunFunctionPassManager(modules->loader, function);
}

/* Hand-written IR often names no target, and is taken for the host's. */
static bool is_for_this_target(const char *triple)
{
    return !*triple ||
           (!strncmp(triple, "x86_64-", 7) && strstr(triple, "-linux") && !strstr(triple, "x32"));
}

char *modules_read_unit(struct modules *modules, struct unit *unit, const char *bitcode,
                        size_t size)
{
    LLVMMemoryBufferRef buffer = LLVMCreateMemoryBufferWithMemoryRange(bitcode, size, "", false);
    bool failed = LLVMParseBitcodeInContext2(modules->context, buffer, &unit->module);
    LLVMDisposeMemoryBuffer(buffer);
    if (failed)
        return unreadable(modules, unit->name);
    if (!is_for_this_target(LLVMGetTarget(unit->module)))
        return format_text("%s: compiled for the target %s, but llstr checks programs for x86-64 "
                           "Linux",
                           unit->name, LLVMGetTarget(unit->module));
    if (!*LLVMGetDataLayoutStr(unit->module))
        LLVMSetDataLayout(unit->module, LLVMGetDataLayoutStr(modules->models));
    return NULL;
}
