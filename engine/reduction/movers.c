#include "reduction/movers.h"

#include <stdlib.h>

static bool is_read_locked_by_frozen(const struct movers *movers, uint64_t lock)
{
    for (uint32_t thread = 0; thread < movers->thread_limit; thread++) {
        const uint64_t *held = NULL;
        size_t count = movers->is_frozen[thread] ? machine_held(movers->machine, thread, &held) : 0;
        for (size_t i = 0; i < count; i++)
            if (held[i] == (lock | HELD_SHARED))
                return true;
    }
    return false;
}

static struct observation observe(void *context, uint32_t number)
{
    const struct movers *movers = context;
    const struct location *location = &movers->learner.graph.locations.items[number];
    struct observation seen = {0, SEEN_NOTHING};
    if (machine_peek(movers->machine, location->address, (uint32_t)location->size, &seen.value))
        seen.sighting = location->kinds & KIND(READ_UNLOCK) &&
                                is_read_locked_by_frozen(movers, location->address)
                            ? SEEN_HELD
                            : SEEN_VALUE;
    return seen;
}

struct movers *movers_new(struct machine *machine, struct store *store,
                          const struct engine_options *options)
{
    struct movers *movers = allocate(1, sizeof *movers);
    movers->machine = machine;
    movers->is_static = options->reduction == REDUCTION_TR;
    movers->checks_races = options->races != RACES_OFF && !options->assertions_only;
    learner_init(&movers->learner, machine, store);
    answers_init(&movers->answers, &movers->learner, movers->checks_races);
    movers->answers.observe = observe;
    movers->answers.context = movers;
    return movers;
}

void movers_free(struct movers *movers)
{
    if (!movers)
        return;
    lock_order_clear(&movers->lock_order);
    answers_free(&movers->answers);
    learner_free(&movers->learner);
    free(movers);
}

size_t movers_bytes(const struct movers *movers)
{
    return graph_bytes(&movers->learner.graph) + answers_bytes(&movers->answers);
}

static kinds_t others_kinds(const struct location *location, uint32_t thread)
{
    kinds_t kinds = 0;
    for (kinds_t rest = location->kinds; rest; rest &= rest - 1)
        if (location->users[__builtin_ctz(rest)] != thread)
            kinds |= rest & -rest;
    return kinds;
}

/* The questions to which no other thread's access of the whole run gives a bad answer. */
static unsigned clear_at(const struct movers *movers, uint32_t number, unsigned kind,
                         uint32_t thread)
{
    const struct location *locations = movers->learner.graph.locations.items;
    const struct location *location = &locations[number];
    kinds_t here = others_kinds(location, thread);
    kinds_t around = 0;
    for (size_t i = 0; i < location->overlaps.count; i++)
        around |= others_kinds(&locations[location->overlaps.items[i]], thread);
    unsigned clear = 0;
    for (enum question question = 0; question < QUESTIONS; question++)
        if (!(here & conflict_kinds(question, kind, !location->is_range, movers->checks_races)) &&
            !(around & conflict_kinds(question, kind, false, movers->checks_races)))
            clear |= 1U << question;
    return clear;
}

static void refresh_footprint(struct movers *movers, struct node *node)
{
    const struct graph *graph = &movers->learner.graph;
    uint32_t thread = node->key.thread;
    /* A thread number that has served twice may stand for another thread. */
    if (table_get(&graph->recycled_set, names_handle(machine_names(movers->machine), thread), 0))
        thread = NO_THREAD;
    unsigned clear = clear_at(movers, node->location, node->key.kind, thread);
    if (node->wait_location)
        clear &=
            clear_at(movers, node->wait_location, conflict_wait_set_kind(node->key.opcode), thread);
    node->clear = (uint8_t)clear;
    node->footprint_version = graph->footprint_version;
}

void movers_begin_round(struct movers *movers)
{
    struct graph *graph = &movers->learner.graph;
    for (size_t i = 0; i < graph->nodes.count; i++)
        graph->nodes.items[i].relied = 0;
    answers_clear(&movers->answers);
    lock_order_clear(&movers->lock_order);
    movers->checked_version = graph->version;
}

bool movers_hold(struct movers *movers)
{
    struct graph *graph = &movers->learner.graph;
    if (!lock_order_holds(&movers->lock_order, graph))
        return false;
    /* Asking again can itself widen a location, and then has to be repeated. */
    while (movers->checked_version != graph->version) {
        uint64_t version = graph->version;
        for (size_t i = 1; i < graph->nodes.count; i++) {
            struct node *node = &graph->nodes.items[i];
            if (node->relied && node->footprint_version != graph->footprint_version)
                refresh_footprint(movers, node);
            if (node->relied & ~node->clear)
                return false;
        }
        if (!answers_hold(&movers->answers))
            return false;
        movers->checked_version = version;
    }
    return true;
}

void movers_enter(struct movers *movers)
{
    bool is_alone = machine_is_alone(movers->machine);
    movers->thread_limit = machine_thread_limit(movers->machine);
    for (uint32_t thread = 0; thread < movers->thread_limit; thread++)
        movers->nodes[thread] = is_alone ? 0 : learner_stored_arrival(&movers->learner, thread);
    movers->crowd = movers->situation = 0;
}

void movers_follow(struct movers *movers, uint32_t thread, const struct operation *operation,
                   const struct step *step)
{
    /* Until there is a second thread, nothing that happens is in anybody's future. */
    if (!movers->nodes[thread] && machine_is_alone(movers->machine))
        return;
    struct arrivals arrivals = learner_step(&movers->learner, thread, movers->nodes[thread], step);
    movers->nodes[thread] = arrivals.own;
    if (step->created != NO_THREAD) {
        for (; movers->thread_limit <= step->created; movers->thread_limit++)
            movers->nodes[movers->thread_limit] = 0;
        movers->nodes[step->created] = arrivals.child;
        movers->crowd = movers->situation = 0;
    }
    if (movers->situation &&
        (step->published_count ||
         (step->flags & STEP_CHANGED &&
          answers_depend_on(&movers->answers, operation->address, operation->size))))
        movers->situation = 0;
}

static uint32_t pending_obstacle(const struct movers *movers, const struct node *own,
                                 enum question question)
{
    const struct graph *graph = &movers->learner.graph;
    kinds_t kinds = conflict_kinds(question, own->key.kind, true, movers->checks_races);
    for (uint32_t thread = 0; thread < movers->thread_limit; thread++) {
        const struct node *other = &graph->nodes.items[movers->nodes[thread]];
        if (other->location == own->location && kinds >> other->key.kind & 1 &&
            !movers->is_frozen[thread] && !other->key.guard && !access_may_block(other->key.kind))
            return thread;
    }
    return NO_THREAD;
}

static size_t gather_crowd(const struct movers *movers, node_t *crowd)
{
    size_t count = 0;
    for (uint32_t thread = 0; thread < movers->thread_limit; thread++)
        if (movers->nodes[thread] && !movers->is_frozen[thread])
            crowd[count++] = movers->nodes[thread];
    return count;
}

uint32_t movers_obstacle_slowly(struct movers *movers, node_t node, enum question question)
{
    struct graph *graph = &movers->learner.graph;
    struct node *own = &graph->nodes.items[node];
    if (own->footprint_version != graph->footprint_version)
        refresh_footprint(movers, own);
    if (own->clear & 1U << question) {
        own->relied |= 1U << question;
        return NO_THREAD;
    }
    if (movers->is_static)
        return MAX_THREADS;
    if (!movers->situation) {
        uint32_t thread = pending_obstacle(movers, own, question);
        if (thread != NO_THREAD)
            return thread;
        if (!movers->crowd) {
            node_t crowd[MAX_THREADS];
            movers->crowd = answers_crowd(&movers->answers, crowd, gather_crowd(movers, crowd));
        }
        movers->situation = answers_situation(&movers->answers, movers->crowd);
    }
    return answers_ask(&movers->answers, &movers->situation, node, question);
}

bool movers_is_spinning(struct movers *movers, uint32_t thread)
{
    node_t node = movers->nodes[thread];
    const struct node_key *key = &movers->learner.graph.nodes.items[node].key;
    uint64_t value = 0;
    return key->guard && machine_peek(movers->machine, key->address, key->size, &value) &&
           learner_probe(&movers->learner, node, value) != SPIN_LEAVES;
}

static bool is_in_the_way(const struct movers *movers, const struct node *own,
                          const struct node *other, enum question question)
{
    const struct location *locations = movers->learner.graph.locations.items;
    const struct location *mine = &locations[own->location];
    const struct location *theirs = &locations[other->location];
    if (own->wait_location && own->wait_location == other->wait_location &&
        (own->key.opcode == OP_WAKE || other->key.opcode == OP_WAKE))
        return true;
    bool overlap = mine->address - theirs->address < theirs->size ||
                   theirs->address - mine->address < mine->size;
    return overlap &&
           conflict_kinds(question, own->key.kind, mine == theirs, movers->checks_races) >>
                   other->key.kind &
               1;
}

uint32_t movers_rival(const struct movers *movers, node_t node, enum question question,
                      uint32_t thread)
{
    const struct graph *graph = &movers->learner.graph;
    const struct future *future = &movers->answers.future;
    const struct node *own = &graph->nodes.items[node];
    uint32_t rival = NO_ACTION;
    for (node_t i = 1; i < graph->nodes.count; i++) {
        const struct node *other = &graph->nodes.items[i];
        if (other->key.thread == own->key.thread || !is_in_the_way(movers, own, other, question))
            continue;
        bool has_fired = i < future->nodes.capacity && future->nodes.items[i].run == future->run &&
                         future->nodes.items[i].has_fired;
        if (has_fired && other->key.thread == thread)
            return other->user_action;
        if (has_fired || rival == NO_ACTION)
            rival = other->user_action;
    }
    return rival;
}

void movers_predict(struct movers *movers)
{
    node_t crowd[MAX_THREADS];
    movers->answers.computed = 0;
    future_compute(&movers->answers.future, crowd, gather_crowd(movers, crowd), observe, movers);
}
