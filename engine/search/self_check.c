#include "search/self_check.h"

#include "reduction/location.h"
#include "search/findings.h"

#include <stdlib.h>

enum { SAMPLED_STATES = 48, EXPLORED_STATES = 400 };

struct trial {
    struct worker *worker;
    uint32_t frozen;
    struct table
        objects; /* published in the sampled state, and not freed in the predicted future */
    struct table seen;
    ARRAY(state_t) queue;
};

static kinds_t predicted(const struct movers *movers, uint64_t address, uint32_t size)
{
    const struct graph *graph = &movers->learner.graph;
    kinds_t kinds = 0;
    for (uint32_t number = location_first(graph, address); number;
         number = graph->locations.items[number].next_in_object) {
        const struct location *location = &graph->locations.items[number];
        if (location->address <= address && address + size <= location->address + location->size)
            kinds |= future_fired(&movers->answers.future, number);
    }
    return kinds;
}

/* Which slot a new object gets depends on the schedule, so only the sample's own can be compared.
 */
static void note_object(void *context, const struct object_view *object, chunk_t contents)
{
    (void)contents;
    struct trial *trial = context;
    if (!object->is_private && address_class(object->address) != CLASS_THREAD &&
        !(predicted(trial->worker->movers, object->address, 1) & KIND(FREE)))
        table_put(&trial->objects, object->address, 0, 1);
}

static void check_thread(struct trial *trial, uint32_t thread)
{
    struct worker *worker = trial->worker;
    struct transactions *steps = worker->steps;
    transactions_return(steps);
    if (thread == trial->frozen || machine_status(worker->machine, thread) != THREAD_READY)
        return;
    struct operation operation = *machine_pending(worker->machine, thread);
    uint32_t action = machine_user_action(worker->machine, thread);
    const struct outcome *outcome = transactions_run(steps, thread);
    bool fires = false;
    for (uint32_t at = outcome->first_ending; at < outcome->end_ending; at++) {
        state_t state = steps->endings.items[at].state;
        fires |= state != steps->source;
        if (table_put(&trial->seen, state, 0, 1))
            ARRAY_PUSH(trial->queue, state);
    }
    if (!fires || operation.kind == ACCESS_NONE ||
        !table_get(&trial->objects, address_base(operation.address), 0))
        return;
    worker->search->self_checks++;
    if (predicted(worker->movers, operation.address, operation.size) >> operation.kind & 1)
        return;
    const struct program *program = worker->search->program;
    findings_give_up(worker->search,
                     "the self-check failed, which is a bug in llstr: the access at %s:%u was not "
                     "in the predicted future",
                     program->files[program->positions[action].file],
                     program->positions[action].line);
}

static void check_state(struct worker *worker, state_t state, uint32_t frozen)
{
    transactions_enter(worker->transactions, state);
    if (machine_is_alone(worker->machine) ||
        machine_status(worker->machine, frozen) != THREAD_READY)
        return;
    movers_freeze(worker->movers, frozen, true);
    movers_predict(worker->movers);
    movers_freeze(worker->movers, frozen, false);

    struct trial trial = {.worker = worker, .frozen = frozen};
    machine_objects(worker->machine, note_object, &trial);
    ARRAY_PUSH(trial.queue, state);
    for (size_t next = 0; next < trial.queue.count && next < EXPLORED_STATES; next++) {
        transactions_enter(worker->steps, trial.queue.items[next]);
        for (uint32_t thread = 0; thread < worker->steps->thread_limit; thread++)
            check_thread(&trial, thread);
    }
    table_free(&trial.objects);
    table_free(&trial.seen);
    free(trial.queue.items);
}

void self_check(struct search *search)
{
    struct worker *worker = search->workers.items[0];
    uint32_t end = visited_end(&search->visited);
    for (uint64_t at = 0; worker->movers && at < end; at += 1 + end / SAMPLED_STATES)
        for (uint32_t frozen = 0; frozen < names_count(search->names); frozen++) {
            if (machine_must_stop(worker->machine))
                search->is_over = true;
            if (!search->is_over && search->visited.states[at] != NO_STATE)
                check_state(worker, search->visited.states[at], frozen);
        }
}
