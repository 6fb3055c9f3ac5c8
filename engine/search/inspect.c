#include "search/inspect.h"

#include "reduction/conflict.h"

#include <stdio.h>

static void report_race(struct machine *machine, uint32_t one, uint32_t other, fault_visitor *visit,
                        void *context)
{
    const struct operation *first = machine_pending(machine, one);
    const struct operation *second = machine_pending(machine, other);
    struct fault fault = {FINDING_DATA_RACE,
                          CAUSE_RACE,
                          one,
                          machine_user_action(machine, one),
                          other,
                          machine_user_action(machine, other),
                          first->address > second->address ? first->address : second->address,
                          "data race"};
    if (fault.other_action < fault.action) {
        uint32_t action = fault.action;
        fault.thread = other;
        fault.other_thread = one;
        fault.action = fault.other_action;
        fault.other_action = action;
    }
    visit(context, &fault);
}

/* An access that is about to fault is a memory error, and never happens. */
static bool is_valid(const struct machine *machine, const struct operation *operation)
{
    struct object_view object;
    return machine_object(machine, operation->address, &object) &&
           operation->address - object.address + operation->size <= object.size;
}

void inspect_races(struct machine *machine, fault_visitor *visit, void *context)
{
    uint32_t limit = machine_thread_limit(machine);
    for (uint32_t one = 0; one < limit; one++) {
        const struct operation *plain = machine_pending(machine, one);
        if (!access_is_plain(plain->kind) || machine_status(machine, one) != THREAD_READY)
            continue;
        for (uint32_t other = 0; other < limit; other++) {
            const struct operation *rival = machine_pending(machine, other);
            if ((other > one || !access_is_plain(rival->kind)) &&
                machine_status(machine, other) == THREAD_READY && conflict_is_race(plain, rival) &&
                is_valid(machine, plain) && is_valid(machine, rival))
                report_race(machine, one, other, visit, context);
        }
    }
}

struct leak_report {
    fault_visitor *visit;
    void *context;
};

static void report_leak(void *context, const struct object_view *object)
{
    const struct leak_report *report = context;
    struct fault fault = {
        FINDING_MEMORY,  CAUSE_LEAK, address_arena(object->address) - ARENA_FIRST_THREAD,
        object->origin,  NO_THREAD,  NO_ACTION,
        object->address, ""};
    (void)snprintf(fault.text, sizeof fault.text,
                   "memory leak: nothing points to a block of %llu bytes at exit",
                   (unsigned long long)object->size);
    report->visit(report->context, &fault);
}

void inspect_leaks(struct machine *machine, fault_visitor *visit, void *context)
{
    for (uint32_t thread = 0; thread < machine_thread_limit(machine); thread++) {
        enum thread_status status = machine_status(machine, thread);
        if (status == THREAD_READY || status == THREAD_HALTED)
            return;
    }
    machine_leaks(machine, report_leak, &(struct leak_report){visit, context});
}
