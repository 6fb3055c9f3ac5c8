#include "machine/lifecycle.h"

#include "machine/collect.h"
#include "machine/fault.h"
#include "machine/interpret.h"
#include "machine/memory.h"
#include "machine/privacy.h"
#include "machine/thread.h"
#include "primitives.h"

enum { RESULT_OFFSET = 8 };

uint64_t lifecycle_new_handle(struct machine *machine, struct thread *thread)
{
    uint64_t handle = memory_allocate(machine, thread,
                                      (struct request){LLSTR_HANDLE_SIZE, 1, CLASS_THREAD, true});
    privacy_publish(machine, handle);
    return handle;
}

struct object *lifecycle_handle(const struct machine *machine, uint64_t handle)
{
    if (address_class(handle) != CLASS_THREAD || address_offset(handle))
        return NULL;
    return memory_find(machine, handle, LLSTR_HANDLE_SIZE);
}

static uint32_t name_child(struct machine *machine, struct thread *parent, uint64_t handle)
{
    uint32_t child = names_add(machine->names, handle);
    if (child != NO_THREAD)
        return child;
    if (names_count(machine->names) < MAX_THREADS) {
        machine->step.flags |= STEP_UNNAMED;
        machine->step.result = handle;
        parent->now.status = THREAD_HALTED;
    } else {
        fault_raise(machine, parent, FINDING_LIMIT, CAUSE_STATED, 0,
                    "there are more than %d threads; are they created for ever?", MAX_THREADS);
    }
    return NO_THREAD;
}

uint64_t lifecycle_create(struct machine *machine, struct thread *parent, uint64_t run,
                          uint64_t routine, uint64_t argument)
{
    if (run != function_address(address_slot(run)) ||
        address_slot(run) >= machine->program->function_count) {
        fault_raise(machine, parent, FINDING_UNDEFINED, CAUSE_STATED, run,
                    "a thread is started at an invalid function pointer");
        return 0;
    }
    uint64_t handle = lifecycle_new_handle(machine, parent);
    uint32_t number = handle ? name_child(machine, parent, handle) : NO_THREAD;
    if (number == NO_THREAD)
        return handle;
    if (thread_reach(machine, number)->now.status != THREAD_ABSENT) {
        fault_raise(machine, parent, FINDING_LIMIT, CAUSE_STATED, handle,
                    "the program has overwritten a thread's handle");
        return 0;
    }
    privacy_publish(machine, routine);
    privacy_publish(machine, argument);
    parent->now.is_alone = false;
    machine->step.created = number;

    struct thread *child = thread_touch(machine, number);
    thread_begin(machine, child, address_slot(run), routine, argument);
    unsigned flags = machine->step.flags;
    interpret(machine, child);
    machine->step.flags = flags | (machine->step.flags & STEP_FAULTED);
    machine->running_arena = thread_arena(parent);
    return handle;
}

/* Sets a bit of the handle's word. The handle dies once its thread is both finished and detached,
 * which a join does too. */
static void set_bit(struct machine *machine, struct thread *thread, struct object *object,
                    uint64_t handle, uint64_t bit)
{
    memory_read(object, handle, 4, &machine->step.before);
    machine->step.after = machine->step.before | bit;
    machine->step.flags |= STEP_CHANGED;
    memory_write(machine, object, handle, 4, &machine->step.after);
    if (machine->step.after == (LLSTR_FINISHED | LLSTR_DETACHED))
        memory_release(machine, thread, handle, LIFE_DEAD);
}

void lifecycle_finish(struct machine *machine, struct thread *thread, uint64_t result)
{
    uint64_t handle = thread->now.pending.address;
    struct object *object = fault_check_access(machine, thread, handle, LLSTR_HANDLE_SIZE, true);
    if (!object)
        return;
    memory_write(machine, object, handle + RESULT_OFFSET, 8, &result);
    set_bit(machine, thread, object, handle, LLSTR_FINISHED);
    collect_after(machine, thread);
    thread->now = (struct thread_summary){.status = THREAD_ABSENT};
}

static struct object *claim(struct machine *machine, struct thread *thread, uint64_t handle,
                            const char *verb)
{
    struct object *object = lifecycle_handle(machine, handle);
    if (object && !(object_bytes(object)[0] & LLSTR_DETACHED))
        return object;
    const struct object *slot = memory_slot(machine, handle);
    const char *what = "something that is no thread";
    if (object)
        what = "a detached thread";
    else if (slot && slot->life == LIFE_DEAD && address_class(handle) == CLASS_THREAD)
        what = "a thread that was already joined or detached";
    fault_raise(machine, thread, FINDING_SYNC_MISUSE, CAUSE_STATED, handle, "%s of %s", verb, what);
    return NULL;
}

uint64_t lifecycle_join(struct machine *machine, struct thread *thread, uint64_t handle)
{
    struct object *object = claim(machine, thread, handle, "join");
    uint64_t result = 0;
    if (object) {
        memory_read(object, handle + RESULT_OFFSET, 8, &result);
        set_bit(machine, thread, object, handle, LLSTR_DETACHED);
    }
    return result;
}

void lifecycle_detach(struct machine *machine, struct thread *thread, uint64_t handle)
{
    struct object *object = claim(machine, thread, handle, "detach");
    if (object)
        set_bit(machine, thread, object, handle, LLSTR_DETACHED);
}
