#include "lower/program.h"

#include "code/finish.h"
#include "lower/lower.h"

#include <stdlib.h>

static void translate_all(struct lowering *lowering)
{
    lowering->locals.count = 0;
    uint32_t functions = 0;
    uint32_t globals = 0;
    while (functions < lowering->functions.count || globals < lowering->globals.count) {
        for (; functions < lowering->functions.count; functions++) {
            struct code code = {0};
            lower_function(lowering, functions, &code);
            code_free(&lowering->codes.items[functions]);
            lowering->codes.items[functions] = code;
        }
        for (; globals < lowering->globals.count; globals++)
            lower_initialiser(lowering, globals);
    }
}

/* Addresses depend on which globals are used, and a function's prologue on whether its address is
 * taken. Translating finds both, so it is repeated until it finds nothing new: as a rule, twice. */
static void translate(struct lowering *lowering)
{
    do {
        lowering->has_learned = false;
        place_globals(lowering);
        translate_all(lowering);
    } while (lowering->has_learned && !lowering->error);
}

static void emit_functions(struct lowering *lowering, struct program *program, struct emitted *out)
{
    struct code *codes = lowering->codes.items;
    program->function_count = (uint32_t)lowering->functions.count;
    program->functions = allocate(program->function_count, sizeof *program->functions);
    for (uint32_t i = 0; i < program->function_count; i++) {
        codes[i].is_called_indirectly =
            map_get(&lowering->pointed_to, key_of(lowering->functions.items[i])) == 1;
        code_optimise(&codes[i]);
    }
    mark_endless_loops(codes, program->function_count);
    for (uint32_t i = 0; i < program->function_count; i++) {
        program->functions[i].name = format_text("%s", symbol_name(lowering->functions.items[i]));
        code_emit(&codes[i], out, &program->functions[i]);
    }
}

static void hand_over_origins(struct lowering *lowering, const struct emitted *out,
                              struct origins *origins)
{
    *origins = (struct origins){
        .functions = allocate(lowering->functions.count, sizeof(LLVMValueRef)),
        .globals = allocate(lowering->globals.count, sizeof(LLVMValueRef)),
        .instructions = allocate(out->sources.count, sizeof(LLVMValueRef)),
        .locals = allocate(lowering->locals.count, sizeof(struct local_origin)),
        .local_count = lowering->locals.count,
        .units = lowering->modules->units.items,
        .unit_count = lowering->modules->units.count,
    };
    for (size_t i = 0; i < lowering->functions.count; i++)
        if (!LLVMIsDeclaration(lowering->functions.items[i]))
            origins->functions[i] = lowering->functions.items[i];
    for (size_t i = 0; i < lowering->globals.count; i++)
        origins->globals[i] = lowering->globals.items[i].value;
    for (size_t i = 0; i < out->sources.count; i++)
        origins->instructions[i] = out->sources.items[i];
    for (size_t i = 0; i < lowering->locals.count; i++) {
        const struct local_symbol *local = &lowering->locals.items[i];
        const struct code *code = &lowering->codes.items[local->origin.function];
        origins->locals[i] = local->origin;
        origins->locals[i].action = out->local_actions[i];
        origins->locals[i].slot = local->named ? code->regs.items[local->named].slot : NO_ORIGIN;
    }
}

static void hand_over_data(struct lowering *lowering, struct program *program)
{
    program->global_count = (uint32_t)lowering->globals.count;
    program->globals = allocate(program->global_count, sizeof *program->globals);
    for (uint32_t i = 0; i < program->global_count; i++)
        program->globals[i] = lowering->globals.items[i].global;
    lowering->globals.count = 0;
    program->texts = lowering->texts.items;
    program->text_count = (uint32_t)lowering->texts.count;
    program->files = lowering->files.items;
    program->file_count = (uint32_t)lowering->files.count;
    lowering->texts = lowering->files = (text_list){0};
    program->uses_weak_orders = lowering->uses_weak_orders;
}

static struct program *assemble(struct lowering *lowering, struct origins *origins)
{
    struct program *program = allocate(1, sizeof *program);
    struct emitted out = {.local_actions = allocate(lowering->locals.count, sizeof(uint32_t))};
    for (size_t i = 0; i < lowering->locals.count; i++)
        out.local_actions[i] = NO_ORIGIN;
    emit_functions(lowering, program, &out);
    program->actions = out.actions.items;
    program->positions = out.positions.items;
    program->action_count = (uint32_t)out.actions.count;
    program->cases = out.cases.items;
    program->case_count = (uint32_t)out.cases.count;
    program->lists = out.lists.items;
    program->list_length = (uint32_t)out.lists.count;
    hand_over_origins(lowering, &out, origins);
    hand_over_data(lowering, program);
    free(out.local_actions);
    free(out.sources.items);
    return program;
}

static void lowering_free(struct lowering *lowering)
{
    for (size_t i = 0; i < lowering->codes.count; i++)
        code_free(&lowering->codes.items[i]);
    for (size_t i = 0; i < lowering->globals.count; i++) {
        free(lowering->globals.items[i].global.name);
        free(lowering->globals.items[i].global.image);
    }
    free(lowering->functions.items);
    free(lowering->codes.items);
    free(lowering->globals.items);
    free(lowering->locals.items);
    free(lowering->definitions.items);
    text_list_free(&lowering->texts);
    text_list_free(&lowering->files);
    map_free(&lowering->resolved);
    map_free(&lowering->indices);
    map_free(&lowering->labels);
    map_free(&lowering->file_names);
    map_free(&lowering->pointed_to);
}

struct program *lower_program(const struct modules *modules, LLVMValueRef entry,
                              struct origins *origins, char **error)
{
    struct lowering lowering = {.modules = modules, .entry = entry};
    uint32_t start =
        lowering_function(&lowering, LLVMGetNamedFunction(modules->models, "__llstr_start"));
    translate(&lowering);
    struct program *program = lowering.error ? NULL : assemble(&lowering, origins);
    if (program)
        program->start = start;
    else
        *error = lowering.error;
    lowering_free(&lowering);
    return program;
}

void origins_free(struct origins *origins)
{
    free(origins->functions);
    free(origins->globals);
    free(origins->instructions);
    free(origins->locals);
    *origins = (struct origins){0};
}
