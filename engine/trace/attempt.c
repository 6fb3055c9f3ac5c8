#include "trace/attempt.h"

#include <stdlib.h>

#define NO_LEG SIZE_MAX

/* The part of the plan that is still to do, as a queue of legs for each thread. */
struct agenda {
    struct leg *legs;
    size_t *following, *first;
    uint32_t thread_limit;
};

static struct agenda agenda_make(const route *plan, uint32_t thread_limit)
{
    struct agenda agenda = {
        .legs = duplicate(plan->items, plan->count, sizeof *plan->items),
        .following = allocate(plan->count, sizeof(size_t)),
        .first = allocate(thread_limit, sizeof(size_t)),
        .thread_limit = thread_limit,
    };
    for (uint32_t thread = 0; thread < thread_limit; thread++)
        agenda.first[thread] = NO_LEG;
    for (size_t i = plan->count; i-- > 0;) {
        if (plan->items[i].count == 0)
            continue;
        agenda.following[i] = agenda.first[plan->items[i].thread];
        agenda.first[plan->items[i].thread] = i;
    }
    return agenda;
}

static bool goes_on(const struct runner *runner, uint64_t limit)
{
    return runner->progress == PROGRESS_RUNNING && runner->cost < limit;
}

/* One more step would take the thread past its half of the wanted race. */
static bool is_at_race(struct runner *runner, uint32_t thread)
{
    const struct fault *race = &runner->wanted;
    if (race->cause != CAUSE_RACE || (thread != race->thread && thread != race->other_thread))
        return false;
    uint32_t action = thread == race->thread ? race->action : race->other_action;
    return machine_user_action(runner->machine, thread) == action;
}

/* Runs a thread until it blocks, ends, or loops without changing anything. Returns whether it did
 * something that could let another thread go further. */
static bool run_freely(struct runner *runner, uint32_t thread, uint64_t limit)
{
    enum { IDLE_LOOPS = 2 };
    bool helped = false;
    unsigned idle_loops = 0;
    while (goes_on(runner, limit) && runner_choices(runner, thread).genuine > 0) {
        if (runner_obliged(runner) != thread &&
            (idle_loops >= IDLE_LOOPS || is_at_race(runner, thread)))
            break;
        const struct step *step = runner_step(runner, thread, 0);
        if ((step->flags & STEP_CHANGED) || step->created != NO_THREAD ||
            step->woken != NO_THREAD) {
            helped = true;
            idle_loops = 0;
        } else if (step->flags & (STEP_LOOPED | STEP_CYCLED)) {
            idle_loops++;
        }
    }
    return helped;
}

static bool can_take(struct runner *runner, const struct leg *leg)
{
    struct choices choices = runner_choices(runner, leg->thread);
    return (leg->spurious ? choices.count : choices.genuine) > 0;
}

static size_t next_leg(struct runner *runner, const struct agenda *agenda)
{
    uint32_t obliged = runner_obliged(runner);
    size_t earliest = NO_LEG;
    for (uint32_t thread = 0; thread < agenda->thread_limit; thread++) {
        size_t index = agenda->first[thread];
        if (index < earliest && (obliged == NO_THREAD || obliged == thread) &&
            can_take(runner, &agenda->legs[index]))
            earliest = index;
    }
    return earliest;
}

static void take_leg(struct runner *runner, struct leg *leg, uint64_t limit)
{
    struct choices choices = runner_choices(runner, leg->thread);
    bool possible = leg->choice < (leg->spurious ? choices.count : choices.genuine);
    runner_step(runner, leg->thread, possible ? leg->choice : 0);
    if (leg->count == LEG_OPEN) {
        run_freely(runner, leg->thread, limit);
        leg->count = 0;
        return;
    }
    *leg = (struct leg){.thread = leg->thread, .count = leg->count - 1};
    for (; leg->count > 0 && goes_on(runner, limit) && can_take(runner, leg); leg->count--)
        runner_step(runner, leg->thread, 0);
}

static void follow_plan(struct runner *runner, const route *plan, uint64_t limit)
{
    struct agenda agenda = agenda_make(plan, names_count(runner->names));
    while (goes_on(runner, limit)) {
        size_t index = next_leg(runner, &agenda);
        if (index == NO_LEG)
            break;
        struct leg *leg = &agenda.legs[index];
        take_leg(runner, leg, limit);
        if (leg->count == 0)
            agenda.first[leg->thread] = agenda.following[index];
    }
    free(agenda.legs);
    free(agenda.following);
    free(agenda.first);
}

static bool may_switch_to(struct runner *runner, uint32_t thread)
{
    uint32_t obliged = runner_obliged(runner);
    return obliged == NO_THREAD || obliged == thread;
}

/* The thread that is to fail gets the first turn, and another after each thread that helped. */
static void run_on(struct runner *runner, uint64_t limit)
{
    uint32_t failing = runner->wanted.thread;
    if (runner->taken.count > 0)
        run_freely(runner, runner->taken.items[runner->taken.count - 1].thread, limit);
    for (bool helped = true; helped && goes_on(runner, limit);) {
        helped = may_switch_to(runner, failing) && run_freely(runner, failing, limit);
        for (uint32_t thread = 0; !helped && thread < machine_thread_limit(runner->machine);
             thread++)
            if (thread != failing && may_switch_to(runner, thread))
                helped = run_freely(runner, thread, limit);
    }
}

bool attempt_route(struct runner *runner, const route *plan, uint64_t limit)
{
    follow_plan(runner, plan, limit);
    if (runner->cost >= limit)
        return false;
    if (runner_finish(runner))
        return true;
    uint64_t cost = runner->cost;
    run_on(runner, limit);
    return runner->cost > cost && runner->cost < limit && runner_finish(runner);
}
