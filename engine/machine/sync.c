#include "machine/sync.h"

#include "machine/fault.h"
#include "machine/memory.h"
#include "machine/thread.h"
#include "primitives.h"

static bool is_candidate(const struct machine *machine, const struct thread *waker,
                         const struct thread *other)
{
    if (other->now.status != THREAD_READY || other->now.is_woken || !other->now.waits_on ||
        other->now.waits_on != waker->now.pending.wait_set)
        return false;
    const struct action *action = current_action(machine, waker);
    uint64_t only = action->opcode == OP_WAKE ? top_slots(waker)[action->c] : 0;
    return !only || only == names_handle(machine->names, other->number);
}

uint32_t sync_waiters(struct machine *machine, const struct thread *thread)
{
    uint32_t count = 0;
    for (size_t i = 0; i < machine->threads.count; i++)
        count += is_candidate(machine, thread, machine->threads.items[i]);
    return count;
}

static uint64_t wake(struct machine *machine, const struct thread *thread, bool all,
                     uint32_t choice)
{
    uint32_t seen = 0;
    uint64_t woken = 0;
    for (uint32_t i = 0; i < machine->threads.count; i++)
        if (is_candidate(machine, thread, machine->threads.items[i]) && (all || seen++ == choice)) {
            thread_touch(machine, i)->now.is_woken = true;
            machine->step.woken = i;
            woken++;
        }
    return woken;
}

static enum llstr_status take(struct thread *thread, uint64_t lock, uint64_t *word)
{
    if (*word)
        return *word <= LLSTR_LOCKED ? LLSTR_BUSY : LLSTR_INVALID;
    *word = LLSTR_LOCKED;
    thread_hold(thread, lock);
    return LLSTR_OK;
}

static enum llstr_status share(struct thread *thread, uint64_t lock, uint64_t *word)
{
    if (*word >= LLSTR_READERS_MAX)
        return *word == LLSTR_LOCKED ? LLSTR_BUSY : LLSTR_INVALID;
    ++*word;
    thread_hold(thread, lock | HELD_SHARED);
    return LLSTR_OK;
}

static enum llstr_status park(const struct action *action, struct thread *thread, uint64_t *word)
{
    enum llstr_status status = thread->now.is_woken ? LLSTR_OK : LLSTR_BUSY;
    thread->now.waits_on = 0;
    thread->now.is_woken = false;
    uint64_t lock = top_slots(thread)[action->a];
    return lock && take(thread, lock, word) != LLSTR_OK ? LLSTR_INVALID : status;
}

/* `word` goes from what the operation's location holds to what it will hold. */
static uint64_t apply(struct machine *machine, struct thread *thread, uint32_t choice,
                      uint64_t *word)
{
    const struct action *action = current_action(machine, thread);
    uint64_t address = thread->now.pending.address;
    uint64_t b = top_slots(thread)[action->b];
    switch (action->opcode) {
    case OP_LOCK:
    case OP_TRY_LOCK:
        return take(thread, address, word);
    case OP_READ_LOCK:
    case OP_TRY_READ_LOCK:
        return share(thread, address, word);
    case OP_UNLOCK:
        thread_drop(thread, address);
        if (*word != LLSTR_LOCKED)
            return LLSTR_INVALID;
        *word = 0;
        return LLSTR_OK;
    case OP_READ_UNLOCK:
        thread_drop(thread, address | HELD_SHARED);
        if (!*word || *word > LLSTR_READERS_MAX)
            return LLSTR_INVALID;
        --*word;
        return LLSTR_OK;
    case OP_WAIT:
        if (*word > LLSTR_COUNT_MAX)
            return LLSTR_INVALID;
        --*word;
        return LLSTR_OK;
    case OP_POST:
        if (*word >= LLSTR_COUNT_LARGE)
            return *word > LLSTR_COUNT_MAX ? LLSTR_INVALID : LLSTR_BUSY;
        ++*word;
        return LLSTR_OK;
    case OP_ENQUEUE:
        if (*word == (uint32_t)b) {
            thread->now.waits_on = address;
            thread->now.is_woken = false;
        }
        return *word;
    case OP_PARK:
        return park(action, thread, word);
    case OP_WAKE:
        return *word ? UINT32_MAX : wake(machine, thread, b & LLSTR_WAKE_ALL, choice);
    default:
        return sync_waiters(machine, thread);
    }
}

uint64_t sync_perform(struct machine *machine, struct thread *thread, uint32_t choice)
{
    const struct operation *operation = &thread->now.pending;
    uint64_t word = 0;
    if (operation->size != 4) /* it has no word, and uses only a wait set */
        return apply(machine, thread, choice, &word);
    struct object *object = fault_check_access(machine, thread, operation->address, 4,
                                               !access_only_reads(operation->kind));
    if (!object)
        return 0;
    memory_read(object, operation->address, 4, &word);
    machine->step.before = word;
    uint64_t result = apply(machine, thread, choice, &word);
    if (memory_write(machine, object, operation->address, 4, &word))
        machine->step.flags |= STEP_CHANGED;
    machine->step.after = word;
    return result;
}

static uint64_t lock_within(const struct thread *thread, uint64_t object)
{
    for (size_t i = 0; i < thread->held.count; i++)
        if (address_base(thread->held.items[i] & ~HELD_SHARED) == object)
            return thread->held.items[i];
    return 0;
}

void sync_release(struct machine *machine, struct thread *thread, uint64_t address)
{
    machine->step.flags |= STEP_SURVEYED;
    bool is_local = address_class(address) & CLASS_STACK;
    const char *how = is_local ? "a local variable goes out of scope" : "memory is freed";
    /* Leaving a scope with its own mutex still locked harms nobody. */
    for (uint64_t lock = 0; is_local && (lock = lock_within(thread, address));)
        thread_drop(thread, lock);
    for (uint32_t i = 0; i < machine->threads.count; i++) {
        const struct thread_summary *other = &machine->threads.items[i]->now;
        if (other->status == THREAD_ABSENT)
            continue;
        uint64_t lock = other->holds_locks ? lock_within(thread_decoded(machine, i), address) : 0;
        bool waits = !other->is_woken && address_base(other->waits_on) == address;
        if (lock || waits) {
            fault_raise(machine, thread, FINDING_SYNC_MISUSE, CAUSE_STATED,
                        lock ? lock & ~HELD_SHARED : other->waits_on, "%s while %s", how,
                        lock ? "a lock in it is held" : "a thread waits on it");
            return;
        }
    }
    memory_release(machine, thread, address, LIFE_DEAD);
    machine->step.flags |= STEP_CHANGED;
}
