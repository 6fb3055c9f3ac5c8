#include "machine/arrive.h"

#include "machine/thread.h"
#include "primitives.h"

/* The primitives whose first argument is a 32-bit word. */
static const uint8_t word_kinds[OPCODE_COUNT] = {
    [OP_JOIN] = ACCESS_JOIN,
    [OP_DETACH] = ACCESS_UPDATE,
    [OP_LOCK] = ACCESS_LOCK,
    [OP_TRY_LOCK] = ACCESS_UPDATE,
    [OP_UNLOCK] = ACCESS_UNLOCK,
    [OP_READ_LOCK] = ACCESS_READ_LOCK,
    [OP_TRY_READ_LOCK] = ACCESS_UPDATE,
    [OP_READ_UNLOCK] = ACCESS_READ_UNLOCK,
    [OP_WAIT] = ACCESS_WAIT,
    [OP_POST] = ACCESS_POST,
    [OP_ENQUEUE] = ACCESS_LOAD,
};

bool access_blocks(unsigned kind, uint64_t value)
{
    switch (kind) {
    case ACCESS_LOCK:
        return value && value <= LLSTR_LOCKED;
    case ACCESS_READ_LOCK:
        return value == LLSTR_LOCKED;
    case ACCESS_WAIT:
    case ACCESS_JOIN:
        return !value;
    default:
        return false;
    }
}

static inline void locate(struct operation *operation, unsigned kind, uint64_t address,
                          uint32_t size)
{
    operation->kind = (uint8_t)kind;
    operation->address = address;
    operation->size = size;
}

static uint32_t stride_of(uint64_t address)
{
    return UINT32_C(1) << class_shift(address_class(address));
}

/* Reads a byte that only a free of the object touches. */
static void locate_against_free(struct operation *operation, uint64_t address)
{
    locate(operation, ACCESS_LOAD, address_base(address) + stride_of(address) - 1, 1);
}

static bool is_atomic(const struct machine *machine, const struct thread *thread,
                      const struct action *action)
{
    unsigned atomic = ACTION_ATOMIC | (machine->config.volatile_is_atomic ? ACTION_VOLATILE : 0);
    return action->flags & atomic || thread->now.section_depth;
}

static bool is_blind_add(const struct action *action)
{
    return action->flags & ACTION_UNUSED &&
           (action->imm == UPDATE_ADD || action->imm == UPDATE_SUB);
}

static void describe_primitive(const struct machine *machine, const struct thread *thread,
                               const struct action *action, struct operation *operation)
{
    const uint64_t *slots = top_slots(thread);
    uint64_t a = slots[action->a];
    if (word_kinds[action->opcode])
        locate(operation, word_kinds[action->opcode], a, 4);
    switch (action->opcode) {
    case OP_FREE:
        locate(operation, ACCESS_FREE, address_base(a), stride_of(a));
        break;
    case OP_SIZE_OF:
        locate_against_free(operation, a);
        break;
    case OP_FINISH:
        /* Leaving a lock behind decides whether a free of it is a misuse, so the two conflict. */
        if (thread->held.count)
            locate(operation, ACCESS_LOAD, thread->held.items[0] & ~HELD_SHARED, 4);
        else
            locate(operation, ACCESS_FINISH, names_handle(machine->names, thread->number), 4);
        break;
    case OP_PARK:
        operation->wait_set = thread->now.waits_on;
        if (a)
            locate(operation, ACCESS_LOCK, a, 4);
        else if (operation->wait_set) /* leaving the set decides whether a free is a misuse */
            locate_against_free(operation, operation->wait_set);
        break;
    case OP_WAKE:
        operation->wait_set = a;
        if (slots[action->b] & LLSTR_WAKE_CHECKED)
            locate(operation, ACCESS_LOAD, a, 4);
        else
            locate_against_free(operation, a);
        break;
    case OP_ENQUEUE:
    case OP_WAITERS:
        operation->wait_set = a;
        break;
    default:
        break;
    }
}

void arrive_describe(const struct machine *machine, struct thread *thread)
{
    const struct action *action = current_action(machine, thread);
    struct operation *operation = &thread->now.pending;
    *operation = (struct operation){.context = thread_context(machine, thread),
                                    .action = top_frame(thread)->action,
                                    .opcode = action->opcode};
    if (thread->pending_is_private)
        return;
    if (thread->releasing) {
        locate(operation, ACCESS_FREE, thread->releasing, stride_of(thread->releasing));
        return;
    }
    uint64_t address = top_slots(thread)[action->a];
    switch (action->opcode) {
    case OP_LOAD:
        locate(operation, is_atomic(machine, thread, action) ? ACCESS_LOAD : ACCESS_READ,
               address + (uint64_t)action->imm, action->width);
        break;
    case OP_STORE:
        locate(operation, is_atomic(machine, thread, action) ? ACCESS_STORE : ACCESS_WRITE,
               address + (uint64_t)action->imm, action->width);
        break;
    case OP_UPDATE:
        locate(operation, is_blind_add(action) ? ACCESS_ADD : ACCESS_UPDATE, address,
               action->width);
        break;
    case OP_CAS:
        locate(operation, ACCESS_UPDATE, address, action->width);
        break;
    default:
        describe_primitive(machine, thread, action, operation);
    }
}
