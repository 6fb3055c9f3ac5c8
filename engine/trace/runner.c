#include "trace/runner.h"

#include <stdlib.h>
#include <string.h>

enum { COST_SWITCH = 4, COST_PREEMPTION = 40, COST_SPURIOUS = 400 };

struct runner *runner_new(const struct stage *stage, const struct fault *wanted)
{
    struct runner *runner = allocate(1, sizeof *runner);
    runner->program = stage->program;
    runner->store = store_new(NULL);
    runner->names = names_new(stage->handles, stage->handle_count);
    runner->machine = machine_new(stage->program, runner->store, runner->names, &stage->config);
    runner->wanted = *wanted;
    runner->waiters = allocate(MAX_THREADS, sizeof *runner->waiters);
    return runner;
}

void runner_free(struct runner *runner)
{
    if (!runner)
        return;
    machine_free(runner->machine);
    names_free(runner->names);
    store_free(runner->store);
    free(runner->waiters);
    free(runner->taken.items);
    free(runner->created.items);
    free(runner);
}

static bool is_wanted(const struct runner *runner, const struct fault *fault)
{
    const struct fault *wanted = &runner->wanted;
    if (fault->kind != wanted->kind || fault->cause != wanted->cause)
        return false;
    return runner->by_line ? actions_share_line(runner->program, fault->action, wanted->action)
                           : fault->action == wanted->action;
}

static void look_at_faults(struct runner *runner, const struct step *step)
{
    for (size_t i = 0; i < step->fault_count && runner->progress != PROGRESS_REACHED; i++) {
        if (is_wanted(runner, &step->faults[i])) {
            runner->seen = step->faults[i];
            runner->progress = PROGRESS_REACHED;
        }
    }
}

static void forget_run(struct runner *runner)
{
    runner->progress = PROGRESS_RUNNING;
    runner->waiter_count = runner->taken.count = runner->created.count = 0;
    runner->cost = 0;
    runner->stepping = NO_THREAD;
    memset(runner->preempted, 0, sizeof runner->preempted);
    ARRAY_PUSH(runner->created, 0);
}

void runner_start(struct runner *runner)
{
    forget_run(runner);
    look_at_faults(runner, machine_start(runner->machine));
}

void runner_restart(struct runner *runner, state_t initial)
{
    forget_run(runner);
    machine_load(runner->machine, initial);
}

uint32_t runner_number(const struct runner *runner, uint32_t thread)
{
    /* Only a new thread runs during the step of another. */
    if (runner->stepping != NO_THREAD && runner->stepping != thread)
        return (uint32_t)runner->created.count;
    return runner->number_of[thread];
}

static bool is_ready(struct runner *runner, uint32_t thread)
{
    return thread < machine_thread_limit(runner->machine) &&
           machine_status(runner->machine, thread) == THREAD_READY;
}

struct choices runner_choices(struct runner *runner, uint32_t thread)
{
    return is_ready(runner, thread) ? machine_choices(runner->machine, thread)
                                    : (struct choices){0, 0};
}

static struct leg *last_leg(struct runner *runner)
{
    return runner->taken.count ? &runner->taken.items[runner->taken.count - 1] : NULL;
}

/* Leaving a thread is a preemption only if the reader has to come back to it. */
static void log_step(struct runner *runner, uint32_t thread, uint32_t choice)
{
    struct leg *last = last_leg(runner);
    bool spurious = choice >= machine_choices(runner->machine, thread).genuine;
    runner->cost += 1 + (spurious ? COST_SPURIOUS : 0);
    if (last && last->thread != thread) {
        runner->preempted[last->thread] = runner_choices(runner, last->thread).genuine > 0;
        runner->cost += COST_SWITCH + (runner->preempted[thread] ? COST_PREEMPTION : 0);
    }
    if (last && last->thread == thread && choice == 0 && !spurious)
        last->count++;
    else
        ARRAY_PUSH(runner->taken, (struct leg){thread, choice, 1, spurious});
}

const struct step *runner_step(struct runner *runner, uint32_t thread, uint32_t choice)
{
    struct machine *machine = runner->machine;
    bool in_section = machine_in_section(machine, thread) ||
                      machine_pending(machine, thread)->opcode == OP_ATOMIC_BEGIN;
    log_step(runner, thread, choice);
    runner->stepping = thread;
    const struct step *step = machine_step(machine, thread, choice);
    runner->stepping = NO_THREAD;
    if (step->created != NO_THREAD) {
        runner->number_of[step->created] = (uint32_t)runner->created.count;
        runner->preempted[step->created] = false;
        ARRAY_PUSH(runner->created, step->created);
    }
    bool halted_inside = in_section && machine_status(machine, thread) != THREAD_ABSENT &&
                         !is_ready(runner, thread) && machine_in_section(machine, thread);
    if (halted_inside || (step->flags & (STEP_RETRIED | STEP_UNNAMED)))
        runner->progress = PROGRESS_INVALID;
    look_at_faults(runner, step);
    return step;
}

uint32_t runner_obliged(struct runner *runner)
{
    const struct leg *last = last_leg(runner);
    if (last && is_ready(runner, last->thread) && machine_in_section(runner->machine, last->thread))
        return last->thread;
    return NO_THREAD;
}

static bool shows_wanted_state(struct runner *runner)
{
    const struct fault *wanted = &runner->wanted;
    return confirm_state(runner->machine, wanted, runner->patience, &runner->seen, runner->waiters,
                         &runner->waiter_count) &&
           (!runner->patience || runner->seen.action == wanted->action);
}

bool runner_finish(struct runner *runner)
{
    if (runner->progress == PROGRESS_RUNNING && fault_is_of_state(&runner->wanted) &&
        runner_obliged(runner) == NO_THREAD && shows_wanted_state(runner))
        runner->progress = PROGRESS_REACHED;
    return runner->progress == PROGRESS_REACHED;
}

bool runner_replay(struct runner *runner, const struct schedule *schedule)
{
    runner_start(runner);
    for (size_t i = 0; i < schedule->count; i++) {
        const struct move *move = &schedule->moves[i];
        uint32_t obliged = runner_obliged(runner);
        if (runner->progress == PROGRESS_RUNNING && obliged != NO_THREAD && obliged != move->thread)
            return false;
        for (uint64_t n = 0; n < move->count && runner->progress == PROGRESS_RUNNING; n++) {
            uint32_t choice = n == 0 ? move->choice : 0;
            if (choice >= runner_choices(runner, move->thread).count)
                return false;
            runner_step(runner, move->thread, choice);
        }
    }
    return runner_finish(runner);
}
