#include "report/naming.h"

#include "report/explanation.h"
#include "text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* The objects that would get the same name. */
struct kin {
    struct variable variable;
    uint32_t action, line; /* the line is 0 unless they are on the heap */
    uint32_t count, creator;
    bool has_several_creators;
};

struct birth {
    uint32_t kin, ordinal;
};

/* A wrapper of malloc knows less about a block than its caller does. */
static struct kin heap_kin(const struct namer *namer, const struct lifetime *lifetime)
{
    enum { MAX_WRAPPERS = 4 };
    size_t depth = 0;
    const uint64_t *stack = record_stack(namer->record, lifetime->stack, &depth);
    struct kin kin = {.variable.name = "block", .action = NO_ACTION};
    for (size_t i = 0; i < depth && i < MAX_WRAPPERS && !kin.variable.type; i++) {
        struct variable variable = debug_allocation(namer->program->debug, (uint32_t)stack[i]);
        if (i > 0 && !variable.type)
            continue;
        kin.variable.name = variable.name ? variable.name : "block";
        kin.variable.type = variable.type;
        kin.line = namer->program->positions[stack[i]].line;
    }
    return kin;
}

static struct kin kin_of(const struct namer *namer, const struct lifetime *lifetime)
{
    const struct program *program = namer->program;
    const struct action *action = &program->actions[lifetime->action];
    if (action->opcode == OP_ALLOCATE)
        return heap_kin(namer, lifetime);
    struct kin kin = {.action = lifetime->action};
    if (action->opcode == OP_THREAD_LOCAL) {
        kin.variable = debug_global(program->debug, (uint32_t)action->imm);
        if (!kin.variable.name && !program->globals[action->imm].is_model)
            kin.variable.name = program->globals[action->imm].name;
    } else {
        kin.variable = debug_local(program->debug, lifetime->action);
    }
    if (!kin.variable.name)
        kin.variable.name = action->flags & ACTION_IN_MODEL ? LIBRARY_DATA : "temporary";
    return kin;
}

static bool are_kin(const struct kin *a, const struct kin *b)
{
    return a->action == b->action && a->line == b->line &&
           !strcmp(a->variable.name, b->variable.name) &&
           (a->variable.type == b->variable.type ||
            (a->variable.type && b->variable.type &&
             a->variable.type->size == b->variable.type->size));
}

static void register_births(struct namer *namer)
{
    const struct record *record = namer->record;
    namer->births = allocate(record->lifetimes.count, sizeof *namer->births);
    for (size_t i = 0; i < record->lifetimes.count; i++) {
        const struct lifetime *lifetime = record->lifetimes.items[i];
        struct kin fresh = kin_of(namer, lifetime);
        fresh.creator = lifetime->creator;
        uint32_t index = 0;
        while (index < namer->kins.count && !are_kin(&namer->kins.items[index], &fresh))
            index++;
        if (index == namer->kins.count)
            ARRAY_PUSH(namer->kins, fresh);
        struct kin *kin = &namer->kins.items[index];
        kin->has_several_creators |= kin->creator != lifetime->creator;
        namer->births[i] = (struct birth){index, ++kin->count};
    }
}

void namer_start(struct namer *namer, const struct record *record, const char *entry)
{
    *namer = (struct namer){.record = record, .program = record->runner->program};
    ARRAY_PUSH(namer->threads, text_copy(entry ? entry : "main"));
    for (size_t i = 1; i < record->actors.count; i++) {
        uint32_t function = record->actors.items[i].function;
        const char *name =
            function == NO_FUNCTION ? "thread" : namer->program->functions[function].name;
        ARRAY_PUSH(namer->threads, format_text("%s#%zu", name, i));
    }
    register_births(namer);
}

void namer_end(struct namer *namer)
{
    string_list_free(&namer->threads);
    free(namer->kins.items);
    free(namer->births);
}

const char *name_callee(const struct namer *namer, const struct moment *moment)
{
    if (moment->callee == NO_FUNCTION)
        return NULL;
    /* glibc's headers turn sscanf into __isoc99_sscanf. */
    const char *name = namer->program->functions[moment->callee].name;
    return strncmp(name, "__isoc", strlen("__isoc")) == 0 ? strrchr(name, '_') + 1 : name;
}

const struct global *global_at(const struct program *program, uint64_t address)
{
    for (uint32_t i = 0; address_arena(address) == ARENA_GLOBALS && i < program->global_count; i++)
        if (program->globals[i].address == address_base(address))
            return &program->globals[i];
    return NULL;
}

static struct expression name_global(const struct namer *namer, const struct global *global)
{
    if (global->is_model)
        return (struct expression){text_copy(LIBRARY_DATA), NULL};
    struct variable variable =
        debug_global(namer->program->debug, (uint32_t)(global - namer->program->globals));
    const char *name = global->name[0] == '.' ? "literal" : global->name;
    return (struct expression){text_copy(variable.name ? variable.name : name), variable.type};
}

static bool has_flexible_end(const struct type *type)
{
    if (type->kind != TYPE_STRUCT || type->members.count == 0)
        return false;
    const struct type *last = type->members.items[type->members.count - 1].type;
    return last->kind == TYPE_ARRAY && last->size <= last->element->size;
}

/* `array` receives the type of a block that holds several elements. */
static struct expression name_object(const struct namer *namer, uint64_t address, uint64_t time,
                                     struct type *array)
{
    const struct global *global = global_at(namer->program, address);
    if (global)
        return name_global(namer, global);
    uint32_t thread = record_thread_at(namer->record, address, time);
    if (thread != NO_THREAD)
        return (struct expression){text_copy(namer->threads.items[thread]), NULL};
    const struct lifetime *lifetime = record_lifetime(namer->record, address, time);
    if (!lifetime)
        return (struct expression){0};
    struct birth birth = namer->births[lifetime->index];
    const struct kin *kin = &namer->kins.items[birth.kin];
    struct expression object = {text_copy(kin->variable.name), kin->variable.type};
    if (kin->action != NO_ACTION) {
        if (kin->has_several_creators)
            text_append(&object.text, "@%s", namer->threads.items[lifetime->creator]);
        return object;
    }
    if (kin->line)
        text_append(&object.text, "@%" PRIu32, kin->line);
    if (kin->count > 1)
        text_append(&object.text, "#%" PRIu32, birth.ordinal);
    if (object.type && object.type->size && lifetime->size / object.type->size > 1 &&
        !has_flexible_end(object.type)) {
        *array = (struct type){.kind = TYPE_ARRAY, .size = lifetime->size, .element = object.type};
        object.type = array;
    }
    return object;
}

/* Stops at a part that starts at the address and has at most `enough` bytes. */
static struct expression name_part(const struct namer *namer, uint64_t address, uint64_t size,
                                   uint64_t enough, uint64_t time)
{
    struct type array;
    struct expression part = name_object(namer, address, time, &array);
    uint64_t offset = address_offset(address);
    while (part.type && (offset != 0 || part.type->size > enough || enough == 0)) {
        const struct type *inner = type_enter(part.type, &offset, size, &part.text);
        if (!inner)
            break;
        part.type = inner;
    }
    bool is_inside_opaque = part.type && part.type->kind == TYPE_OPAQUE;
    if (part.text && offset != 0 && !is_inside_opaque)
        text_append(&part.text, "+%" PRIu64, offset);
    if (part.type == &array || (offset != 0 && !is_inside_opaque))
        part.type = NULL;
    return part;
}

struct expression name_bytes(const struct namer *namer, uint64_t address, uint64_t size,
                             uint64_t time)
{
    return name_part(namer, address, size ? size : 1, 0, time);
}

struct expression name_pointee(const struct namer *namer, uint64_t address,
                               const struct type *pointee, uint64_t time)
{
    bool is_sized = pointee && pointee->size;
    return name_part(namer, address, is_sized ? pointee->size : 1,
                     is_sized ? pointee->size : UINT64_MAX, time);
}
