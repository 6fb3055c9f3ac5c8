#include "trace/script.h"

#include <stdlib.h>

struct arrival {
    enum cue cue;
    uint32_t action;
};

static enum cue cue_in_user_code(unsigned opcode)
{
    switch (opcode) {
    case OP_LOAD:
        return CUE_READ;
    case OP_STORE:
        return CUE_WRITE;
    case OP_UPDATE:
    case OP_CAS:
        return CUE_UPDATE;
    default:
        return CUE_OTHER;
    }
}

/* Takes one step, and says where it led. */
static struct arrival advance(struct runner *runner, uint32_t thread, uint32_t choice)
{
    struct machine *machine = runner->machine;
    uint32_t left = machine_user_action(machine, thread);
    runner_step(runner, thread, choice);
    if (machine_status(machine, thread) != THREAD_READY)
        return (struct arrival){CUE_END, NO_ACTION};
    const struct operation *next = machine_pending(machine, thread);
    uint32_t action = machine_user_action(machine, thread);
    bool has_user_frame = !(runner->program->actions[action].flags & ACTION_IN_MODEL);
    if (!has_user_frame)
        return (struct arrival){CUE_INSIDE, NO_ACTION};
    if (next->action == action)
        return (struct arrival){cue_in_user_code(next->opcode), action};
    if (action != left)
        return (struct arrival){CUE_CALL, action};
    bool may_block = next->opcode == OP_PARK || access_may_block(next->kind);
    return (struct arrival){may_block ? CUE_BLOCK : CUE_INSIDE, action};
}

static bool ends_turn(const struct runner *runner, const struct turn *turn, struct arrival arrival)
{
    return arrival.cue == turn->cue &&
           actions_share_line(runner->program, arrival.action, turn->action);
}

static struct turn describe_leg(struct runner *runner, const struct leg *leg)
{
    uint32_t genuine = runner_choices(runner, leg->thread).genuine;
    struct turn turn = {.thread = runner->number_of[leg->thread],
                        .choice = leg->spurious ? leg->choice - genuine : leg->choice,
                        .spurious = leg->spurious,
                        .steps = leg->count};
    struct arrival *arrivals = allocate(leg->count, sizeof *arrivals);
    for (uint64_t i = 0; i < leg->count; i++)
        arrivals[i] = advance(runner, leg->thread, i == 0 ? leg->choice : 0);
    turn.cue = arrivals[leg->count - 1].cue;
    turn.action = arrivals[leg->count - 1].action;
    for (uint64_t i = 0; i < leg->count; i++)
        turn.visit += ends_turn(runner, &turn, arrivals[i]);
    free(arrivals);
    return turn;
}

script script_from_route(const struct stage *stage, const route *legs)
{
    script turns = {0};
    struct runner *runner = runner_new(stage, &(struct fault){.action = NO_ACTION});
    runner_start(runner);
    for (size_t i = 0; i < legs->count; i++) {
        struct turn turn = describe_leg(runner, &legs->items[i]);
        ARRAY_PUSH(turns, turn);
    }
    runner_free(runner);
    return turns;
}

/* The machine's number for the turn's thread, or NO_THREAD if that thread may not run now. */
static uint32_t thread_of(struct runner *runner, const struct turn *turn)
{
    if (turn->thread >= runner->created.count)
        return NO_THREAD;
    uint32_t thread = runner->created.items[turn->thread];
    uint32_t obliged = runner_obliged(runner);
    if (runner->number_of[thread] != turn->thread || (obliged != NO_THREAD && obliged != thread))
        return NO_THREAD;
    return thread;
}

/* Other models may take more steps for the same calls, and may choose a few steps later. */
static bool take_turn(struct runner *runner, const struct turn *turn, const atomic_int *stop)
{
    enum { STRETCH = 16, SLACK = 1000 };
    uint32_t thread = thread_of(runner, turn);
    bool has_chosen = turn->choice == 0 && !turn->spurious;
    uint64_t visits = 0;
    for (uint64_t steps = 0; steps / STRETCH <= turn->steps || steps < SLACK; steps++) {
        if (stop && atomic_load(stop))
            return false;
        struct choices choices = runner_choices(runner, thread);
        uint64_t choice = (uint64_t)turn->choice + (turn->spurious ? choices.genuine : 0);
        if (!has_chosen && choice < (turn->spurious ? choices.count : choices.genuine))
            has_chosen = true;
        else if (choices.genuine > 0)
            choice = 0;
        else /* Blocked where it was to stop anyway, in a call that begins differently now. */
            return steps > 0 && turn->cue >= CUE_CALL &&
                   machine_status(runner->machine, thread) == THREAD_READY &&
                   actions_share_line(runner->program, turn->action,
                                      machine_user_action(runner->machine, thread));
        visits += ends_turn(runner, turn, advance(runner, thread, (uint32_t)choice));
        if (runner->progress != PROGRESS_RUNNING)
            return runner->progress == PROGRESS_REACHED;
        if (visits >= turn->visit)
            return true;
    }
    return false;
}

size_t script_follow(struct runner *runner, const script *turns, const atomic_int *stop)
{
    runner_start(runner);
    size_t taken = 0;
    while (taken < turns->count && runner->progress == PROGRESS_RUNNING &&
           take_turn(runner, &turns->items[taken], stop))
        taken++;
    return taken;
}
