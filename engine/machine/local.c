#include "machine/local.h"

#include "machine/access.h"
#include "machine/fault.h"
#include "machine/memory.h"
#include "machine/privacy.h"
#include "machine/thread.h"
#include "primitives.h"

enum { PAUSE_SAMPLES = 1 << 14, PROBE_SAMPLES = 64 };
enum { TOKEN_ACTION_BITS = 31, TOKEN_STACK_BITS = 17, TOKEN_DEPTH_SHIFT = 48, LOCAL_SHIFT = 47 };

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

static void remove_address(uint64_t *items, size_t *count, uint64_t address)
{
    for (size_t at = *count; at--;)
        if ((items[at] & ADDRESS_MASK) == address) {
            memmove(items + at, items + at + 1, (--*count - at) * sizeof *items);
            return;
        }
}

void local_forget(struct thread *thread, uint64_t address)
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
    local_forget(thread, address);
    return true;
}

bool local_unwind(struct machine *machine, struct thread *thread, size_t count)
{
    while (thread->stack.count > count)
        if (!release(machine, thread, thread->stack.items[thread->stack.count - 1]))
            return false;
    return true;
}

static bool release_variable(struct machine *machine, struct thread *thread, uint64_t address)
{
    for (size_t at = thread->stack.count; at-- > top_frame(thread)->mark;)
        if ((thread->stack.items[at] & ADDRESS_MASK) == address)
            return release(machine, thread, thread->stack.items[at]);
    return true;
}

static uint64_t allocate_on_stack(struct machine *machine, struct thread *thread,
                                  const struct action *action, uint64_t size)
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
static uint64_t thread_local_copy(struct machine *machine, struct thread *thread, uint32_t index)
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

static struct object *own_range(const struct machine *machine, const struct thread *thread,
                                uint64_t address, uint64_t size, bool may_be_constant)
{
    struct object *object =
        size <= MAX_OBJECT_SIZE ? memory_find(machine, address, (uint32_t)size) : NULL;
    bool is_own = object && (object_is_own(object, thread, address) ||
                             (may_be_constant && object->is_constant));
    return is_own ? object : NULL;
}

/* `bytes` is NULL to fill with `fill`. */
static void overwrite(struct machine *machine, struct thread *thread, uint64_t to,
                      const uint8_t *bytes, int fill, uint32_t size)
{
    struct object *target = memory_slot(machine, to);
    uint32_t offset = address_offset(to);
    memory_touch_bytes(machine, target, to, size);
    machine->write_hash -= memory_weigh(target, to, size);
    if (bytes)
        memmove(object_bytes(target) + offset, bytes, size);
    else
        memset(object_bytes(target) + offset, fill, size);
    machine->write_hash += memory_weigh(target, to, size);
    memory_scan_for_pointers(target, target->words + 1 + offset / 8, (offset % 8 + size + 7) / 8);
    thread_report(machine, thread, EVENT_WRITE, to, size);
}

static bool try_copy(struct machine *machine, struct thread *thread, uint64_t to, uint64_t from,
                     uint64_t size)
{
    if (!size)
        return true;
    const struct object *source = own_range(machine, thread, from, size, true);
    if (!source || !own_range(machine, thread, to, size, false))
        return false;
    /* Pointers that are cut or shifted must be seen by the model's own loads and stores. */
    if (source->has_unaligned)
        return false;
    if ((to | from | size) % 8)
        for (uint32_t i = address_offset(from) / 8; i <= (address_offset(from) + size - 1) / 8; i++)
            if (looks_like_pointer(source->words[1 + i]))
                return false;
    overwrite(machine, thread, to, object_bytes(source) + address_offset(from), 0, (uint32_t)size);
    return true;
}

static bool try_fill(struct machine *machine, struct thread *thread, uint64_t to, int byte,
                     uint64_t size)
{
    if (size && !own_range(machine, thread, to, size, false))
        return false;
    if (size)
        overwrite(machine, thread, to, NULL, byte, (uint32_t)size);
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

static bool jump_out(struct machine *machine, struct thread *thread, uint64_t token, uint64_t value)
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
    if (!local_unwind(machine, thread, keep))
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

/* Returns false always: once the thread's objects are gone, it arrives at the finish itself. */
static bool wind_up(struct machine *machine, struct thread *thread)
{
    if (!local_unwind(machine, thread, 0))
        return false;
    while (thread->locals.count)
        if (!release(machine, thread,
                     thread->locals.items[thread->locals.count - 1] & ADDRESS_MASK))
            break;
    return false;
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
        *result = (uint64_t)thread->frames.count << TOKEN_DEPTH_SHIFT |
                  (uint64_t)thread->stack.count << TOKEN_ACTION_BITS | (uint64_t)action->imm;
        return true;
    case OP_ALLOCA:
        *result = allocate_on_stack(machine, thread, action, a);
        return true;
    case OP_STACK_SAVE:
        *result = thread->stack.count;
        return true;
    case OP_THREAD_LOCAL:
        *result = thread_local_copy(machine, thread, (uint32_t)action->imm);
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
        *result = try_copy(machine, thread, a, b, c);
        return true;
    case OP_TRY_FILL:
        *result = try_fill(machine, thread, a, (uint8_t)b, c);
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
        return release_variable(machine, thread, a);
    case OP_STACK_RESTORE:
        return local_unwind(machine, thread,
                            a > top_frame(thread)->mark ? a : top_frame(thread)->mark);
    case OP_FREE:
        if (!is_own_block(machine, thread, a))
            return false;
        memory_release(machine, thread, a, LIFE_DEAD);
        return true;
    case OP_FINISH:
        return wind_up(machine, thread);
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
        return jump_out(machine, thread, slots[action->a], slots[action->b]);
    else
        is_done = execute(machine, thread, action);
    if (!is_done || thread->now.status != THREAD_READY)
        return false;
    top_frame(thread)->action++;
    return true;
}
