#include "machine/access.h"

#include "machine/memory.h"

__extension__ typedef unsigned __int128 wide_t;

static wide_t widen(const uint64_t *words, unsigned size)
{
    return size > 8 ? (wide_t)words[1] << 64 | words[0] : low_bits(words[0], 8 * size);
}

static wide_t add_floats(wide_t old, wide_t operand, unsigned size, bool subtracts)
{
    union {
        wide_t bits;
        float single;
        double twice;
        long double extended;
    } left = {old}, right = {operand};
    if (size == sizeof(float))
        left.single += subtracts ? -right.single : right.single;
    else if (size == sizeof(double))
        left.twice += subtracts ? -right.twice : right.twice;
    else
        left.extended += subtracts ? -right.extended : right.extended;
    return size > 8 ? left.bits << 48 >> 48 : left.bits;
}

static wide_t updated(enum update update, wide_t old, wide_t operand, unsigned size)
{
    wide_t sign = (wide_t)1 << (8 * size - 1) % 128;
    switch (update) {
    case UPDATE_EXCHANGE:
        return operand;
    case UPDATE_ADD:
        return old + operand;
    case UPDATE_SUB:
        return old - operand;
    case UPDATE_AND:
        return old & operand;
    case UPDATE_NAND:
        return ~(old & operand);
    case UPDATE_OR:
        return old | operand;
    case UPDATE_XOR:
        return old ^ operand;
    case UPDATE_MAX:
        return (old ^ sign) > (operand ^ sign) ? old : operand;
    case UPDATE_MIN:
        return (old ^ sign) < (operand ^ sign) ? old : operand;
    case UPDATE_UMAX:
        return old > operand ? old : operand;
    case UPDATE_UMIN:
        return old < operand ? old : operand;
    default:
        return add_floats(old, operand, size, update == UPDATE_FSUB);
    }
}

bool access_modify(const struct action *action, uint64_t *slots, bool fails, uint64_t *value)
{
    unsigned size = action->width;
    wide_t old = widen(value, size);
    wide_t operand = widen(slots + action->b, size);
    bool writes = action->opcode == OP_UPDATE || (!fails && old == operand);
    wide_t fresh = old;
    if (action->opcode == OP_UPDATE)
        fresh = updated((enum update)action->imm, old, operand, size);
    else if (writes)
        fresh = widen(slots + action->c, size);

    uint64_t *result = slots + action->dst;
    *result++ = (uint64_t)old;
    if (size > 8)
        *result++ = (uint64_t)(old >> 64);
    if (action->opcode == OP_CAS)
        *result = writes;
    value[0] = size < 8 ? low_bits((uint64_t)fresh, 8 * size) : (uint64_t)fresh;
    value[1] = (uint64_t)(fresh >> 64);
    return writes;
}

bool access_run(struct machine *machine, const struct action *action, uint64_t *slots,
                struct object *object, uint64_t address, bool fails)
{
    if (action->opcode == OP_LOAD) {
        memory_read(object, address, action->width, slots + action->dst);
        return false;
    }
    uint64_t value[2] = {0};
    const uint64_t *written = slots + action->b;
    if (action->opcode != OP_STORE) {
        memory_read(object, address, action->width, value);
        if (!access_modify(action, slots, fails, value))
            return false;
        written = value;
    }
    if (memory_write(machine, object, address, action->width, written) && !object->is_private)
        machine->step.flags |= STEP_CHANGED;
    return true;
}
