/* The listing of --dump-actions. */
#include "computations.h"
#include "frontend.h"

#include <inttypes.h>

struct listing {
    const struct program *program;
    const struct function *function;
    FILE *out;
};

/* Names and texts are the user's, and must not drive the terminal. */
static void put_text(FILE *out, const char *text)
{
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        fprintf(out, *at < ' ' || *at > '~' ? "\\x%02x" : "%c", *at);
}

static const char *name_at(const struct program *program, uint64_t base)
{
    if (address_slot(base) < program->function_count &&
        function_address(address_slot(base)) == base)
        return program->functions[address_slot(base)].name;
    for (uint32_t i = 0; address_arena(base) == ARENA_GLOBALS && i < program->global_count; i++)
        if (program->globals[i].address == base)
            return program->globals[i].name;
    return NULL;
}

static void put_slot(const struct listing *listing, uint32_t slot)
{
    if (slot >= listing->function->constant_count) {
        fprintf(listing->out, "r%" PRIu32, slot);
        return;
    }
    uint64_t value = listing->function->constants[slot];
    const char *name = name_at(listing->program, address_base(value));
    if (!name) {
        fprintf(listing->out, value > UINT16_MAX ? "%#" PRIx64 : "%" PRIu64, value);
        return;
    }
    fputc('&', listing->out);
    put_text(listing->out, name);
    if (address_offset(value))
        fprintf(listing->out, "+%" PRIu32, address_offset(value));
}

static void put_slots(const struct listing *listing, const uint32_t *slots, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        fputs(i ? ", " : "", listing->out);
        put_slot(listing, slots[i]);
    }
}

static void put_cases(const struct listing *listing, const struct action *action)
{
    for (const struct switch_case *at = listing->program->cases + action->imm;
         at < listing->program->cases + action->imm + action->b; at++)
        fprintf(listing->out, "%" PRIu64 ": @%" PRIu32 ", ", at->value, at->target);
}

static void put_computation(FILE *out, int64_t imm)
{
#define COMPUTATION_NAME(name, text) text,
    static const char *const names[] = {COMPUTATIONS(COMPUTATION_NAME)};
#undef COMPUTATION_NAME
    bool is_maths = computation_kind(imm) == COMPUTE_MATHS;
    fprintf(out, "%s.%u",
            is_maths ? maths_function(computation_other(imm))->name : names[computation_kind(imm)],
            computation_bits(imm));
    if (!is_maths && computation_other(imm))
        fprintf(out, ".%u", computation_other(imm));
}

/* In a form, %a, %b, %c and %d are slots; %B, %C and %D are those fields as numbers, and %i is imm.
 * %o is imm as an offset; %t, %l, %s, %u, %g and %f are what it names. */
static const char *form_of(const struct action *action)
{
    static const char *const forms[OPCODE_COUNT] = {
        [OP_MOVE] = "%d = %a",
        [OP_TRUNC] = "%d = %a",
        [OP_EXPOSE] = "%d = %a",
        [OP_SEXT] = "%d = %a of %i bits",
        [OP_SELECT] = "%d = %a ? %b : %c",
        [OP_INDEX] = "%d = %a + %i * %b",
        [OP_COMPUTE] = "%d = %f %a%+",
        [OP_JUMP] = "@%i",
        [OP_LOOP] = "@%i",
        [OP_BRANCH] = "%a ? @%D : @%C",
        [OP_IF_EQ] = "%a, %b ? @%D : @%C",
        [OP_IF_ULT] = "%a, %b ? @%D : @%C",
        [OP_IF_SLT] = "%a, %b ? @%D : @%C",
        [OP_SWITCH] = "%a {%selse @%C}",
        [OP_CALL] = "%d = %a(%l)",
        [OP_RETURN] = "%a",
        [OP_MARK] = "%d = @%i",
        [OP_LANDING] = "%d",
        [OP_TRAP] = "%t",
        [OP_MISSING] = "%t",
        [OP_LOAD] = "%d = [%a%o]",
        [OP_STORE] = "[%a%o] = %b",
        [OP_UPDATE] = "%d = [%a] %u %b",
        [OP_CAS] = "%d = [%a] from %b to %c",
        [OP_ALLOCA] = "%d = %a bytes",
        [OP_RELEASE] = "%a",
        [OP_STACK_SAVE] = "%d",
        [OP_STACK_RESTORE] = "%a",
        [OP_THREAD_LOCAL] = "%d = %g",
    };
    if (action->opcode == OP_CALL && !action->c)
        return "%a(%l)";
    if (action->opcode == OP_RETURN && !action->b)
        return "";
    if (forms[action->opcode])
        return forms[action->opcode];
    return action->opcode < OP_EXPOSE ? "%d = %a, %b"
           : action->a || action->b   ? "%d = (%a%+)"
                                      : "%d";
}

static void put_field(const struct listing *listing, const struct action *action, char letter)
{
    static const char *const updates[] = {"exchange", "add", "sub",  "and",  "nand", "or",  "xor",
                                          "max",      "min", "umax", "umin", "fadd", "fsub"};
    const struct program *program = listing->program;
    const uint32_t fields[] = {action->a, action->b, action->c, action->dst};
    FILE *out = listing->out;
    if (letter >= 'a' && letter <= 'd')
        put_slot(listing, fields[letter - 'a']);
    else if (letter >= 'A' && letter <= 'D')
        fprintf(out, "%" PRIu32, fields[letter - 'A']);
    else if (letter == 'i' || (letter == 'o' && action->imm))
        fprintf(out, letter == 'i' ? "%" PRId64 : "%+" PRId64, action->imm);
    else if (letter == 't' || letter == 'g')
        put_text(out,
                 letter == 't' ? program->texts[action->imm] : program->globals[action->imm].name);
    else if (letter == 'l')
        put_slots(listing, program->lists + action->imm, action->b);
    else if (letter == 's')
        put_cases(listing, action);
    else if (letter == 'u')
        fputs(updates[action->imm], out);
    else if (letter == 'f')
        put_computation(out, action->imm);
}

/* %+ is b and c, as far as they are set; an unused field cannot be told from slot 0. */
static void put_operands(const struct listing *listing, const struct action *action,
                         const char *form)
{
    for (; *form; form++) {
        if (*form != '%')
            fputc(*form, listing->out);
        else if (*++form == '+')
            put_operands(listing, action, action->c ? ", %b, %c" : action->b ? ", %b" : "");
        else
            put_field(listing, action, *form);
    }
}

static void put_action(const struct listing *listing, uint32_t index)
{
#define OPCODE_NAME(name, text, mover) text,
    static const char *const names[] = {OPCODES(OPCODE_NAME)};
#undef OPCODE_NAME
    static const char *const movers[] = {"both", "left", "right", "dynamic"};
    static const char *const flags[] = {"atomic", "volatile", "pointer",  "weak",
                                        "unused", "endless",  "unescaped"};
    const struct program *program = listing->program;
    const struct action *action = &program->actions[index];
    FILE *out = listing->out;
    fprintf(out, "%6" PRIu32 "  %-7s  %s", index, movers[action->mover], names[action->opcode]);
    if (action->width && action->opcode != OP_MOVE && action->opcode != OP_BRANCH)
        fprintf(out, ".%u", action->width);
    fputc(' ', out);
    put_operands(listing, action, form_of(action));
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (action->flags >> i & 1)
            fprintf(out, " %s", flags[i]);
    fputs("  ; ", out);
    put_text(out, program->files[program->positions[index].file]);
    fprintf(out, ":%" PRIu32, program->positions[index].line);
    const uint32_t *live = program->lists + action->live;
    fputs(*live ? ", live " : "", out);
    put_slots(listing, live + 1, *live);
    fputc('\n', out);
}

static void put_function(const struct listing *listing)
{
    const struct function *function = listing->function;
    fputs(function->is_model ? "model " : "function ", listing->out);
    put_text(listing->out, function->name);
    fputc('(', listing->out);
    for (uint32_t i = 0; i < function->parameter_count; i++)
        fprintf(listing->out, "%sr%" PRIu32, i ? ", " : "", function->constant_count + i);
    fputs(")\n", listing->out);
    for (uint32_t i = function->entry; i < function->end; i++)
        put_action(listing, i);
    fputc('\n', listing->out);
}

void program_dump(const struct program *program, FILE *out)
{
    for (int models = 0; models <= 1; models++)
        for (uint32_t i = 0; i < program->function_count; i++)
            if (program->functions[i].is_model == models)
                put_function(&(struct listing){program, &program->functions[i], out});
}
