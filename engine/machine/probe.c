/* Recognises awaits: would a thread that reads this value come back to where it is, unchanged? The
 * probe runs a scratch copy of the thread, and gives up at any other use of memory. */
#include "machine/access.h"
#include "machine/interpret.h"
#include "machine/thread.h"

#include <string.h>

bool machine_spins(struct machine *machine, chunk_t locals, uint64_t value)
{
    struct thread *probe = &machine->probe;
    probe->chunk = locals;
    probe->now = (struct thread_summary){0};
    thread_decode(machine, probe);
    probe->is_dirty = true;

    const struct action *action = current_action(machine, probe);
    uint64_t after[2] = {value, 0};
    bool has_two_outcomes = false;
    if (action->opcode == OP_LOAD)
        top_slots(probe)[action->dst] = value;
    else if (access_modify(action, top_slots(probe), false, after))
        has_two_outcomes = action->flags & ACTION_WEAK;
    if (after[0] != value || has_two_outcomes)
        return false;
    top_frame(probe)->action++;

    unsigned flags = machine->step.flags;
    bool was_watchful = machine->is_watchful;
    machine->is_probing = machine->is_watchful = true;
    interpret(machine, probe);
    machine->is_probing = false;
    machine->is_watchful = was_watchful;
    machine->step.flags = flags;
    if (probe->now.status != THREAD_READY || current_action(machine, probe) != action)
        return false;

    size_t old_count = 0;
    size_t new_count = 0;
    const uint64_t *old_words = store_words(machine->store, locals, &old_count);
    const uint64_t *new_words = thread_words(machine, probe, &new_count);
    return old_count == new_count && !memcmp(old_words, new_words, old_count * sizeof *old_words);
}
