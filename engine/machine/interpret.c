/* The common actions, under threaded dispatch. The rest go through local_run. */
#include "machine/interpret.h"

#include "computations.h"
#include "machine/arrive.h"
#include "machine/fault.h"
#include "machine/local.h"
#include "machine/memory.h"
#include "machine/privacy.h"
#include "machine/stack.h"
#include "machine/thread.h"

enum { STOP_POLL_CALLS = 1 << 14, MAX_STACK_SLOTS = 1 << 25 };

static inline bool is_less(uint64_t a, uint64_t b, unsigned bits)
{
    return signed_bits(a, bits) < signed_bits(b, bits);
}

static inline unsigned shift_count(uint64_t count, unsigned bits)
{
    return count & (bits > 32 ? 63 : 31);
}

/* Returns NULL, or what is undefined about it. */
static inline const char *divide(const struct action *action, uint64_t *slots)
{
    uint64_t a = slots[action->a];
    uint64_t b = slots[action->b];
    if (!b)
        return "division by zero";
    if (action->opcode == OP_UDIV || action->opcode == OP_UREM) {
        slots[action->dst] = action->opcode == OP_UDIV ? a / b : a % b;
        return NULL;
    }
    int64_t top = signed_bits(a, action->width);
    int64_t bottom = signed_bits(b, action->width);
    if (bottom == -1 && a == UINT64_C(1) << (action->width - 1))
        return "division overflows: the smallest integer is divided by -1";
    slots[action->dst] = low_bits(
        (uint64_t)(action->opcode == OP_SDIV ? top / bottom : top % bottom), action->width);
    return NULL;
}

static uint32_t switch_target(const struct program *program, const struct action *action,
                              uint64_t value)
{
    const struct switch_case *cases = program->cases + action->imm;
    for (uint32_t low = 0, high = action->b; low < high;) {
        uint32_t middle = (low + high) / 2;
        if (cases[middle].value == value)
            return cases[middle].target;
        if (cases[middle].value < value)
            low = middle + 1;
        else
            high = middle;
    }
    return action->c;
}

static bool may_call(struct machine *machine, struct thread *thread, uint64_t target)
{
    if (target >> 32 != function_address(0) >> 32 || address_offset(target) ||
        address_slot(target) >= machine->program->function_count)
        fault_raise(machine, thread, FINDING_UNDEFINED, CAUSE_STATED, target,
                    "call through %s pointer", target ? "an invalid function" : "a null");
    else if (thread->frames.count >= MAX_FRAMES || top_frame(thread)->base > MAX_STACK_SLOTS)
        fault_raise(machine, thread, FINDING_LIMIT, CAUSE_STATED, 0,
                    "a thread's stack is too deep, at %zu frames; is the recursion endless?",
                    thread->frames.count);
    else if (++machine->calls % STOP_POLL_CALLS == 0 && machine_must_stop(machine))
        fault_raise(machine, thread, FINDING_LIMIT, CAUSE_STATED, 0, "stopped");
    return thread->now.status == THREAD_READY;
}

static inline bool call(struct machine *machine, struct thread *thread, const struct action *action)
{
    uint32_t caller_base = top_frame(thread)->base;
    uint64_t target = thread->slots.items[caller_base + action->a];
    if (!may_call(machine, thread, target))
        return false;
    const struct function *callee = &machine->program->functions[address_slot(target)];
    uint64_t *parameters =
        thread_push(machine, thread, address_slot(target)) + callee->constant_count;
    const uint64_t *caller = thread->slots.items + caller_base;
    const uint32_t *arguments = machine->program->lists + action->imm;
    for (uint32_t i = 0; i < callee->parameter_count; i++)
        parameters[i] = i < action->b ? caller[arguments[i]] : UNINITIALISED_WORD;
    return true;
}

static inline bool leave(struct machine *machine, struct thread *thread,
                         const struct action *action)
{
    uint32_t mark = top_frame(thread)->mark;
    if (thread->stack.count > mark && !stack_unwind(machine, thread, mark))
        return false;
    if (thread->frames.count == 1) {
        fault_raise(machine, thread, FINDING_UNSUPPORTED, CAUSE_STATED, 0,
                    "a thread's outermost function returned");
        return false;
    }
    const uint64_t *results = top_slots(thread) + action->a;
    thread->frames.count--;
    const struct action *site = current_action(machine, thread);
    uint64_t *wanted = top_slots(thread) + site->dst;
    for (uint32_t i = 0; i < site->c; i++)
        wanted[i] = i < action->b ? results[i] : UNINITIALISED_WORD;
    if (machine->is_watchful && !machine->is_probing && site->c && !(site->flags & ACTION_IN_MODEL))
        thread_report(machine, thread, EVENT_RETURN, wanted[0], 0);
    top_frame(thread)->action++;
    return true;
}

/* Does a load or a store of shared memory as a further step of a stride, if that is permitted. */
static inline bool stride_on(struct machine *machine, const struct action *action, uint64_t *slots,
                             struct object *object, uint64_t address)
{
    struct step *step = &machine->step;
    if (step->extra_steps >= machine->stride_limit || !object || object->is_private ||
        object->is_constant || machine->published.count || machine->recycled.count)
        return false;
    uint32_t number = (uint32_t)(action - machine->program->actions);
    const struct permit *permit = machine->permits;
    const struct permit *end = permit + machine->permit_count;
    while (permit < end && ((permit->action != number && permit->action != NO_ACTION) ||
                            address < permit->start || address + action->width > permit->end))
        permit++;
    if (permit == end)
        return false;
    step->extra_steps++;
    step->last_permit = (uint32_t)(permit - machine->permits);
    const uint8_t *bytes = object_bytes(object) + address_offset(address);
    step->before = bytes_read(bytes, action->width);
    if (action->opcode == OP_LOAD)
        memory_read(object, address, action->width, slots + action->dst);
    else if (memory_write(machine, object, address, action->width, slots + action->b))
        step->flags |= STEP_CHANGED;
    step->after = bytes_read(bytes, action->width);
    machine->loop.samples = 0;
    return true;
}

#define HANDLER(name, text, mover) [OP_##name] = &&do_##name,
#define RARE_LABEL(name, text, mover) do_##name:
#define A slots[action->a]
#define B slots[action->b]
#define GO(next)                                                                                   \
    do {                                                                                           \
        action = (next);                                                                           \
        count++;                                                                                   \
        goto *handlers[action->opcode];                                                            \
    } while (0)
#define YIELD(value)                                                                               \
    do {                                                                                           \
        slots[action->dst] = (value);                                                              \
        GO(action + 1);                                                                            \
    } while (0)
#define YIELD_BITS(value) YIELD(low_bits(value, action->width))
#define FORK(condition) GO(actions + ((condition) ? action->dst : action->c))
#define SYNC() (top_frame(thread)->action = (uint32_t)(action - actions))

// NOLINTNEXTLINE(readability-function-cognitive-complexity,readability-function-size)
void interpret(struct machine *machine, struct thread *thread)
{
    static const void *const handlers[OPCODE_COUNT] = {OPCODES(HANDLER)};
    const struct action *const actions = machine->program->actions;
    const struct action *action = NULL;
    uint64_t *slots = NULL;
    uint64_t count = 0;
    uint32_t ticks = LOOP_SAMPLE_TICKS;
    const char *problem = NULL;
    struct object *object = NULL;
    uint64_t address = 0;
    machine->loop.samples = 0;
    machine->running_arena = thread_arena(thread);

    // clang-format off
resume:
    slots = top_slots(thread);
    GO(actions + top_frame(thread)->action);

do_MOVE:    YIELD(A);
do_ADD:     YIELD_BITS(A + B);
do_SUB:     YIELD_BITS(A - B);
do_MUL:     YIELD_BITS(A * B);
do_AND:     YIELD(A & B);
do_OR:      YIELD(A | B);
do_XOR:     YIELD(A ^ B);
do_SHL:     YIELD_BITS(A << shift_count(B, action->width));
do_LSHR:    YIELD(A >> shift_count(B, action->width));
do_ASHR:    YIELD_BITS((uint64_t)(signed_bits(A, action->width) >> shift_count(B, action->width)));
do_EQ:      YIELD(A == B);
do_NE:      YIELD(A != B);
do_ULT:     YIELD(A < B);
do_ULE:     YIELD(A <= B);
do_SLT:     YIELD(is_less(A, B, action->width));
do_SLE:     YIELD(!is_less(B, A, action->width));
do_TRUNC:   YIELD_BITS(A);
do_SEXT:    YIELD_BITS((uint64_t)signed_bits(A, (unsigned)action->imm));
do_SELECT:  YIELD(A ? B : slots[action->c]);
do_INDEX:   YIELD(A + (uint64_t)action->imm * (uint64_t)signed_bits(B, action->width));
do_LANDING: YIELD(0);
do_JUMP:    GO(actions + action->imm);
do_BRANCH:  FORK(A);
do_IF_EQ:   FORK(A == B);
do_IF_ULT:  FORK(A < B);
do_IF_SLT:  FORK(is_less(A, B, action->width));
do_SWITCH:  GO(actions + switch_target(machine->program, action, A));
    // clang-format on

do_UDIV:
do_SDIV:
do_UREM:
do_SREM:
    problem = divide(action, slots);
    goto computed;
do_COMPUTE:
    problem = compute(action, slots);
computed:
    if (!problem)
        GO(action + 1);
    SYNC();
    fault_raise(machine, thread, FINDING_UNDEFINED, CAUSE_STATED, 0, "%s", problem);
    goto stop;

do_EXPOSE:
    if (!machine->is_probing)
        privacy_publish(machine, A);
    YIELD(A);

do_LOOP:
    machine->step.flags |= STEP_LOOPED | (action->flags & ACTION_ENDLESS ? STEP_IDLED : 0);
    if (--ticks)
        GO(actions + action->imm);
    ticks = LOOP_SAMPLE_TICKS;
    SYNC();
    if (local_should_pause(machine, thread))
        goto stop;
    GO(actions + action->imm);

do_CALL:
    SYNC();
    if (call(machine, thread, action))
        goto resume;
    goto stop;

do_RETURN:
    SYNC();
    if (leave(machine, thread, action))
        goto resume;
    goto stop;

do_LOAD:
    address = A + (uint64_t)action->imm;
    object = memory_find(machine, address, action->width);
    if (object && !object->is_constant && !object->is_private)
        goto shared;
    if (!object || machine->is_watchful || object->may_point ||
        !(object->is_constant || object_is_own(object, thread, address)))
        goto rare;
    memory_read(object, address, action->width, slots + action->dst);
    GO(action + 1);

do_STORE:
    address = A + (uint64_t)action->imm;
    object = memory_find(machine, address, action->width);
    if (!object || !object_is_own(object, thread, address))
        goto shared;
    if (machine->is_watchful)
        goto rare;
    memory_write(machine, object, address, action->width, &B);
    GO(action + 1);

    // clang-format off
do_MARK: do_TRAP: do_MISSING: do_UPDATE: do_CAS: do_ALLOCA: do_RELEASE:
do_STACK_SAVE: do_STACK_RESTORE: do_THREAD_LOCAL: PRIMITIVE_OPCODES(RARE_LABEL)
rare:
    // clang-format on
    SYNC();
    if (local_run(machine, thread, action))
        goto resume;
    goto stop;

shared:
    if (machine->stride_limit && stride_on(machine, action, slots, object, address)) {
        ticks = LOOP_SAMPLE_TICKS;
        GO(action + 1);
    }
    SYNC();
stop:
    machine->actions += count;
    if (thread->now.status == THREAD_READY)
        arrive_describe(machine, thread);
}
