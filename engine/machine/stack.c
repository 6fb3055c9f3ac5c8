#include "machine/stack.h"

#include "machine/fault.h"
#include "machine/local.h"
#include "machine/memory.h"
#include "machine/thread.h"

enum { TOKEN_ACTION_BITS = 31, TOKEN_STACK_BITS = 17, TOKEN_DEPTH_SHIFT = 48, LOCAL_SHIFT = 47 };

static void remove_address(uint64_t *items, size_t *count, uint64_t address)
{
    for (size_t at = *count; at--;)
        if ((items[at] & ADDRESS_MASK) == address) {
            memmove(items + at, items + at + 1, (--*count - at) * sizeof *items);
            return;
        }
}

void stack_forget(struct thread *thread, uint64_t address)
{
    remove_address(thread->stack.items, &thread->stack.count, address);
    remove_address(thread->locals.items, &thread->locals.count, address);
}

static bool release(struct machine *machine, struct thread *thread, uint64_t entry)
{
    uint64_t address = entry & ADDRESS_MASK;
    if (machine->is_probing)
        return false;
    if (!memory_slot(machine, address)->is_private) {
        thread->releasing = address;
        return false;
    }
    memory_release(machine, thread, address, entry & STACK_UNESCAPED ? LIFE_EMPTY : LIFE_DEAD);
    stack_forget(thread, address);
    return true;
}

bool stack_unwind(struct machine *machine, struct thread *thread, size_t count)
{
    while (thread->stack.count > count)
        if (!release(machine, thread, thread->stack.items[thread->stack.count - 1]))
            return false;
    return true;
}

bool stack_release(struct machine *machine, struct thread *thread, uint64_t address)
{
    for (size_t at = thread->stack.count; at-- > top_frame(thread)->mark;)
        if ((thread->stack.items[at] & ADDRESS_MASK) == address)
            return release(machine, thread, thread->stack.items[at]);
    return true;
}

uint64_t stack_allocate(struct machine *machine, struct thread *thread, const struct action *action,
                        uint64_t size)
{
    if (thread->stack.count == MAX_STACK_OBJECTS) {
        fault_raise(machine, thread, FINDING_LIMIT, CAUSE_STATED, 0,
                    "a thread has more than %d objects on its stack", MAX_STACK_OBJECTS);
        return 0;
    }
    uint64_t address = memory_allocate(
        machine, thread, (struct request){size, (uint64_t)action->imm, CLASS_STACK, false});
    if (address)
        ARRAY_PUSH(thread->stack,
                   address | (action->flags & ACTION_UNESCAPED ? STACK_UNESCAPED : 0));
    return address;
}

/* A copy is made on first use. Its entry names the global by its rank among the thread-local ones.
 */
uint64_t stack_thread_local(struct machine *machine, struct thread *thread, uint32_t index)
{
    uint64_t rank = machine->thread_local_ranks[index];
    size_t at = 0;
    while (at < thread->locals.count && thread->locals.items[at] >> LOCAL_SHIFT < rank)
        at++;
    if (at < thread->locals.count && thread->locals.items[at] >> LOCAL_SHIFT == rank)
        return thread->locals.items[at] & ADDRESS_MASK;
    const struct global *global = &machine->program->globals[index];
    if (global->is_undefined) {
        fault_raise(machine, thread, FINDING_UNSUPPORTED, CAUSE_STATED, 0,
                    "the variable '%s' is declared, but defined in none of the files",
                    global->name);
        return 0;
    }
    uint64_t address =
        memory_allocate(machine, thread, (struct request){global->size, 1, CLASS_STACK, true});
    if (!address)
        return 0;
    if (global->image && global->size) {
        struct object *object = memory_slot(machine, address);
        memory_touch_bytes(machine, object, address, object->size);
        memcpy(object_bytes(object), global->image, object->size);
    }
    ARRAY_PUSH(thread->locals, 0);
    uint64_t *entries = thread->locals.items;
    memmove(entries + at + 1, entries + at, (thread->locals.count - 1 - at) * sizeof *entries);
    entries[at] = rank << LOCAL_SHIFT | address;
    return address;
}

uint64_t stack_mark(const struct thread *thread, uint32_t landing)
{
    return (uint64_t)thread->frames.count << TOKEN_DEPTH_SHIFT |
           (uint64_t)thread->stack.count << TOKEN_ACTION_BITS | landing;
}

bool stack_jump(struct machine *machine, struct thread *thread, uint64_t token, uint64_t value)
{
    const struct program *program = machine->program;
    uint32_t landing = (uint32_t)low_bits(token, TOKEN_ACTION_BITS);
    uint64_t depth = token >> TOKEN_DEPTH_SHIFT;
    if (!depth || depth > thread->frames.count || landing >= program->action_count ||
        program->actions[landing].opcode != OP_LANDING ||
        program->positions[landing].function != thread->frames.items[depth - 1].function) {
        fault_raise(machine, thread, FINDING_UNDEFINED, CAUSE_STATED, 0,
                    "longjmp to a function that has returned, or with an unset buffer");
        return false;
    }
    size_t keep = low_bits(token >> TOKEN_ACTION_BITS, TOKEN_STACK_BITS);
    if (keep < thread->frames.items[depth - 1].mark)
        keep = thread->frames.items[depth - 1].mark;
    if (depth < thread->frames.count && keep > thread->frames.items[depth].mark)
        keep = thread->frames.items[depth].mark;
    if (!stack_unwind(machine, thread, keep))
        return false;
    machine->step.flags |= STEP_LOOPED | STEP_IDLED;
    if (!machine->has_paused && local_should_pause(machine, thread))
        return false;
    machine->has_paused = false;
    thread->frames.count = depth;
    top_slots(thread)[program->actions[landing].dst] = value;
    top_frame(thread)->action = landing + 1;
    return true;
}

void stack_wind_up(struct machine *machine, struct thread *thread)
{
    if (!stack_unwind(machine, thread, 0))
        return;
    while (thread->locals.count)
        if (!release(machine, thread,
                     thread->locals.items[thread->locals.count - 1] & ADDRESS_MASK))
            break;
}
