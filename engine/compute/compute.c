#include "compute/parts.h"

#include <string.h>

const char *compute(const struct action *action, uint64_t *slots)
{
    struct operands in = {
        computation_kind(action->imm),
        computation_bits(action->imm),
        computation_other(action->imm),
        slots + action->a,
        slots + action->b,
        slots + action->c,
    };
    uint64_t result[MAX_VALUE_SLOTS];
    result[0] = result[1] = 0;
    if (in.bits > 128 || in.kind == COMPUTE_TO_SIGNED || in.kind == COMPUTE_TO_UNSIGNED)
        memset(result, 0, sizeof result);
    const char *fault = NULL;
    unsigned bits = in.kind < COMPUTE_FADD    ? compute_integer(&in, result, &fault)
                    : in.kind < COMPUTE_MATHS ? compute_float(&in, result)
                                              : compute_maths(&in, result);
    integer_trim(result, bits);
    for (unsigned i = 0; i < slots_for_bits(bits); i++)
        slots[action->dst + i] = result[i];
    return fault;
}
