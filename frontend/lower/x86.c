#include "lower/x86.h"

/* One statement, with its places resolved. */
struct step {
    struct x86 *cpu;
    struct code *code;
    const struct statement *statement;
    unsigned bits;
    struct binding source, target;
};

static reg fail(struct x86 *cpu)
{
    cpu->has_failed = true;
    return code_constant(cpu->builder->code, 0);
}

reg x86_cell_value(struct x86 *cpu, const struct cell *cell)
{
    if (cell == &cpu->cells[RSP] || cell == &cpu->cells[RBP])
        return fail(cpu);
    return cell->value ? cell->value : code_constant(cpu->builder->code, UNINITIALISED_WORD);
}

static struct binding resolve(struct x86 *cpu, const struct place *place)
{
    if (place->kind == PLACE_IMMEDIATE)
        return (struct binding){0};
    struct binding found = place->kind == PLACE_OPERAND
                               ? cpu->operands[place->index]
                               : (struct binding){.cell = &cpu->cells[place->index]};
    found.size = place->size ? place->size : found.size;
    if (!place->is_base)
        return found;
    reg base = !found.cell           ? fail(cpu)
               : found.cell->pointer ? found.cell->pointer
                                     : x86_cell_value(cpu, found.cell);
    return (struct binding){.address =
                                emit_offset(cpu->builder->code, base, (uint64_t)place->number)};
}

static struct instruction access_of(const struct step *step, enum update update)
{
    bool is_pointer = step->cpu->only_moves_pointers;
    return (struct instruction){.flags = ACTION_ATOMIC | (is_pointer ? ACTION_POINTER : 0),
                                .imm = update};
}

static reg get(const struct step *step, const struct binding *place, unsigned bits)
{
    if (place->cell)
        return code_truncate(step->code, bits, x86_cell_value(step->cpu, place->cell));
    return emit_load(step->code, access_of(step, 0), place->address, bits).slots[0];
}

/* Writing 32 bits clears the rest of a register; writing fewer keeps it. */
static void put(const struct step *step, const struct binding *place, reg value)
{
    if (!place->cell) {
        emit_store(step->code, access_of(step, 0), place->address, step->bits,
                   (struct value[]){single(value)});
        return;
    }
    if (step->bits < 32) {
        reg rest = code_immediate(step->code, OP_AND, 64, x86_cell_value(step->cpu, place->cell),
                                  UINT64_MAX << step->bits);
        value = code_binary(step->code, OP_OR, 64, rest, value);
    }
    *place->cell = (struct cell){.value = value};
}

static reg source_value(const struct step *step)
{
    const struct statement *statement = step->statement;
    const struct place *place = &statement->source;
    if (place->kind == PLACE_IMMEDIATE)
        return code_constant(step->code, low_bits((uint64_t)place->number, step->bits));
    unsigned own_bits = 8 * step->source.size;
    if (place->kind == PLACE_OPERAND && step->source.cell && !statement->source_size && own_bits &&
        own_bits < step->bits && step->cpu->assembly->constraints[place->index].may_be_immediate)
        return code_sign_extend(step->code, own_bits, step->bits,
                                get(step, &step->source, own_bits));
    return get(step, &step->source,
               statement->source_size ? 8 * statement->source_size : step->bits);
}

static reg operate(const struct step *step, enum opcode opcode, reg a, reg b)
{
    return code_binary(step->code, opcode, step->bits, a, b);
}

static reg constant(const struct step *step, uint64_t value)
{
    return code_constant(step->code, low_bits(value, step->bits));
}

/* Flags that nothing reads are dead code, so they cost nothing. */
static void set_flags(const struct step *step, enum opcode opcode, reg a, reg b)
{
    struct x86 *cpu = step->cpu;
    reg result = operate(step, opcode, a, b);
    reg zero = constant(step, 0);
    cpu->zero = opcode == OP_SUB ? operate(step, OP_EQ, a, b) : operate(step, OP_EQ, result, zero);
    cpu->sign = operate(step, OP_SLT, result, zero);
    cpu->carry = cpu->overflow = zero;
    if (opcode == OP_ADD || opcode == OP_SUB) {
        cpu->carry =
            opcode == OP_ADD ? operate(step, OP_ULT, result, a) : operate(step, OP_ULT, a, b);
        reg has_fallen =
            opcode == OP_ADD ? operate(step, OP_SLT, result, a) : operate(step, OP_SLT, a, result);
        cpu->overflow =
            code_binary(step->code, OP_XOR, 1, has_fallen, operate(step, OP_SLT, b, zero));
    }
}

/* Applies the operation to the target, and returns what that held. Without a lock, another thread
 * can come between the read and the write. */
static reg modify(const struct step *step, enum opcode opcode, reg value)
{
    static const uint8_t updates[] = {[OP_ADD] = UPDATE_ADD,
                                      [OP_SUB] = UPDATE_SUB,
                                      [OP_AND] = UPDATE_AND,
                                      [OP_OR] = UPDATE_OR,
                                      [OP_XOR] = UPDATE_XOR};
    if (step->statement->is_locked)
        return emit_update(step->code, access_of(step, updates[opcode]), step->target.address,
                           step->bits, (struct value[]){single(value)})
            .slots[0];
    reg old = get(step, &step->target, step->bits);
    put(step, &step->target, operate(step, opcode, old, value));
    return old;
}

static reg calculate(const struct step *step, enum opcode opcode, reg value)
{
    reg old = modify(step, opcode, value);
    set_flags(step, opcode, old, value);
    return old;
}

static void count(const struct step *step, enum opcode opcode)
{
    reg carry = step->cpu->carry;
    calculate(step, opcode, constant(step, 1));
    step->cpu->carry = carry;
}

static void negate(const struct step *step)
{
    if (step->statement->is_locked)
        emit_primitive(step->code, OP_ATOMIC_BEGIN, NULL, 0);
    reg old = get(step, &step->target, step->bits);
    put(step, &step->target, operate(step, OP_SUB, constant(step, 0), old));
    if (step->statement->is_locked)
        emit_primitive(step->code, OP_ATOMIC_END, NULL, 0);
    set_flags(step, OP_SUB, constant(step, 0), old);
}

static void subtract_with_borrow(const struct step *step)
{
    struct x86 *cpu = step->cpu;
    modify(step, OP_SUB, operate(step, OP_ADD, source_value(step), x86_condition(cpu, IF_BELOW)));
    cpu->zero = cpu->carry = cpu->sign = cpu->overflow = 0;
}

static void exchange(const struct step *step)
{
    const struct binding *held = step->source.cell ? &step->source : &step->target;
    const struct binding *other = step->source.cell ? &step->target : &step->source;
    if (!held->cell || step->statement->source.kind == PLACE_IMMEDIATE) {
        fail(step->cpu);
        return;
    }
    struct value value = single(get(step, held, step->bits));
    reg old = other->cell ? get(step, other, step->bits)
                          : emit_update(step->code, access_of(step, UPDATE_EXCHANGE),
                                        other->address, step->bits, &value)
                                .slots[0];
    if (other->cell)
        put(step, other, value.slots[0]);
    put(step, held, old);
}

/* Returns the old value, followed by whether it was the expected one. */
static struct value compare_and_swap(const struct step *step, unsigned bits,
                                     const struct value *expected, const struct value *desired)
{
    struct code *code = step->code;
    reg address = step->target.cell ? fail(step->cpu) : step->target.address;
    if (step->statement->is_locked)
        return emit_cas(code, access_of(step, 0), address, bits, expected, desired);
    struct value old = emit_load(code, access_of(step, 0), address, bits);
    struct value matches = emit_integer(code, OP_EQ, bits, &old, expected);
    struct value stored = emit_select(code, matches.slots[0], desired, &old);
    emit_store(code, access_of(step, 0), address, bits, &stored);
    append_slots(&old, &matches);
    return old;
}

static void compare_and_exchange(const struct step *step)
{
    struct binding accumulator = {.cell = &step->cpu->cells[RAX]};
    struct value expected = single(get(step, &accumulator, step->bits));
    struct value desired = single(source_value(step));
    struct value outcome = compare_and_swap(step, step->bits, &expected, &desired);
    put(step, &accumulator, outcome.slots[0]);
    set_flags(step, OP_SUB, expected.slots[0], outcome.slots[0]);
    step->cpu->zero = outcome.slots[1];
}

static struct value join(const struct step *step, enum x86_register low, enum x86_register high)
{
    struct value pair = repeated(step->code, 0, 2 * step->bits);
    for (unsigned i = 0; i < 2; i++) {
        struct binding half = {.cell = &step->cpu->cells[i ? high : low]};
        put_bits(step->code, &pair, i * step->bits, step->bits,
                 (struct value[]){single(get(step, &half, step->bits))});
    }
    return pair;
}

static void compare_and_exchange_pair(const struct step *step)
{
    struct value expected = join(step, RAX, RDX);
    struct value desired = join(step, RBX, RCX);
    struct value outcome = compare_and_swap(step, 2 * step->bits, &expected, &desired);
    for (unsigned i = 0; i < 2; i++)
        put(step, &(struct binding){.cell = &step->cpu->cells[i ? RDX : RAX]},
            get_bits(step->code, &outcome, i * step->bits, step->bits).slots[0]);
    step->cpu->zero = outcome.slots[outcome.count - 1];
}

/* A bit number in a register may reach beyond the word in memory that the operand names. */
static void test_bit(struct step *step)
{
    enum mnemonic mnemonic = step->statement->mnemonic;
    reg number = source_value(step);
    if (!step->target.cell && step->statement->source.kind != PLACE_IMMEDIATE) {
        reg words =
            operate(step, OP_ASHR, number, constant(step, (uint64_t)__builtin_ctz(step->bits)));
        struct instruction index = {.opcode = OP_INDEX, .width = step->bits, .imm = step->bits / 8};
        step->target.address = code_operate(step->code, index, step->target.address, words, 0);
    }
    reg mask = operate(step, OP_SHL, constant(step, 1),
                       operate(step, OP_AND, number, constant(step, step->bits - 1)));
    reg old = mnemonic == X86_BT ? get(step, &step->target, step->bits)
              : mnemonic == X86_BTR
                  ? modify(step, OP_AND, operate(step, OP_XOR, mask, constant(step, UINT64_MAX)))
                  : modify(step, mnemonic == X86_BTS ? OP_OR : OP_XOR, mask);
    step->cpu->carry = operate(step, OP_NE, operate(step, OP_AND, old, mask), constant(step, 0));
    step->cpu->sign = step->cpu->overflow = 0;
}

static reg known(struct x86 *cpu, reg flag)
{
    return flag ? flag : fail(cpu);
}

static reg plain_condition(struct x86 *cpu, enum condition condition)
{
    struct code *code = cpu->builder->code;
    switch (condition) {
    case IF_OVERFLOW:
        return known(cpu, cpu->overflow);
    case IF_BELOW:
        return known(cpu, cpu->carry);
    case IF_EQUAL:
        return known(cpu, cpu->zero);
    case IF_SIGN:
        return known(cpu, cpu->sign);
    case IF_LESS:
        return code_binary(code, OP_XOR, 1, known(cpu, cpu->sign), known(cpu, cpu->overflow));
    default:
        return code_binary(
            code, OP_OR, 1, known(cpu, cpu->zero),
            plain_condition(cpu, condition == IF_LESS_OR_EQUAL ? IF_LESS : IF_BELOW));
    }
}

reg x86_condition(struct x86 *cpu, unsigned condition)
{
    return code_immediate(cpu->builder->code, OP_XOR, 1, plain_condition(cpu, condition & ~1U),
                          condition & 1);
}

static void run_arithmetic(const struct step *step)
{
    static const uint8_t opcodes[] = {
        [X86_ADD] = OP_ADD, [X86_SUB] = OP_SUB,  [X86_AND] = OP_AND, [X86_OR] = OP_OR,
        [X86_XOR] = OP_XOR, [X86_XADD] = OP_ADD, [X86_CMP] = OP_SUB, [X86_TEST] = OP_AND,
    };
    enum mnemonic mnemonic = step->statement->mnemonic;
    reg value = source_value(step);
    if (mnemonic == X86_CMP || mnemonic == X86_TEST) {
        set_flags(step, opcodes[mnemonic], get(step, &step->target, step->bits), value);
        return;
    }
    reg old = calculate(step, opcodes[mnemonic], value);
    if (mnemonic == X86_XADD && !step->source.cell)
        fail(step->cpu);
    else if (mnemonic == X86_XADD && step->source.cell != step->target.cell)
        put(step, &step->source, old);
}

static void run_step(struct step *step)
{
    enum mnemonic mnemonic = step->statement->mnemonic;
    if (mnemonic == X86_SET)
        put(step, &step->target, x86_condition(step->cpu, step->statement->condition));
    else if (mnemonic == X86_MOV)
        put(step, &step->target, source_value(step));
    else if (mnemonic == X86_XCHG)
        exchange(step);
    else if (mnemonic == X86_CMPXCHG)
        compare_and_exchange(step);
    else if (mnemonic == X86_CMPXCHG_PAIR)
        compare_and_exchange_pair(step);
    else if (mnemonic == X86_SBB)
        subtract_with_borrow(step);
    else if (mnemonic == X86_INC || mnemonic == X86_DEC)
        count(step, mnemonic == X86_INC ? OP_ADD : OP_SUB);
    else if (mnemonic == X86_NOT)
        modify(step, OP_XOR, constant(step, UINT64_MAX));
    else if (mnemonic == X86_NEG)
        negate(step);
    else if (mnemonic >= X86_BT)
        test_bit(step);
    else
        run_arithmetic(step);
}

void x86_run(struct x86 *cpu, const struct statement *statement)
{
    if (statement->mnemonic == X86_TRAP) {
        builder_stop(cpu->builder, OP_TRAP, format_text("reached the instruction ud2"));
        return;
    }
    struct step step = {.cpu = cpu, .code = cpu->builder->code, .statement = statement};
    step.source = resolve(cpu, &statement->source);
    step.target = resolve(cpu, &statement->target);
    /* Without a suffix, a register gives the size. */
    unsigned size = statement->size    ? statement->size
                    : step.target.cell ? step.target.size
                    : step.source.cell ? step.source.size
                                       : 0;
    step.bits = 8 * size;
    bool locks_register =
        statement->is_locked && step.target.cell && statement->mnemonic != X86_XCHG;
    if (!size || size > 8 || (size & (size - 1)) || locks_register)
        fail(cpu);
    else
        run_step(&step);
}
