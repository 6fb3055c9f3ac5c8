#include "frontend.h"

#include "inputs.h"
#include "link/entries.h"
#include "lower/program.h"
#include "source/debug.h"
#include "texts.h"
#include "clang/jobs.h"
#include "clang/tools.h"

#include <stdlib.h>
#include <sys/wait.h>

/* The failure of a unit's job, or NULL. */
static char *failure_of(const struct unit *unit, const struct job *job)
{
    if (job->start_error)
        return format_text("cannot start a process for %s: %s", unit->name,
                           strerror(job->start_error));
    if (!job->status)
        return NULL;
    const char *messages = job->streams[JOB_MESSAGES].items;
    int length = (int)strlen(messages);
    while (length && messages[length - 1] == '\n')
        length--;
    if (is_ir(unit))
        return format_text("%s: not valid IR for LLVM %d: %.*s%s", unit->name, LLSTR_LLVM_MAJOR,
                           length, messages, length ? "" : "the file is damaged");
    if (WIFSIGNALED(job->status))
        return format_text("cannot compile %s: Clang ended with the signal '%s'\n%.*s", unit->name,
                           strsignal(WTERMSIG(job->status)), length, messages);
    return format_text("cannot compile %s:\n%.*s", unit->name, length, messages);
}

static bool has_attribute(LLVMValueRef function, const char *name)
{
    return LLVMGetEnumAttributeAtIndex(function, LLVMAttributeFunctionIndex,
                                       LLVMGetEnumAttributeKindForName(name, strlen(name)));
}

/* Without optimisation, Clang says of every function whether it is to be inlined. */
static bool is_optimised(LLVMModuleRef module)
{
    for (LLVMValueRef at = LLVMGetFirstFunction(module); at; at = LLVMGetNextFunction(at))
        if (!LLVMIsDeclaration(at) && !has_attribute(at, "noinline") &&
            !has_attribute(at, "alwaysinline"))
            return LLVMGetNamedMetadataNumOperands(module, "llvm.ident");
    return false;
}

static char *read_unit(struct compilation *compilation, struct unit *unit, const struct job *job)
{
    char *error = failure_of(unit, job);
    if (!error)
        error = modules_read_unit(compilation->modules, unit, job->streams[JOB_OUTPUT].items,
                                  job->streams[JOB_OUTPUT].count);
    if (!error && LLVMGetNamedGlobal(unit->module, "__llstr_undid_ndebug"))
        text_list_add_once(&compilation->notes, NDEBUG_NOTE);
    if (!error && is_ir(unit) && is_optimised(unit->module))
        ARRAY_PUSH(compilation->notes,
                   format_text("%s was compiled with optimisation, which may have removed accesses "
                               "that race; the verdict covers this IR, not its source",
                               unit->name));
    return error;
}

static char *make_modules(struct compilation *compilation, const atomic_int *stop)
{
    struct modules *modules = compilation->modules;
    struct unit *units = modules->units.items;
    struct batch batch = {.jobs = allocate(modules->units.count, sizeof(struct job)),
                          .count = modules->units.count};
    for (size_t i = 0; i < batch.count; i++)
        batch.jobs[i] =
            (struct job){.run = is_ir(&units[i]) ? run_ir_check : run_clang, .argument = &units[i]};
    batch_start(&batch);
    char *error = modules_read_models(modules); /* while Clang works */
    compilation->stopped = !batch_finish(&batch, stop);
    for (size_t i = 0; i < batch.count; i++) {
        compilation->stopped |= !error && stop && atomic_load(stop);
        if (!error)
            error = compilation->stopped ? format_text("the compilation was stopped")
                                         : read_unit(compilation, &units[i], &batch.jobs[i]);
        job_free(&batch.jobs[i]);
    }
    free(batch.jobs);
    return error;
}

void frontend_compile(const struct frontend_options *options, struct compilation *compilation)
{
    struct modules *modules = modules_new();
    modules->svcomp = options->svcomp;
    modules->has_range = options->has_range;
    modules->range_low = options->range_low;
    modules->range_high = options->range_high;
    *compilation = (struct compilation){.modules = modules};
    char *error = prepare_units(options, modules, &compilation->notes);
    if (!error)
        error = make_modules(compilation, options->stop);
    if (!error)
        error = modules_find_duplicate(modules);
    if (!error)
        error =
            list_entries(modules, options->entry ? options->entry : "main", &compilation->entries);
    compilation->error = error;
}

void compilation_free(struct compilation *compilation)
{
    modules_free(compilation->modules);
    text_list_free(&compilation->notes);
    text_list_free(&compilation->entries);
    free(compilation->error);
    *compilation = (struct compilation){0};
}

struct program *frontend_lower(struct compilation *compilation, const char *entry, char **error)
{
    LLVMValueRef function = find_entry(compilation->modules, entry);
    if (!function) {
        *error = format_text("the program has no function '%s'", entry);
        return NULL;
    }
    struct origins origins;
    struct program *program = lower_program(compilation->modules, function, &origins, error);
    if (program)
        program->debug = debug_info_new(program, &origins);
    return program;
}

void program_free(struct program *program)
{
    if (!program)
        return;
    debug_info_free(program->debug);
    for (uint32_t i = 0; i < program->function_count; i++) {
        free(program->functions[i].name);
        free(program->functions[i].constants);
    }
    for (uint32_t i = 0; i < program->global_count; i++) {
        free(program->globals[i].name);
        free(program->globals[i].image);
    }
    text_list_free(&(text_list){program->texts, program->text_count, 0});
    text_list_free(&(text_list){program->files, program->file_count, 0});
    free(program->actions);
    free(program->positions);
    free(program->functions);
    free(program->globals);
    free(program->cases);
    free(program->lists);
    free(program);
}
