/* A statement of inline assembly: from the call's arguments to its operands, and back. */
#include "lower/x86.h"
#include "versions.h"

#include <stdlib.h>

enum { MAX_QUOTED = 300 };

/* What the call has for one constraint. */
struct link {
    LLVMValueRef argument; /* NULL for an output that the call returns */
    LLVMTypeRef type;      /* of the operand itself, even if the argument is its address */
};

static LLVMTypeRef pointee_type(LLVMValueRef call, unsigned argument)
{
    LLVMAttributeRef type = LLVMGetCallSiteEnumAttribute(
        call, argument + 1, LLVMGetEnumAttributeKindForName("elementtype", strlen("elementtype")));
    return type ? LLVMGetTypeAttributeValue(type) : NULL;
}

/* LLVM's verifier has checked that the call has what the constraints ask for. */
static bool link_operands(LLVMValueRef call, const struct assembly *assembly, struct link *links)
{
    LLVMTypeRef returned = LLVMTypeOf(call);
    unsigned arguments = 0;
    unsigned results = 0;
    for (size_t i = 0; i < assembly->constraint_count; i++) {
        const struct constraint *constraint = &assembly->constraints[i];
        if (constraint->is_output && !constraint->is_indirect) {
            links[i] = (struct link){NULL, is_aggregate(returned) ? member_type(returned, results++)
                                                                  : returned};
        } else {
            LLVMValueRef argument = LLVMGetOperand(call, arguments);
            links[i] =
                (struct link){argument, constraint->is_indirect ? pointee_type(call, arguments)
                                                                : LLVMTypeOf(argument)};
            arguments++;
        }
        if (constraint->kind != CONSTRAINT_MEMORY &&
            (!links[i].type || !type_bits(links[i].type) || type_bits(links[i].type) > 64))
            return false;
    }
    return true;
}

static bool only_moves_pointers(const struct assembly *assembly, const struct link *links)
{
    for (size_t i = 0; i < assembly->statement_count; i++) {
        const struct statement *statement = &assembly->statements[i];
        bool is_whole = (!statement->size || statement->size == 8) && !statement->source_size &&
                        (!statement->source.size || statement->source.size == 8) &&
                        (!statement->target.size || statement->target.size == 8);
        if (statement->mnemonic != X86_SET && (statement->mnemonic > X86_CMPXCHG_PAIR || !is_whole))
            return false;
    }
    for (size_t i = 0; i < assembly->constraint_count; i++) {
        const struct constraint *constraint = &assembly->constraints[i];
        if (constraint->is_output && constraint->kind <= CONSTRAINT_REGISTER &&
            type_bits(links[i].type) > 8 && !has_kind(links[i].type, LLVMPointerTypeKind))
            return false;
    }
    return true;
}

static void set_input(struct x86 *cpu, const struct link *link, struct binding *operand)
{
    struct code *code = cpu->builder->code;
    reg value =
        operand->address
            ? emit_load(code, (struct instruction){0}, operand->address, 8 * operand->size).slots[0]
            : value_of(cpu->builder, link->argument).slots[0];
    *operand->cell = (struct cell){.value = value};
    if (has_kind(link->type, LLVMPointerTypeKind) && !cpu->only_moves_pointers)
        *operand->cell = (struct cell){code_expose(code, value), value};
}

static struct cell *cell_of(struct x86 *cpu, size_t index)
{
    const struct constraint *constraint = &cpu->assembly->constraints[index];
    if (constraint->kind == CONSTRAINT_TIED)
        return cell_of(cpu, constraint->index);
    return &cpu->cells[constraint->kind == CONSTRAINT_REGISTER ? constraint->index
                                                               : REGISTER_COUNT + index];
}

static void bind_operand(struct x86 *cpu, size_t index, const struct link *link)
{
    const struct constraint *constraint = &cpu->assembly->constraints[index];
    struct binding *operand = &cpu->operands[index];
    if (constraint->is_indirect)
        operand->address = value_of(cpu->builder, link->argument).slots[0];
    if (constraint->kind == CONSTRAINT_MEMORY)
        return;
    operand->size = (type_bits(link->type) + 7) / 8;
    operand->cell = cell_of(cpu, index);
    if (!constraint->is_output)
        set_input(cpu, link, operand);
}

static struct value take_outputs(struct x86 *cpu, const struct link *links)
{
    struct code *code = cpu->builder->code;
    struct value returned = NO_VALUE;
    for (size_t i = 0; i < cpu->assembly->constraint_count; i++) {
        const struct constraint *constraint = &cpu->assembly->constraints[i];
        if (!constraint->is_output || constraint->kind == CONSTRAINT_MEMORY)
            continue;
        unsigned bits = type_bits(links[i].type);
        struct value value =
            single(constraint->kind == CONSTRAINT_FLAG
                       ? x86_condition(cpu, constraint->index)
                       : code_truncate(code, bits, x86_cell_value(cpu, cpu->operands[i].cell)));
        if (constraint->is_indirect)
            emit_store(code, (struct instruction){0}, cpu->operands[i].address, bits, &value);
        else
            append_slots(&returned, &value);
    }
    return returned;
}

static bool run_assembly(struct builder *builder, LLVMValueRef call,
                         const struct assembly *assembly, struct value *result)
{
    struct link links[MAX_CONSTRAINTS] = {0};
    if (!link_operands(call, assembly, links))
        return false;
    struct x86 cpu = {.builder = builder, .assembly = assembly};
    cpu.only_moves_pointers = only_moves_pointers(assembly, links);
    for (size_t i = 0; i < assembly->constraint_count; i++)
        bind_operand(&cpu, i, &links[i]);
    for (size_t i = 0; i < assembly->statement_count; i++)
        x86_run(&cpu, &assembly->statements[i]);
    *result = take_outputs(&cpu, links);
    return !cpu.has_failed;
}

/* The template on one line, and nearly as the source has it. */
static char *complaint_about(const char *text)
{
    char quoted[MAX_QUOTED + 1] = {0};
    size_t length = 0;
    for (; *text && length < MAX_QUOTED; text++) {
        bool is_operand = *text == '$' && text[1] != '$';
        text += *text == '$' && text[1] == '$';
        quoted[length++] = (char)(is_operand      ? '%'
                                  : *text == '\n' ? ';'
                                  : *text == '\t' ? ' '
                                                  : *text);
    }
    return format_text("the inline assembly \"%s%s\" is not supported", quoted, *text ? "..." : "");
}

struct value lower_assembly(struct builder *builder, LLVMValueRef call)
{
    struct code *code = builder->code;
    char *text = NULL;
    char *constraints = NULL;
    bool is_att = llvm_assembly_texts(LLVMGetCalledValue(call), &text, &constraints);
    uint32_t block = code->current;
    size_t start = code->blocks.items[block].body.count;
    struct assembly assembly;
    struct value result;
    if (!assembly_parse(text, constraints, &assembly) || (!is_att && assembly.statement_count) ||
        !run_assembly(builder, call, &assembly, &result)) {
        /* None of it runs, if not all of it can. */
        code->current = block;
        code->blocks.items[block].body.count = start;
        builder_stop(builder, OP_MISSING, complaint_about(text));
        result = filled(code, LLVMTypeOf(call), 0);
    }
    free(text);
    free(constraints);
    return result;
}
