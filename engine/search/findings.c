#include "search/findings.h"

#include "search/inspect.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

chunk_t findings_pack_route(struct worker *worker, struct route route)
{
    worker->moves.count = worker->words.count = 0;
    transactions_schedule(worker->transactions, route, &worker->moves);
    for (size_t i = 0; i < worker->moves.count; i++) {
        struct move move = worker->moves.moves[i];
        ARRAY_PUSH(worker->words, (uint64_t)move.thread << 32 | move.choice);
        ARRAY_PUSH(worker->words, move.count);
    }
    return store_blob(worker->search->store, worker->words.items, worker->words.count);
}

void findings_unpack(const struct store *store, chunk_t moves, struct schedule *schedule)
{
    size_t count = 0;
    const uint64_t *words = store_words(store, moves, &count);
    for (size_t i = 0; i < count; i += 2)
        schedule_append(
            schedule, (struct move){(uint32_t)(words[i] >> 32), (uint32_t)words[i], words[i + 1]});
}

static struct schedule schedule_to(const struct place *place, const struct route *route)
{
    const struct search *search = place->worker->search;
    struct schedule schedule = {.fine = search->options->reduction == REDUCTION_NONE};
    for (size_t i = 0; place->walk && i < place->walk->count; i++)
        schedule_append(&schedule, place->walk->moves[i]);
    ARRAY(chunk_t) backwards = {0};
    if (route)
        ARRAY_PUSH(backwards, findings_pack_route(place->worker, *route));
    for (uint32_t at = place->walk || search->peers ? 0 : place->number; at;
         at = search->origins[at].parent)
        ARRAY_PUSH(backwards, search->origins[at].moves);
    while (backwards.count)
        findings_unpack(search->store, backwards.items[--backwards.count], &schedule);
    free(backwards.items);
    return schedule;
}

static void end_with(struct search *search, struct fault *first, const struct fault *fault)
{
    pthread_mutex_lock(&search->lock);
    if (!first->text[0])
        *first = *fault;
    pthread_mutex_unlock(&search->lock);
    if (first == &search->limit || !search->options->keep_going)
        search->is_over = true;
}

void findings_give_up(struct search *search, const char *format, ...)
{
    struct fault fault = {.kind = FINDING_LIMIT, .action = NO_ACTION};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(fault.text, sizeof fault.text, format, arguments);
    va_end(arguments);
    end_with(search, &search->limit, &fault);
}

/* Deadlocks are told apart by where the threads wait, in any order. A spinning thread stands at no
 * one place, so there is only one finding of that kind for each function. */
static uint64_t place_key(const struct worker *worker, const struct fault *fault)
{
    if (fault->cause == CAUSE_STUCK)
        return worker->search->program->positions[fault->action].function;
    if (fault->kind != FINDING_DEADLOCK)
        return (uint64_t)fault->action << 32 | fault->other_action;
    uint64_t key = 0;
    for (size_t i = 0; i < worker->deadlock.waiter_count; i++) {
        uint32_t thread = worker->deadlock.waiters[i].thread;
        if (machine_pending(worker->machine, thread)->kind != ACCESS_JOIN)
            key |= UINT64_C(1) << hash_mix(machine_user_action(worker->machine, thread), 0) % 64;
    }
    return key;
}

static void add_finding(const struct place *place, const struct fault *fault,
                        const struct route *route)
{
    struct worker *worker = place->worker;
    struct search *search = worker->search;
    uint64_t where = place_key(worker, fault);
    uint64_t what = (uint64_t)fault->kind << 32 | fault->cause;
    if (table_get(&worker->reported, where, what))
        return;
    bool is_warning = fault->cause == CAUSE_RACE && search->options->races == RACES_WARN;
    pthread_mutex_lock(&search->lock);
    bool is_wanted = !table_get(&search->finding_keys, where, what) &&
                     (search->options->keep_going || !search->has_violation);
    if (is_wanted && !place->walk && place->number >= search->origin_limit) {
        search->needs_origins = true;
    } else {
        table_put(&worker->reported, where, what, 1);
        if (is_wanted) {
            table_put(&search->finding_keys, where, what, 1);
            struct finding finding = {*fault, is_warning, schedule_to(place, route)};
            if (search->peers)
                search->peers->take_finding(search, &finding, (struct finding_key){where, what},
                                            place->walk ? NO_NUMBER : place->number);
            else
                ARRAY_PUSH(search->findings, finding);
            search->has_violation |= !is_warning;
        }
        if (search->has_violation && !search->options->keep_going)
            search->is_over = true;
    }
    pthread_mutex_unlock(&search->lock);
}

void findings_add(const struct place *place, const struct fault *fault, const struct route *route)
{
    struct search *search = place->worker->search;
    if (fault->kind == FINDING_UNSUPPORTED) {
        end_with(search, &search->unsupported, fault);
    } else if (fault->kind == FINDING_LIMIT) {
        end_with(search, &search->limit, fault);
    } else if (search->options->assertions_only && fault->kind != FINDING_ASSERTION) {
        /* Not what was asked about; but what the program does next is unknown. */
        pthread_mutex_lock(&search->lock);
        if (!search->limit.text[0])
            search->limit = *fault;
        pthread_mutex_unlock(&search->lock);
    } else {
        add_finding(place, fault, route);
    }
}

static void add_property(void *context, const struct fault *fault)
{
    findings_add(context, fault, NULL);
}

void findings_inspect(struct place *place)
{
    struct worker *worker = place->worker;
    const struct engine_options *options = worker->search->options;
    if (options->assertions_only)
        return;
    if (options->races != RACES_OFF)
        inspect_races(worker->machine, add_property, place);
    if (deadlock_is_conceivable(worker->machine) &&
        deadlock_find_cycle(worker->machine, &worker->deadlock))
        findings_add(place, &worker->deadlock.fault, NULL);
    if (options->leaks)
        inspect_leaks(worker->machine, add_property, place);
}

void findings_add_mishaps(const struct place *place)
{
    const struct transactions *transactions = place->worker->transactions;
    for (size_t i = 0; i < transactions->mishaps.count; i++)
        findings_add(place, &transactions->mishaps.items[i].fault,
                     &transactions->mishaps.items[i].route);
}

enum liveness findings_check_liveness(const struct place *place, state_t state, size_t max_states)
{
    struct worker *worker = place->worker;
    if (worker->search->options->assertions_only)
        return LIVE;
    enum liveness liveness = deadlock_find(worker->steps, state, max_states, &worker->deadlock);
    if (machine_must_stop(worker->machine))
        return UNDECIDED;
    if (liveness == DEADLOCKED)
        findings_add(place, &worker->deadlock.fault, NULL);
    return liveness;
}
