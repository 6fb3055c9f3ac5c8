#include "trace/shorten.h"

#include "trace/attempt.h"

#include <stdlib.h>
#include <string.h>

enum { STATES_FOR_STUCK = 20000 };

struct shortener {
    struct runner *runner;
    state_t initial;
    route best, plan;
    uint64_t cost, effort, copied;
    const atomic_int *stop;
};

/* Changes `width` legs from `at` on. Returns false if there is nothing to change. */
typedef bool edit(route *plan, size_t at, size_t width);

static void copy_route(route *to, const route *from)
{
    free(to->items);
    *to =
        (route){duplicate(from->items, from->count, sizeof *from->items), from->count, from->count};
}

static bool is_spent(const struct shortener *shortener)
{
    return machine_action_count(shortener->runner->machine) + shortener->copied >
               shortener->effort ||
           (shortener->stop && atomic_load(shortener->stop));
}

static bool try_edit(struct shortener *shortener, edit *change, size_t at, size_t width)
{
    enum { COST_OF_ATTEMPT = 50 };
    if (is_spent(shortener))
        return false;
    copy_route(&shortener->plan, &shortener->best);
    shortener->copied += shortener->best.count / 4;
    if (!change(&shortener->plan, at, width))
        return false;
    shortener->copied += COST_OF_ATTEMPT;
    runner_restart(shortener->runner, shortener->initial);
    if (!attempt_route(shortener->runner, &shortener->plan, shortener->cost))
        return false;
    copy_route(&shortener->best, &shortener->runner->taken);
    shortener->cost = shortener->runner->cost;
    return true;
}

static bool drop_legs(route *plan, size_t at, size_t width)
{
    for (size_t i = at; i < at + width; i++)
        plan->items[i].count = 0;
    return true;
}

/* Lets each thread take all its legs in one go: where its first was, or else where its last was. */
static bool gather(route *plan, size_t at, size_t width, bool early)
{
    struct leg *legs = plan->items + at;
    struct leg *old = duplicate(legs, width, sizeof *legs);
    bool gathered[MAX_THREADS] = {false};
    bool changed = false;
    size_t placed = 0;
    for (size_t i = 0; i < width; i++) {
        uint32_t thread = old[early ? i : width - 1 - i].thread;
        for (size_t j = i; j < width && !gathered[thread]; j++) {
            const struct leg *leg = &old[early ? j : width - 1 - j];
            if (leg->thread != thread)
                continue;
            changed |= j != placed;
            legs[early ? placed : width - 1 - placed] = *leg;
            placed++;
        }
        gathered[thread] = true;
    }
    free(old);
    return changed;
}

static bool gather_early(route *plan, size_t at, size_t width)
{
    return gather(plan, at, width, true);
}

static bool gather_late(route *plan, size_t at, size_t width)
{
    return gather(plan, at, width, false);
}

static size_t next_of_thread(const route *plan, size_t at)
{
    size_t next = at + 1;
    while (next < plan->count && plan->items[next].thread != plan->items[at].thread)
        next++;
    return next;
}

static bool pull_next_leg(route *plan, size_t at, size_t width)
{
    size_t next = next_of_thread(plan, at);
    if (next == plan->count || next == at + width)
        return false;
    struct leg leg = plan->items[next];
    memmove(&plan->items[at + 2], &plan->items[at + 1], (next - at - 1) * sizeof leg);
    plan->items[at + 1] = leg;
    return true;
}

static bool postpone_leg(route *plan, size_t at, size_t width)
{
    size_t next = next_of_thread(plan, at);
    if (next == at + width)
        return false;
    struct leg leg = plan->items[at];
    memmove(&plan->items[at], &plan->items[at + 1], (next - at - 1) * sizeof leg);
    plan->items[next - 1] = leg;
    return true;
}

static bool drop_thread(route *plan, size_t at, size_t width)
{
    for (size_t i = at; i < plan->count; i = next_of_thread(plan, i))
        drop_legs(plan, i, width);
    return true;
}

static bool drop_rest(route *plan, size_t at, size_t width)
{
    plan->count = at + width - 1;
    return true;
}

static bool open_leg(route *plan, size_t at, size_t width)
{
    plan->items[at].count = LEG_OPEN;
    return at + width < plan->count;
}

static bool drop_choice(route *plan, size_t at, size_t width)
{
    (void)width;
    struct leg *leg = &plan->items[at];
    bool was_special = leg->spurious || leg->choice != 0;
    leg->spurious = false;
    leg->choice = 0;
    return was_special;
}

/* Here `width` counts the steps to take off the leg. */
static bool trim_leg(route *plan, size_t at, size_t width)
{
    if (plan->items[at].count <= width)
        return false;
    plan->items[at].count -= width;
    return true;
}

/* Long random schedules shrink fastest in large pieces. */
static void edit_ranges(struct shortener *shortener)
{
    static edit *const edits[] = {gather_early, gather_late, drop_legs};
    for (size_t width = shortener->best.count; width >= 2; width /= 2)
        for (size_t at = 0; at + 1 < shortener->best.count && !is_spent(shortener); at += width)
            for (size_t i = 0; i < COUNT_OF(edits) && at < shortener->best.count; i++) {
                size_t left = shortener->best.count - at;
                try_edit(shortener, edits[i], at, width < left ? width : left);
            }
}

static void edit_legs(struct shortener *shortener)
{
    static edit *const edits[] = {drop_thread,   drop_rest,    drop_legs, drop_choice,
                                  pull_next_leg, postpone_leg, open_leg};
    for (size_t i = 0; i < COUNT_OF(edits); i++)
        for (size_t at = 0; at < shortener->best.count && !is_spent(shortener); at++)
            try_edit(shortener, edits[i], at, 1);
}

static void trim_legs(struct shortener *shortener)
{
    for (size_t at = 0; at < shortener->best.count && !is_spent(shortener); at++)
        for (size_t steps = shortener->best.items[at].count / 2; steps > 0; steps /= 2)
            while (at < shortener->best.count && try_edit(shortener, trim_leg, at, steps))
                continue;
}

route shorten_route(const struct stage *stage, const struct runner *reached, uint64_t effort,
                    const atomic_int *stop)
{
    struct shortener shortener = {.cost = reached->cost, .effort = effort, .stop = stop};
    copy_route(&shortener.best, &reached->taken);
    shortener.runner = runner_new(stage, &reached->seen);
    shortener.runner->patience = STATES_FOR_STUCK;
    runner_start(shortener.runner);
    shortener.initial = machine_save(shortener.runner->machine);
    for (uint64_t before = UINT64_MAX; shortener.cost < before;) {
        before = shortener.cost;
        edit_ranges(&shortener);
        edit_legs(&shortener);
        trim_legs(&shortener);
    }
    runner_free(shortener.runner);
    free(shortener.plan.items);
    return shortener.best;
}
