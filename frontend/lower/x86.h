/* Lowers statements of assembly by running them on registers of the code. */
#ifndef LLSTR_X86_H
#define LLSTR_X86_H

#include "assembly/assembly.h"
#include "lower/lower.h"

/* A register of the processor. */
struct cell {
    reg value;   /* 0 if nothing has set it */
    reg pointer; /* the same, but not exposed, if it is as the caller passed it; else 0 */
};

struct binding {
    struct cell *cell; /* NULL for an operand in memory */
    reg address;
    unsigned size; /* of its type, in bytes */
};

struct x86 {
    struct builder *builder;
    const struct assembly *assembly;
    struct cell cells[REGISTER_COUNT + MAX_CONSTRAINTS];
    struct binding operands[MAX_CONSTRAINTS];
    reg zero, carry, sign, overflow; /* 0 while unknown */
    bool only_moves_pointers;        /* nothing that it reads can end as a number */
    bool has_failed;
};

void x86_run(struct x86 *cpu, const struct statement *statement);
reg x86_condition(struct x86 *cpu, unsigned condition);
reg x86_cell_value(struct x86 *cpu, const struct cell *cell);

#endif
