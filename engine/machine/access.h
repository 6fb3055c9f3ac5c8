/* Loads, stores, read-modify-writes and compare-and-swaps, once their address is known good. */
#ifndef LLSTR_ACCESS_H
#define LLSTR_ACCESS_H

#include "machine/state.h"

static inline uint64_t access_address(const struct action *action, const uint64_t *slots)
{
    bool has_offset = action->opcode == OP_LOAD || action->opcode == OP_STORE;
    return slots[action->a] + (has_offset ? (uint64_t)action->imm : 0);
}

/* Does an UPDATE or a CAS on registers alone: `value`, of two words, goes from what the location
 * holds to what it will hold. Returns whether it is written. */
bool access_modify(const struct action *action, uint64_t *slots, bool fails, uint64_t *value);

/* Does any of the four. `fails` makes a CAS fail. Returns whether the location was written. */
bool access_run(struct machine *machine, const struct action *action, uint64_t *slots,
                struct object *object, uint64_t address, bool fails);

#endif
