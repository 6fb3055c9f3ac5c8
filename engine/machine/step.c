/* A step: the pending operation, then the private actions up to the next one. */
#include "machine/access.h"
#include "machine/fault.h"
#include "machine/interpret.h"
#include "machine/lifecycle.h"
#include "machine/local.h"
#include "machine/memory.h"
#include "machine/stack.h"
#include "machine/sync.h"
#include "machine/thread.h"
#include "primitives.h"

bool machine_is_blocked(const struct machine *machine, uint32_t thread)
{
    const struct operation *operation = &machine->threads.items[thread]->now.pending;
    /* An operation on a bad address never waits: it goes ahead, and faults. */
    const struct object *object = operation->kind == ACCESS_JOIN
                                      ? lifecycle_handle(machine, operation->address)
                                      : memory_find(machine, operation->address, 4);
    uint64_t word = 0;
    if (object)
        memory_read(object, operation->address, 4, &word);
    return object && access_blocks(operation->kind, word);
}

static bool would_swap(const struct machine *machine, const struct thread *thread,
                       const struct action *action)
{
    const uint64_t *slots = top_slots(thread);
    const struct object *object = memory_find(machine, slots[action->a], action->width);
    return object && !memcmp(object_bytes(object) + address_offset(slots[action->a]),
                             slots + action->b, action->width);
}

static struct choices choices_by_operands(struct machine *machine, const struct thread *thread)
{
    const struct action *action = current_action(machine, thread);
    uint64_t a = top_slots(thread)[action->a];
    uint64_t b = top_slots(thread)[action->b];
    uint32_t count = 1;
    if (action->opcode == OP_CAS)
        return (struct choices){would_swap(machine, thread, action) ? 2 : 1, 1};
    if (action->opcode == OP_PARK && !b)
        return (struct choices){!machine->config.no_spurious, 0};
    if (action->opcode == OP_CHOOSE && a <= MAX_CHOICES)
        count = (uint32_t)a;
    if (action->opcode == OP_WAKE && !(b & LLSTR_WAKE_ALL))
        count = sync_waiters(machine, thread);
    count += !count;
    return (struct choices){count, count};
}

struct choices machine_choices(struct machine *machine, uint32_t thread)
{
    const struct thread_summary *now = &machine->threads.items[thread]->now;
    const struct operation *operation = &now->pending;
    if (access_may_block(operation->kind) && machine_is_blocked(machine, thread))
        return (struct choices){0, 0};
    bool may_branch = operation->opcode == OP_CHOOSE || operation->opcode == OP_WAKE ||
                      (operation->opcode == OP_PARK && !now->is_woken) ||
                      (operation->opcode == OP_CAS && !machine->config.no_spurious &&
                       machine->program->actions[operation->action].flags & ACTION_WEAK);
    return may_branch ? choices_by_operands(machine, thread_decoded(machine, thread))
                      : (struct choices){1, 1};
}

static inline void access_shared(struct machine *machine, struct thread *thread,
                                 const struct action *action, bool fails)
{
    uint64_t address = thread->now.pending.address;
    bool writes = action->opcode != OP_LOAD;
    struct object *object = memory_find(machine, address, action->width);
    if (!object || object->is_private || object->is_constant)
        object = fault_check_access(machine, thread, address, action->width, writes);
    if (!object)
        return;
    const uint8_t *bytes = object_bytes(object) + address_offset(address);
    struct step *step = &machine->step;
    step->before = step->after = bytes_read(bytes, action->width);
    if (!writes) {
        memory_read(object, address, action->width, top_slots(thread) + action->dst);
        return;
    }
    step->result = access_run(machine, action, top_slots(thread), object, address, fails);
    step->after = bytes_read(bytes, action->width);
}

static void choose(struct machine *machine, struct thread *thread, uint64_t count)
{
    if (count > MAX_CHOICES)
        fault_raise(machine, thread, FINDING_LIMIT, CAUSE_STATED, 0,
                    "a choice among more than %d values", MAX_CHOICES);
    else if (!count)
        thread->now.status = THREAD_HALTED;
}

/* Returns whether the action has a result, which is then in the step. */
static bool perform_primitive(struct machine *machine, struct thread *thread,
                              const struct action *action, uint32_t choice)
{
    const uint64_t *slots = top_slots(thread);
    uint64_t a = slots[action->a];
    uint64_t *result = &machine->step.result;
    const struct object *block = NULL;
    switch (action->opcode) {
    case OP_FREE:
        if (fault_check_heap(machine, thread, a))
            sync_release(machine, thread, a);
        return false;
    case OP_SIZE_OF:
        block = fault_check_heap(machine, thread, a);
        *result = block ? block->size : 0;
        return true;
    case OP_CREATE:
        *result = lifecycle_create(machine, thread, a, slots[action->b], slots[action->c]);
        return true;
    case OP_FINISH:
        lifecycle_finish(machine, thread, a);
        return false;
    case OP_JOIN:
        *result = lifecycle_join(machine, thread, a);
        return true;
    case OP_DETACH:
        lifecycle_detach(machine, thread, a);
        return false;
    case OP_ATOMIC_BEGIN:
        thread->now.section_depth = 1;
        return false;
    case OP_CHOOSE:
        choose(machine, thread, a);
        *result = choice;
        return true;
    default:
        *result = sync_perform(machine, thread, choice);
        return true;
    }
}

/* Leaves the thread at the action with which its private actions go on. */
static inline void perform(struct machine *machine, struct thread *thread, uint32_t choice)
{
    const struct action *action = current_action(machine, thread);
    if (thread->releasing) {
        uint64_t address = thread->releasing;
        thread->releasing = 0;
        sync_release(machine, thread, address);
        stack_forget(thread, address);
        return;
    }
    if (action->opcode == OP_FINISH && thread->held.count) {
        thread_drop(thread, thread->held.items[0]);
        return;
    }
    if (action->opcode == OP_LOOP) {
        top_frame(thread)->action = (uint32_t)action->imm;
        return;
    }
    if (action->opcode == OP_LONGJMP) {
        machine->has_paused = true;
        return;
    }
    if (thread->pending_is_private) {
        thread->pending_is_private = false;
        local_access(machine, thread, action, choice > 0);
    } else if (action->opcode <= OP_CAS) {
        access_shared(machine, thread, action, choice > 0);
    } else if (perform_primitive(machine, thread, action, choice)) {
        top_slots(thread)[action->dst] = machine->step.result;
    }
    if (thread->now.status == THREAD_READY)
        top_frame(thread)->action++;
}

static inline void begin_step(struct machine *machine, const struct thread *thread)
{
    machine->step = (struct step){.created = NO_THREAD, .woken = NO_THREAD};
    machine->faults.count = machine->published.count = machine->recycled.count = 0;
    machine->running_arena = thread_arena(thread);
}

static inline const struct step *end_step(struct machine *machine, struct thread *thread)
{
    if (thread->now.status == THREAD_READY)
        interpret(machine, thread);
    struct step *step = &machine->step;
    if (machine->faults.count | machine->published.count | machine->recycled.count) {
        step->faults = machine->faults.items;
        step->fault_count = machine->faults.count;
        step->published = machine->published.items;
        step->published_count = machine->published.count;
        step->recycled = machine->recycled.items;
        step->recycled_count = machine->recycled.count;
    }
    return step;
}

const struct step *machine_step(struct machine *machine, uint32_t thread, uint32_t choice)
{
    struct thread *running = thread_touch(machine, thread);
    begin_step(machine, running);
    perform(machine, running, choice);
    return end_step(machine, running);
}

const struct step *machine_stride(struct machine *machine, uint32_t thread,
                                  const struct permit *permits, uint32_t count, uint32_t limit)
{
    machine->permits = permits;
    machine->permit_count = count;
    machine->stride_limit = limit;
    const struct step *step = machine_step(machine, thread, 0);
    machine->permit_count = machine->stride_limit = 0;
    return step;
}

const struct step *machine_start(struct machine *machine)
{
    machine_load(machine, 0);
    struct thread *first = thread_touch(machine, 0);
    begin_step(machine, first);
    thread_begin(machine, first, machine->program->start, 0, 0);
    first->now.is_alone = true;
    lifecycle_new_handle(machine, first);
    return end_step(machine, first);
}
