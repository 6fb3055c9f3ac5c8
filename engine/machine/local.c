#include "machine/local.h"

#include "machine/access.h"
#include "machine/bulk.h"
#include "machine/fault.h"
#include "machine/memory.h"
#include "machine/privacy.h"
#include "machine/stack.h"
#include "machine/thread.h"
#include "primitives.h"

enum { PAUSE_SAMPLES = 1 << 14, PROBE_SAMPLES = 64 };

bool local_should_pause(struct machine *machine, struct thread *thread)
{
    struct loop_watch *watch = &machine->loop;
    if (++watch->samples >= (machine->is_probing ? PROBE_SAMPLES : PAUSE_SAMPLES) ||
        machine_must_stop(machine))
        return true;
    uint64_t fingerprint = thread_fingerprint(machine, thread);
    if (watch->samples > 1 && fingerprint == watch->fingerprint) {
        machine->step.flags |= STEP_CYCLED | STEP_IDLED;
        return true;
    }
    if (!(watch->samples & (watch->samples - 1)))
        watch->fingerprint = fingerprint;
    return false;
}

void local_access(struct machine *machine, struct thread *thread, const struct action *action,
                  bool fails)
{
    uint64_t *slots = top_slots(thread);
    uint64_t address = access_address(action, slots);
    struct object *object = memory_slot(machine, address);
    bool keeps_pointers = action->flags & ACTION_POINTER && (address | action->width) % 8 == 0;
    if (action->opcode != OP_STORE && !keeps_pointers)
        privacy_expose(machine, object, address, action->width);
    bool wrote = access_run(machine, action, slots, object, address, fails);
    thread_report(machine, thread, wrote ? EVENT_WRITE : EVENT_READ, address, action->width);
}

static bool try_access(struct machine *machine, struct thread *thread, const struct action *action)
{
    uint64_t *slots = top_slots(thread);
    uint64_t address = access_address(action, slots);
    const struct object *object = memory_find(machine, address, action->width);
    if (object && object->is_constant && action->opcode == OP_LOAD) {
        memory_read(object, address, action->width, slots + action->dst);
        return true;
    }
    if (!object || machine->is_probing || !object_is_own(object, thread, address))
        return false;
    bool may_fail = action->flags & ACTION_WEAK && !machine->config.no_spurious;
    if (may_fail || (machine->config.fine && !(action->flags & ACTION_IN_MODEL))) {
        thread->pending_is_private = true;
        return false;
    }
    local_access(machine, thread, action, false);
    return true;
}

static bool is_own_block(const struct machine *machine, const struct thread *thread,
                         uint64_t address)
{
    const struct object *object = memory_slot(machine, address);
    return object && object_is_own(object, thread, address) && object->life == LIFE_ALIVE &&
           address_class(address) < SIZE_CLASSES && !address_offset(address);
}

static uint64_t times_held(const struct thread *thread, uint64_t lock)
{
    uint64_t count = 0;
    for (size_t i = 0; i < thread->held.count; i++)
        count += thread->held.items[i] == lock;
    return count;
}

static void fail(struct machine *machine, struct thread *thread, uint64_t failure, uint64_t message,
                 uint64_t object)
{
    static const enum finding_kind kinds[] = {
        [LLSTR_FAIL_ASSERTION] = FINDING_ASSERTION, [LLSTR_FAIL_ABORT] = FINDING_ASSERTION,
        [LLSTR_FAIL_MEMORY] = FINDING_MEMORY,       [LLSTR_FAIL_MISUSE] = FINDING_SYNC_MISUSE,
        [LLSTR_FAIL_UNDEFINED] = FINDING_UNDEFINED, [LLSTR_FAIL_UNSUPPORTED] = FINDING_UNSUPPORTED,
        [LLSTR_FAIL_LIMIT] = FINDING_LIMIT,
    };
    char text[FAULT_TEXT_SIZE];
    fault_read_text(machine, message, text, sizeof text);
    fault_raise(machine, thread, failure < COUNT_OF(kinds) ? kinds[failure] : FINDING_UNSUPPORTED,
                failure == LLSTR_FAIL_ASSERTION ? CAUSE_ASSERTION : CAUSE_STATED, object, "%s",
                text);
}

static void note(struct machine *machine, uint64_t kind, uint64_t address)
{
    const struct object *object = memory_find(machine, address, 1);
    if (!object || !object->is_constant || object_bytes(object)[object->size - 1])
        return;
    struct note fresh = {(const char *)object_bytes(object) + address_offset(address),
                         kind == LLSTR_NOTE_INCOMPLETE};
    for (size_t i = 0; i < machine->notes.count; i++)
        if (machine->notes.items[i].text == fresh.text)
            return;
    ARRAY_PUSH(machine->notes, fresh);
}

static void nest(struct machine *machine, struct thread *thread, uint64_t lock, bool deeper)
{
    if (!deeper)
        thread_drop(thread, lock);
    else if (thread->held.count < MAX_NESTING)
        thread_hold(thread, lock);
    else
        fault_raise(machine, thread, FINDING_LIMIT, CAUSE_STATED, lock,
                    "a thread holds more than %d locks", MAX_NESTING);
}

static bool enter_section(struct machine *machine, struct thread *thread)
{
    if (!thread->now.section_depth)
        return false;
    if (++thread->now.section_depth == MAX_NESTING)
        fault_raise(machine, thread, FINDING_LIMIT, CAUSE_STATED, 0,
                    "atomic sections nest more than %d deep", MAX_NESTING);
    return true;
}

/* The actions that have a result. Returns false at one that is an operation after all. */
static bool evaluate(struct machine *machine, struct thread *thread, const struct action *action,
                     uint64_t *result)
{
    const uint64_t *slots = top_slots(thread);
    uint64_t a = slots[action->a];
    uint64_t b = slots[action->b];
    uint64_t c = slots[action->c];
    switch (action->opcode) {
    case OP_MARK:
        *result = stack_mark(thread, (uint32_t)action->imm);
        return true;
    case OP_ALLOCA:
        *result = stack_allocate(machine, thread, action, a);
        return true;
    case OP_STACK_SAVE:
        *result = thread->stack.count;
        return true;
    case OP_THREAD_LOCAL:
        *result = stack_thread_local(machine, thread, (uint32_t)action->imm);
        return true;
    case OP_ALLOCATE:
        *result = memory_allocate(machine, thread, (struct request){a, b, 0, c != 0});
        return true;
    case OP_SIZE_OF:
        if (!is_own_block(machine, thread, a))
            return false;
        *result = memory_slot(machine, a)->size;
        return true;
    case OP_TRY_COPY:
        *result = bulk_copy(machine, thread, a, b, c);
        return true;
    case OP_TRY_FILL:
        *result = bulk_fill(machine, thread, a, (uint8_t)b, c);
        return true;
    case OP_SELF:
        *result = names_handle(machine->names, thread->number);
        return true;
    case OP_HOLDS:
        *result = times_held(thread, a | (b ? HELD_SHARED : 0));
        return true;
    case OP_CREATE:
    case OP_CHOOSE:
        return false;
    default:
        /* The graph knows a primitive's values only if it sees every write to its word. */
        privacy_publish(machine, a);
        return false;
    }
}

static bool execute(struct machine *machine, struct thread *thread, const struct action *action)
{
    uint64_t *slots = top_slots(thread);
    uint64_t a = slots[action->a];
    uint64_t b = slots[action->b];
    switch (action->opcode) {
    case OP_TRAP:
    case OP_MISSING:
        fault_raise(machine, thread,
                    action->opcode == OP_TRAP ? FINDING_UNDEFINED : FINDING_UNSUPPORTED,
                    CAUSE_STATED, 0, "%s", machine->program->texts[action->imm]);
        return false;
    case OP_RELEASE:
        return stack_release(machine, thread, a);
    case OP_STACK_RESTORE:
        return stack_unwind(machine, thread,
                            a > top_frame(thread)->mark ? a : top_frame(thread)->mark);
    case OP_FREE:
        if (!is_own_block(machine, thread, a))
            return false;
        memory_release(machine, thread, a, LIFE_DEAD);
        return true;
    case OP_FINISH:
        stack_wind_up(machine, thread);
        return false;
    case OP_NEST:
        nest(machine, thread, a, (int32_t)b > 0);
        return true;
    case OP_ATOMIC_BEGIN:
        return enter_section(machine, thread);
    case OP_ATOMIC_END:
        thread->now.section_depth -= thread->now.section_depth > 0;
        return true;
    case OP_RETRY:
        machine->step.flags |= STEP_RETRIED;
        machine->step.retried_for = a;
        thread->now.status = THREAD_HALTED;
        return false;
    case OP_HALT:
        thread->now.status = a == LLSTR_HALT_EXIT ? THREAD_EXITED : THREAD_HALTED;
        return false;
    case OP_FAIL:
        fail(machine, thread, a, b, slots[action->c]);
        return false;
    default:
        return evaluate(machine, thread, action, &slots[action->dst]);
    }
}

bool local_run(struct machine *machine, struct thread *thread, const struct action *action)
{
    const uint64_t *slots = top_slots(thread);
    bool is_done = true;
    if (action->opcode >= OP_LOAD && action->opcode <= OP_CAS)
        is_done = try_access(machine, thread, action);
    else if (action->opcode == OP_NOTE)
        note(machine, slots[action->a], slots[action->b]);
    else if (machine->is_probing)
        return false;
    else if (action->opcode == OP_LONGJMP)
        return stack_jump(machine, thread, slots[action->a], slots[action->b]);
    else
        is_done = execute(machine, thread, action);
    if (!is_done || thread->now.status != THREAD_READY)
        return false;
    top_frame(thread)->action++;
    return true;
}
