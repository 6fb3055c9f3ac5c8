#include "trace/moments.h"

#include "primitives.h"

#include <string.h>

enum { MAX_STACK = 48, MAX_FRAMES_VISITED = 256 };

/* Calls whose primitives are what the user asked for. In any other call they are its insides. */
enum family { FAMILY_OTHER, FAMILY_THREAD, FAMILY_CONDITION, FAMILY_LOCK };

static const struct {
    const char *part_of_name;
    enum family family;
} families[] = {
    {"_create", FAMILY_THREAD},
    {"join", FAMILY_THREAD},
    {"_init", FAMILY_OTHER},
    {"_destroy", FAMILY_OTHER},
    {"pthread_cond_", FAMILY_CONDITION},
    {"cnd_", FAMILY_CONDITION},
    {"syscall", FAMILY_CONDITION},
    {"pthread_mutex_", FAMILY_LOCK},
    {"mtx_", FAMILY_LOCK},
    {"pthread_rwlock_", FAMILY_LOCK},
    {"pthread_spin_", FAMILY_LOCK},
};

static const struct {
    uint8_t family, opcode, deed;
    uint16_t flags;
} deeds[] = {
    {FAMILY_CONDITION, OP_ENQUEUE, DID_SLEEP, 0},
    {FAMILY_CONDITION, OP_PARK, DID_WAKE, 0},
    {FAMILY_CONDITION, OP_WAKE, DID_SIGNAL, 0},
    {FAMILY_LOCK, OP_LOCK, DID_LOCK, 0},
    {FAMILY_LOCK, OP_TRY_LOCK, DID_LOCK, 0},
    {FAMILY_LOCK, OP_READ_LOCK, DID_LOCK, MOMENT_SHARED_LOCK},
    {FAMILY_LOCK, OP_TRY_READ_LOCK, DID_LOCK, MOMENT_SHARED_LOCK},
    {FAMILY_LOCK, OP_UNLOCK, DID_UNLOCK, 0},
    {FAMILY_LOCK, OP_READ_UNLOCK, DID_UNLOCK, MOMENT_SHARED_LOCK},
};

static enum family family_of(const struct program *program, uint32_t callee)
{
    for (size_t i = 0; callee != NO_FUNCTION && i < COUNT_OF(families); i++)
        if (strstr(program->functions[callee].name, families[i].part_of_name))
            return families[i].family;
    return FAMILY_OTHER;
}

struct moment moment_here(struct record *record, uint32_t thread)
{
    struct runner *runner = record->runner;
    struct moment moment = {.thread = runner_number(runner, thread),
                            .partner = NO_THREAD,
                            .action = NO_ACTION,
                            .callee = NO_FUNCTION};
    if (machine_status(runner->machine, thread) == THREAD_ABSENT)
        return moment;
    uint64_t stack[MAX_STACK];
    size_t count = 0;
    uint32_t depth = machine_depth(runner->machine, thread);
    for (uint32_t i = 0; i < depth && i < MAX_FRAMES_VISITED && count < MAX_STACK; i++) {
        struct frame_view frame = machine_frame(runner->machine, thread, depth - 1 - i);
        if (!runner->program->functions[frame.function].is_model)
            stack[count++] = frame.action;
        else if (count == 0)
            moment.callee = frame.function;
    }
    if (count == 0) {
        moment.callee = NO_FUNCTION;
        return moment;
    }
    moment.action = (uint32_t)stack[0];
    moment.stack = store_blob(runner->store, stack, count);
    return moment;
}

uint16_t access_flags(unsigned kind)
{
    uint16_t atomic = access_is_plain(kind) ? 0 : MOMENT_ATOMIC;
    if (access_only_reads(kind))
        return MOMENT_READS | atomic;
    if (kind == ACCESS_WRITE || kind == ACCESS_STORE || kind == ACCESS_FREE)
        return MOMENT_WRITES | atomic;
    return kind == ACCESS_NONE ? 0 : MOMENT_READS | MOMENT_WRITES | atomic;
}

static void read_value(const struct record *record, const struct moment *moment, uint8_t *value)
{
    struct object_view object;
    uint64_t offset = address_offset(moment->address);
    size_t size = moment->size < VALUE_SIZE ? moment->size : VALUE_SIZE;
    if (machine_object(record->runner->machine, moment->address, &object) &&
        offset + size <= object.size)
        memcpy(value, object.bytes + offset, size);
}

static bool belongs_to_a_model(const struct record *record, uint64_t address)
{
    const struct program *program = record->runner->program;
    const struct lifetime *lifetime = record_lifetime(record, address, NEVER);
    if (lifetime && lifetime->action != NO_ACTION) {
        const struct action *action = &program->actions[lifetime->action];
        return (action->flags & ACTION_IN_MODEL) && action->opcode != OP_ALLOCATE;
    }
    return false;
}

static uint8_t deed_of_opcode(unsigned opcode)
{
    return opcode == OP_LOAD    ? DID_READ
           : opcode == OP_STORE ? DID_WRITE
           : opcode == OP_CAS   ? DID_CAS
                                : DID_UPDATE;
}

static bool classify(const struct record *record, unsigned opcode, struct moment *moment)
{
    if (moment->action == NO_ACTION)
        return false;
    if (moment->callee == NO_FUNCTION) {
        moment->deed = deed_of_opcode(opcode);
        return opcode >= OP_LOAD && opcode <= OP_CAS && moment->address;
    }
    if (opcode == OP_CREATE || opcode == OP_JOIN || opcode == OP_DETACH) {
        moment->deed = opcode == OP_CREATE ? DID_CREATE : opcode == OP_JOIN ? DID_JOIN : DID_DETACH;
        moment->flags = 0;
        return true;
    }
    enum family family = family_of(record->runner->program, moment->callee);
    for (size_t i = 0; i < COUNT_OF(deeds); i++) {
        if (deeds[i].family == family && deeds[i].opcode == opcode) {
            moment->deed = deeds[i].deed;
            moment->flags = deeds[i].flags;
            return true;
        }
    }
    moment->deed = opcode == OP_CHOOSE ? DID_CHOOSE : DID_CALL;
    if (family != FAMILY_OTHER || opcode == OP_FREE || opcode == OP_WAKE)
        return false;
    return opcode == OP_CHOOSE || (moment->address && !belongs_to_a_model(record, moment->address));
}

static uint64_t operand_b(struct record *record, uint32_t thread)
{
    struct machine *machine = record->runner->machine;
    struct frame_view frame = machine_frame(machine, thread, machine_depth(machine, thread) - 1);
    return frame.slots[record->runner->program->actions[frame.action].b];
}

static void note_released_mutex(struct record *record, const struct moment *unlock)
{
    record->actors.items[unlock->thread].released = unlock->address;
    for (size_t i = record->moments.count; i-- > 0;) {
        struct moment *sleep = &record->moments.items[i];
        if (sleep->thread == unlock->thread && sleep->deed == DID_SLEEP) {
            sleep->mutex = unlock->address;
            return;
        }
    }
}

bool moment_begin(struct record *record, uint32_t thread, struct moment *moment)
{
    struct runner *runner = record->runner;
    const struct operation operation = *machine_pending(runner->machine, thread);
    *moment = moment_here(record, thread);
    moment->address = operation.address;
    moment->size = operation.size;
    moment->opcode = operation.opcode;
    moment->flags = access_flags(operation.kind);
    if (operation.opcode == OP_CREATE || operation.opcode == OP_CAS ||
        operation.opcode == OP_ENQUEUE)
        moment->result = operand_b(record, thread);
    if (operation.opcode == OP_UNLOCK &&
        family_of(runner->program, moment->callee) == FAMILY_CONDITION)
        note_released_mutex(record, moment);
    if (!classify(record, operation.opcode, moment))
        return false;
    struct actor *actor = &record->actors.items[moment->thread];
    if (moment->deed == DID_SLEEP || moment->deed == DID_SIGNAL)
        moment->address = operation.wait_set ? operation.wait_set : operation.address;
    if (moment->deed == DID_SLEEP) {
        actor->sleeps_on = moment->address;
        actor->released = 0;
    }
    if (moment->deed == DID_WAKE) {
        moment->address = actor->sleeps_on;
        moment->mutex = actor->released;
    }
    if (moment->deed == DID_JOIN || moment->deed == DID_DETACH)
        moment->partner = record_thread_at(record, moment->address, NEVER);
    read_value(record, moment, moment->before);
    return true;
}

static bool found_invalid(const struct step *step, unsigned opcode)
{
    if (opcode == OP_WAKE)
        return (int32_t)step->result < 0;
    bool has_status = (opcode >= OP_LOCK && opcode <= OP_READ_UNLOCK) || opcode == OP_WAIT ||
                      opcode == OP_POST || opcode == OP_PARK;
    return has_status && step->result == LLSTR_INVALID;
}

bool moment_complete(struct record *record, const struct step *step, struct moment *moment)
{
    struct runner *runner = record->runner;
    bool refused = false;
    read_value(record, moment, moment->after);
    if (moment->size <= sizeof step->after && moment->deed <= DID_CAS) {
        memcpy(moment->before, &step->before, sizeof step->before);
        memcpy(moment->after, &step->after, sizeof step->after);
    }
    if (moment->deed == DID_CAS)
        refused = !step->result;
    else if (moment->deed == DID_SLEEP)
        refused = (uint32_t)step->result != (uint32_t)moment->result;
    else if (moment->deed == DID_LOCK || moment->deed == DID_WAKE)
        refused = step->result != LLSTR_OK;
    else if (moment->deed == DID_CREATE && step->created != NO_THREAD)
        moment->partner = runner_number(runner, step->created);
    else if (moment->deed == DID_SIGNAL) {
        moment->result = step->result;
        moment->partner = step->woken == NO_THREAD ? NO_THREAD : runner_number(runner, step->woken);
    }
    if (refused)
        moment->flags = (moment->flags & ~MOMENT_WRITES) | MOMENT_REFUSED;
    return !found_invalid(step, moment->opcode);
}

bool moment_of_access(struct record *record, const struct event *event, struct moment *moment)
{
    unsigned opcode = record->runner->program->actions[event->action].opcode;
    *moment = moment_here(record, event->thread);
    moment->address = event->address;
    moment->size = event->size;
    moment->flags = event->kind == EVENT_READ ? MOMENT_READS : MOMENT_WRITES;
    if (!classify(record, opcode, moment))
        return false;
    /* Only the outcome of a private update is known. */
    if (moment->deed == DID_UPDATE || moment->deed == DID_CAS)
        moment->deed = event->kind == EVENT_READ ? DID_READ : DID_WRITE;
    moment->flags |= MOMENT_PRIVATE;
    read_value(record, moment, moment->after);
    if (event->kind == EVENT_READ)
        memcpy(moment->before, moment->after, VALUE_SIZE);
    return true;
}
