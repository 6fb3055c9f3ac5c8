/* The moments that close a record: the fault itself. */
#include "trace/moments.h"

/* An operation that failed did not happen. */
static bool is_last_moment_undone(const struct record *record, const struct moment *failure)
{
    struct machine *machine = record->runner->machine;
    uint32_t thread = record->runner->seen.thread;
    if (record->last_operation == NO_ACTION)
        return false;
    const struct moment *last = &record->moments.items[record->moments.count - 1];
    uint32_t failed = machine_frame(machine, thread, machine_depth(machine, thread) - 1).action;
    return last->thread == failure->thread && last->stack == failure->stack &&
           failed == record->last_operation;
}

/* Whatever a misused call looked at before it complained is its own business. */
static bool ends_in_same_call(const struct record *record, const struct moment *failure)
{
    if (record->moments.count == 0)
        return false;
    const struct moment *last = &record->moments.items[record->moments.count - 1];
    return last->thread == failure->thread && last->stack == failure->stack &&
           (last->deed == DID_CALL || (last->flags & MOMENT_REFUSED));
}

static void end_with_failure(struct record *record)
{
    const struct fault *fault = &record->runner->seen;
    struct moment moment = {.partner = NO_THREAD, .action = fault->action, .callee = NO_FUNCTION};
    if (fault->cause != CAUSE_LEAK)
        moment = moment_here(record, fault->thread);
    if (fault->cause != CAUSE_LEAK && is_last_moment_undone(record, &moment))
        record->moments.count--;
    while (fault->kind == FINDING_SYNC_MISUSE && ends_in_same_call(record, &moment))
        record->moments.count--;
    moment.deed = DID_FAIL;
    moment.address = fault->address;
    record->ending = record->moments.count;
    record_moment(record, moment);
}

static void end_with_racer(struct record *record, uint32_t thread)
{
    const struct operation *operation = machine_pending(record->runner->machine, thread);
    struct moment moment = moment_here(record, thread);
    moment.deed = DID_RACE;
    moment.address = operation->address;
    moment.size = operation->size;
    moment.flags = access_flags(operation->kind);
    record_moment(record, moment);
}

/* The machine forgets the locks of a thread that has ended. */
static uint32_t last_holder(const struct record *record, uint64_t lock)
{
    for (size_t i = record->ending; i-- > 0;) {
        const struct moment *moment = &record->moments.items[i];
        if (moment->address == lock && !(moment->flags & MOMENT_REFUSED))
            return moment->deed == DID_LOCK ? moment->thread : NO_THREAD;
    }
    return NO_THREAD;
}

static void end_with_waiter(struct record *record, const struct waiter *waiter)
{
    struct moment moment = moment_here(record, waiter->thread);
    moment.deed = DID_WAIT;
    moment.address = waiter->address;
    moment.flags = waiter->spins ? MOMENT_SPINS | MOMENT_READS : 0;
    if (waiter->holder != NO_THREAD)
        moment.partner = runner_number(record->runner, waiter->holder);
    else if (waiter->address)
        moment.partner = last_holder(record, waiter->address);
    if (machine_status(record->runner->machine, waiter->thread) == THREAD_READY)
        moment.size = machine_pending(record->runner->machine, waiter->thread)->size;
    record_moment(record, moment);
}

void record_ending(struct record *record)
{
    const struct runner *runner = record->runner;
    const struct fault *fault = &runner->seen;
    record->ending = record->moments.count;
    if (fault->cause == CAUSE_RACE) {
        end_with_racer(record, fault->other_thread);
        end_with_racer(record, fault->thread);
    } else if (fault->cause > CAUSE_RACE && runner->waiter_count > 0) {
        for (int is_last = 0; is_last <= 1; is_last++)
            for (size_t i = 0; i < runner->waiter_count; i++)
                if ((runner->waiters[i].thread == fault->thread) == is_last)
                    end_with_waiter(record, &runner->waiters[i]);
    } else {
        end_with_failure(record);
    }
}
