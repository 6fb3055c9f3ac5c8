#include "reduction/transaction.h"

#include "reduction/stride.h"

#include <stdlib.h>

/* A looping thread must hide nobody, so a transaction has a budget of steps and of choices. */
enum { STEP_BUDGET = 1 << 17, FORK_BUDGET = 1 << 10, SECTION_BUDGET = 1 << 27 };
/* With stubborn sets, a run of left movers this long is worth keeping apart from what follows. */
enum { WORTH_A_STATE = 256 };
enum { EAGER_LOOPS = 8, LOOP_SAMPLE = 64 };
/* Strides cost the graph some precision, so only a long transaction takes them. */
enum { STRIDE_AFTER = 512, STRIDE_LENGTH = 256 };

struct transactions *transactions_new(struct machine *machine, struct movers *movers,
                                      const struct engine_options *options)
{
    struct transactions *transactions = allocate(1, sizeof *transactions);
    transactions->machine = machine;
    transactions->movers = movers;
    transactions->reduction = movers ? options->reduction : REDUCTION_NONE;
    transactions->keeps_deadlocks = !options->assertions_only;
    return transactions;
}

void transactions_free(struct transactions *transactions)
{
    if (!transactions)
        return;
    free(transactions->endings.items);
    free(transactions->mishaps.items);
    free(transactions->turns.items);
    free(transactions->touched.items);
    free(transactions->unnamed.items);
    free(transactions->forks.items);
    table_free(&transactions->forked);
    free(transactions);
}

void transactions_enter(struct transactions *transactions, state_t state)
{
    machine_load(transactions->machine, state);
    transactions->source = state;
    transactions->is_aborted = transactions->has_created = false;
    transactions->endings.count = transactions->mishaps.count = 0;
    transactions->turns.count = transactions->touched.count = 0;
    transactions->thread_limit = machine_thread_limit(transactions->machine);
    for (uint32_t thread = 0; thread < transactions->thread_limit; thread++)
        transactions->outcomes[thread].is_run = false;
    if (!transactions->movers)
        return;
    movers_enter_stored(transactions->movers);
    if (transactions->reduction != REDUCTION_SPOR)
        thrift_appraise(&transactions->movers->thrift, transactions->tally.operations,
                        transactions->tally.transactions);
}

void transactions_return(struct transactions *transactions)
{
    machine_load(transactions->machine, transactions->source);
    if (transactions->movers && transactions->has_created)
        movers_enter(transactions->movers);
    transactions->has_created = false;
}

bool step_advances(const struct operation *operation, const struct step *step)
{
    bool locks = opcode_is_locking(operation->opcode) || operation->opcode == OP_PARK;
    return step->flags & STEP_IDLED || (step->flags & STEP_CHANGED && !locks) ||
           operation->opcode == OP_CREATE || operation->opcode == OP_LOOP;
}

/* The transaction being run. */
struct run {
    struct transactions *all;
    struct machine *machine;
    struct movers *movers; /* NULL if no question is to be asked */
    const struct thread_summary *self;
    struct outcome *outcome;
    uint32_t thread, budget, fork_count;
    struct progress now;
    struct stride *stride;
};

static struct route route_of(const struct run *run)
{
    return (struct route){run->thread, run->now.turn, run->now.steps};
}

static inline void use_arena(struct run *run, uint64_t address)
{
    struct outcome *outcome = run->outcome;
    unsigned arena = address_arena(address);
    if (arena == ARENA_FIRST_THREAD + run->thread)
        return;
    for (unsigned i = 0; i < outcome->used_count; i++)
        if (outcome->used[i] == arena)
            return;
    if (outcome->used_count < MAX_USED_ARENAS)
        outcome->used[outcome->used_count++] = arena;
    else
        outcome->is_repeatable = false;
}

static inline void note_dependence(struct run *run, struct choices choices)
{
    const struct operation *pending = &run->self->pending;
    if (pending->wait_set || choices.count > 1 || pending->opcode == OP_CREATE ||
        pending->opcode == OP_ATOMIC_BEGIN)
        run->outcome->is_repeatable = false;
    if (pending->kind != ACCESS_NONE)
        use_arena(run, pending->address);
}

static void end_here(struct run *run, enum cut cut)
{
    struct transactions *all = run->all;
    if (cut != CUT_NOT && all->on_cut)
        all->on_cut(all->context, run->thread, cut);
    ARRAY_PUSH(all->endings,
               (struct ending){machine_save(run->machine), route_of(run), run->now.is_spurious});
    run->outcome->is_enabled |= !run->now.is_spurious;
    run->outcome->has_advanced |= run->now.has_advanced && !run->now.is_spurious;
    run->outcome->is_long |= cut == CUT_LENGTH;
    all->tally.transactions++;
    all->tally.operations += run->now.steps;
    if (run->now.steps > all->tally.longest)
        all->tally.longest = run->now.steps;
}

static void touch(struct run *run)
{
    run->now.acquired = true;
    if (!run->movers)
        return;
    struct transactions *all = run->all;
    node_t node = run->movers->nodes[run->thread];
    if (all->touched.count == run->outcome->first_touched ||
        all->touched.items[all->touched.count - 1] != node)
        ARRAY_PUSH(all->touched, node);
}

/* Having acquired something, a thread that goes on past a contended wait could hide the deadlock in
 * which it waits there. Among mutexes alone, that takes a cycle of the lock order. */
static bool may_hide_deadlock(struct run *run, node_t node)
{
    const struct graph *graph = &run->movers->learner.graph;
    const struct node_key *key = &graph->nodes.items[node].key;
    if (!node_may_wait(&graph->nodes.items[node]))
        return false;
    if (movers_allow(run->movers, node, MOVES_LEFT))
        return false;
    return key->kind != ACCESS_LOCK ||
           lock_order_is_cyclic(&run->movers->lock_order, graph, key->address);
}

/* Why the transaction must end before the pending operation, which is enabled. */
static inline enum cut cut_before(struct run *run)
{
    struct movers *movers = run->movers;
    if (!movers)
        return CUT_NOT;
    node_t node = movers->nodes[run->thread];
    if (run->now.is_post)
        return movers_allow(movers, node, MOVES_LEFT) ? CUT_NOT : CUT_NO_LEFT_MOVER;
    if (movers->learner.graph.checks_races && !movers_allow(movers, node, IS_RACE_FREE))
        return CUT_RACE;
    if (run->now.acquired)
        return run->all->keeps_deadlocks && may_hide_deadlock(run, node) ? CUT_DEADLOCK : CUT_NOT;
    if (run->now.steps >= WORTH_A_STATE && run->all->reduction == REDUCTION_STR_POR &&
        !movers_allow(movers, node, MOVES_LEFT))
        return CUT_NO_LEFT_MOVER;
    return CUT_NOT;
}

/* Brent's method, on fingerprints: a false match only ends the transaction early. */
static void watch_for_cycle(struct run *run)
{
    struct progress *now = &run->now;
    now->loops++;
    if (now->loops > EAGER_LOOPS && now->loops % LOOP_SAMPLE)
        return;
    uint64_t fingerprint = machine_fingerprint(run->machine, run->thread);
    if (now->loops > 1 && fingerprint == now->fingerprint)
        now->due = CUT_CYCLE;
    if (!(now->loops & (now->loops - 1)))
        now->fingerprint = fingerprint;
    run->all->is_aborted |= machine_must_stop(run->machine);
}

/* Returns whether the transaction can go on from the step. */
static inline bool survives(struct run *run, const struct step *step)
{
    struct transactions *all = run->all;
    if (step->flags & STEP_UNNAMED) {
        ARRAY_PUSH(all->unnamed, step->result);
        return false;
    }
    for (size_t i = 0; i < step->fault_count; i++)
        ARRAY_PUSH(all->mishaps, (struct mishap){step->faults[i], route_of(run)});
    if (step->flags & (STEP_SURVEYED | STEP_FAULTED) || step->extra_steps)
        run->outcome->is_repeatable = false;
    enum thread_status status = run->self->status;
    if (status != THREAD_READY && run->self->section_depth) {
        run->outcome->is_undone |= !(step->flags & STEP_RETRIED) && !run->now.is_spurious;
        run->outcome->awaited = step->retried_for;
        return false;
    }
    if (status != THREAD_READY)
        end_here(run, CUT_NOT);
    return status == THREAD_READY;
}

static const struct step *try_stride(struct run *run)
{
    const struct operation *pending = &run->self->pending;
    if (run->movers && !run->self->section_depth && pending->kind != ACCESS_NONE &&
        (pending->opcode == OP_LOAD || pending->opcode == OP_STORE))
        return stride_run(run->stride, run->movers, run->thread, STRIDE_LENGTH);
    run->stride->count = run->stride->recent_count = 0;
    return NULL;
}

static inline bool take_step(struct run *run, uint32_t choice)
{
    struct transactions *all = run->all;
    struct progress *now = &run->now;
    struct operation operation = run->self->pending;
    node_t node = run->movers ? run->movers->nodes[run->thread] : 0;
    const struct step *step = now->steps >= STRIDE_AFTER ? try_stride(run) : NULL;
    if (!step)
        step = machine_step(run->machine, run->thread, choice);
    now->steps += 1 + step->extra_steps;
    all->has_created |= step->created != NO_THREAD;
    if (!all->movers)
        now->has_advanced |= step_advances(&operation, step);
    else if (!(step->flags & STEP_UNNAMED))
        movers_follow(all->movers, run->thread, run->self, &operation, step);
    if (!survives(run, step))
        return false;

    if (now->steps >= run->budget)
        now->due = run->budget == STEP_BUDGET ? CUT_LENGTH : CUT_STEP;
    else if (run->movers && !now->is_post)
        now->is_post = operation.opcode == OP_CREATE || operation.opcode == OP_ATOMIC_BEGIN ||
                       !movers_allow(run->movers, node, MOVES_RIGHT);
    if (step->flags & STEP_CYCLED)
        now->due = CUT_CYCLE;
    else if (step->flags & STEP_LOOPED && run->self->pending.opcode == OP_LOOP)
        now->due = CUT_LENGTH;
    else if (step->flags & STEP_LOOPED)
        watch_for_cycle(run);
    return !all->is_aborted;
}

/* Returns whether this transaction has been in the present state before, in the same phase. */
static bool is_revisit(struct run *run, state_t state)
{
    uint64_t phase = run->now.is_post | run->now.acquired << 1 | run->now.is_spurious << 2;
    return !table_put(&run->all->forked, state, phase, 1);
}

/* Leaves the choices for later. A state that was met before may lie on a cycle of choices, from
 * which the other threads must get their turn; but a spurious event need not be taken for ever. */
static void fork_here(struct run *run, struct choices choices, bool may_end)
{
    state_t state = machine_save(run->machine);
    if (is_revisit(run, state)) {
        if (may_end && !run->now.came_spuriously)
            end_here(run, CUT_CYCLE);
    } else if (may_end && ++run->fork_count > FORK_BUDGET) {
        end_here(run, CUT_LENGTH);
    } else {
        ARRAY_PUSH(run->all->forks, (struct fork){state, run->now, choices, 0});
    }
}

/* A section cannot be cut. One that waits, or truly goes round in a circle, has no successor. */
static bool section_goes_on(struct run *run)
{
    touch(run);
    if (run->now.steps >= SECTION_BUDGET) {
        ARRAY_PUSH(run->all->mishaps,
                   (struct mishap){{FINDING_LIMIT, CAUSE_STATED, run->thread,
                                    machine_user_action(run->machine, run->thread), NO_THREAD,
                                    NO_ACTION, 0, "an atomic section does not seem to end"},
                                   route_of(run)});
        return false;
    }
    if (run->now.due != CUT_CYCLE)
        return true;
    run->now.due = CUT_NOT;
    return table_put(&run->all->forked, machine_save(run->machine), UINT64_MAX - run->now.turn, 1);
}

/* Decides about the pending operation: returns whether to take it. */
static inline bool goes_on(struct run *run, struct choices choices)
{
    struct movers *movers = run->movers;
    bool is_blocked = !choices.genuine || (movers && movers_is_spinning(movers, run->thread));
    if (run->now.steps) {
        enum cut cut = run->now.due;
        if (!cut && run->self->pending.opcode == OP_ATOMIC_BEGIN)
            cut = CUT_SECTION;
        if (!cut)
            cut = is_blocked ? CUT_BLOCKED : cut_before(run);
        if (cut) {
            end_here(run, cut);
            return false;
        }
    }
    if (is_blocked || (movers && !run->now.is_post &&
                       !movers_allow(movers, movers->nodes[run->thread], MOVES_LEFT)))
        touch(run);
    return !is_blocked || !choices.genuine;
}

static void run_to_fork(struct run *run)
{
    for (;;) {
        unsigned opcode = run->self->pending.opcode;
        struct choices choices = opcode <= OP_UPDATE ? (struct choices){1, 1}
                                                     : machine_choices(run->machine, run->thread);
        bool in_section = run->self->section_depth;
        if (run->outcome->is_repeatable)
            note_dependence(run, choices);
        if (!(in_section ? section_goes_on(run) : goes_on(run, choices)) || !choices.count)
            return;
        if (choices.count > 1) {
            fork_here(run, choices, !in_section && run->now.steps);
            return;
        }
        run->now.is_spurious |= !choices.genuine;
        if (!take_step(run, 0))
            return;
    }
}

static void resume_fork(struct run *run)
{
    struct transactions *all = run->all;
    struct fork *fork = &all->forks.items[all->forks.count - 1];
    uint32_t choice = fork->next++;
    run->stride->count = run->stride->recent_count = 0;
    run->now = fork->progress;
    run->now.came_spuriously = choice >= fork->choices.genuine;
    run->now.is_spurious |= run->now.came_spuriously;
    if (choice) {
        ARRAY_PUSH(all->turns, (struct turn){run->now.turn, run->now.steps, choice});
        run->now.turn = (uint32_t)all->turns.count;
        machine_load(run->machine, fork->state);
        if (all->movers)
            movers_enter(all->movers);
        all->is_aborted |= machine_must_stop(run->machine);
    }
    if (fork->next == fork->choices.count)
        all->forks.count--;
    if (take_step(run, choice))
        run_to_fork(run);
}

static uint32_t budget_of(const struct transactions *all)
{
    if (all->free_steps)
        return all->free_steps;
    return all->reduction == REDUCTION_NONE || all->reduction == REDUCTION_SPOR ? 1 : STEP_BUDGET;
}

const struct outcome *transactions_run(struct transactions *transactions, uint32_t thread)
{
    struct outcome *outcome = &transactions->outcomes[thread];
    if (outcome->is_run)
        return outcome;
    transactions_return(transactions);
    *outcome = (struct outcome){.first_ending = (uint32_t)transactions->endings.count,
                                .first_touched = (uint32_t)transactions->touched.count,
                                .is_run = true,
                                .is_repeatable = transactions->movers != NULL};
    struct movers *movers = transactions->movers;
    struct stride stride;
    stride.count = stride.recent_count = 0;
    struct run run = {.stride = &stride,
                      .all = transactions,
                      .machine = transactions->machine,
                      .movers = transactions->free_steps ? NULL : movers,
                      .self = machine_summary(transactions->machine, thread),
                      .outcome = outcome,
                      .thread = thread,
                      .budget = budget_of(transactions)};
    node_t start = movers ? movers->nodes[thread] : 0;
    uint64_t looks = movers ? movers->looks : 0;
    uint64_t hopes = movers ? movers->hopes[HOPE_GRAPH] : 0;
    if (movers)
        movers_freeze(movers, thread, true);
    /* Answers depend on the words of the locks that it holds. */
    const uint64_t *held = NULL;
    for (size_t i = machine_held(run.machine, thread, &held); i--;)
        use_arena(&run, held[i] & ~HELD_SHARED);
    run_to_fork(&run);
    while (transactions->forks.count && !transactions->is_aborted)
        resume_fork(&run);
    transactions->forks.count = 0;
    if (transactions->forked.count)
        table_clear(&transactions->forked);
    if (movers) {
        movers_freeze(movers, thread, false);
        movers->nodes[thread] = start;
        outcome->is_hopeful = hopes != movers->hopes[HOPE_GRAPH];
        outcome->is_repeatable &= looks == movers->looks && !outcome->is_long;
    }
    outcome->end_ending = (uint32_t)transactions->endings.count;
    outcome->end_touched = (uint32_t)transactions->touched.count;
    return outcome;
}

void transactions_schedule(const struct transactions *transactions, struct route route,
                           struct schedule *schedule)
{
    size_t first = schedule->count;
    uint32_t end = route.steps;
    /* The turns lead backwards, so the moves are put in that order, and then reversed. */
    for (uint32_t number = route.turn; end;) {
        struct turn turn = number ? transactions->turns.items[number - 1] : (struct turn){0};
        if (schedule->count == schedule->capacity)
            schedule->moves = grow(schedule->moves, &schedule->capacity, schedule->count + 1,
                                   sizeof(struct move));
        schedule->moves[schedule->count++] =
            (struct move){route.thread, turn.choice, end - turn.step};
        end = turn.step;
        number = turn.previous;
    }
    for (size_t last = schedule->count; first + 1 < last; first++, last--) {
        struct move move = schedule->moves[first];
        schedule->moves[first] = schedule->moves[last - 1];
        schedule->moves[last - 1] = move;
    }
}
