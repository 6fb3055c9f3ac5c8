#include "check.h"

static bool is_size(unsigned size)
{
    return size <= 8 && !(size & (size - 1));
}

static bool is_place(const struct assembly *assembly, const struct place *place)
{
    size_t limit = place->kind == PLACE_OPERAND ? assembly->constraint_count : REGISTER_COUNT;
    return place->index < limit && is_size(place->size);
}

static bool is_condition(unsigned condition)
{
    return condition <= IF_SIGN + 1 || (condition >= IF_LESS && condition <= IF_LESS_OR_EQUAL + 1);
}

static bool is_statement(const struct assembly *assembly, const struct statement *statement)
{
    return statement->mnemonic <= X86_BTC && is_size(statement->size) &&
           is_size(statement->source_size) && is_condition(statement->condition) &&
           is_place(assembly, &statement->source) && is_place(assembly, &statement->target) &&
           (statement->mnemonic == X86_TRAP || statement->target.kind != PLACE_IMMEDIATE);
}

static bool is_constraint(const struct assembly *assembly, size_t index)
{
    const struct constraint *constraint = &assembly->constraints[index];
    switch (constraint->kind) {
    case CONSTRAINT_REGISTER:
        return constraint->index < REGISTER_COUNT;
    case CONSTRAINT_TIED:
        return constraint->index < index &&
               assembly->constraints[constraint->index].kind <= CONSTRAINT_REGISTER;
    case CONSTRAINT_MEMORY:
        return constraint->is_indirect;
    case CONSTRAINT_FLAG:
        return constraint->is_output && is_condition(constraint->index);
    default:
        return true;
    }
}

bool is_well_formed(const struct assembly *assembly)
{
    bool holds = assembly->statement_count <= MAX_STATEMENTS &&
                 assembly->constraint_count <= MAX_CONSTRAINTS;
    for (size_t i = 0; holds && i < assembly->statement_count; i++)
        holds = is_statement(assembly, &assembly->statements[i]);
    for (size_t i = 0; holds && i < assembly->constraint_count; i++)
        holds = is_constraint(assembly, i);
    return holds;
}
