#include "reduction/movers.h"

#include "reduction/location.h"
#include "reduction/settled.h"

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
    if (!location->size)
        seen.sighting =
            machine_is_published(movers->machine, location->address) ? SEEN_VALUE : SEEN_NOTHING;
    else if (machine_peek(movers->machine, location->address, (uint32_t)location->size,
                          &seen.value))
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
    movers->thrift.worth = USUAL_WORTH;
    movers->names = machine_names(machine);
    learner_init(&movers->learner, machine, store, engine_checks_races(options));
    answers_init(&movers->answers, &movers->learner);
    movers->answers.observe = observe;
    movers->answers.context = movers;
    return movers;
}

void movers_free(struct movers *movers)
{
    if (!movers)
        return;
    lock_order_clear(&movers->lock_order);
    prospects_clear(&movers->prospects);
    suspects_clear(&movers->future_suspects);
    suspects_clear(&movers->prospect_suspects);
    answers_free(&movers->answers);
    learner_free(&movers->learner);
    free(movers);
}

size_t movers_bytes(const struct movers *movers)
{
    return graph_bytes(&movers->learner.graph) + answers_bytes(&movers->answers) +
           table_bytes(&movers->prospects.known);
}

void movers_withdraw(struct movers *movers, enum dashed dashed, uint32_t from, uint32_t lowest)
{
    footprint_withdraw(&movers->learner.graph, from, lowest);
    if (dashed == DASHED_ALL) {
        settled_withdraw(&movers->learner.graph);
        prospects_clear(&movers->prospects);
    }
    if (dashed >= DASHED_FUTURES)
        answers_clear(&movers->answers);
    suspects_clear(&movers->future_suspects);
    suspects_clear(&movers->prospect_suspects);
    movers->floor = lowest;
}

uint32_t movers_first_failure(struct movers *movers)
{
    struct graph *graph = &movers->learner.graph;
    if (!lock_order_holds(&movers->lock_order, graph))
        return 0;
    return footprint_first_failure(graph, movers->names, !movers->is_static);
}

void movers_begin_round(struct movers *movers)
{
    struct graph *graph = &movers->learner.graph;
    movers_withdraw(movers, DASHED_ALL, 0, 0);
    lock_order_clear(&movers->lock_order);
    lock_order_holds(&movers->lock_order, graph);
    movers->checked_version = graph->version;
}

enum dashed movers_dashed_hopes(struct movers *movers)
{
    struct graph *graph = &movers->learner.graph;
    /* Asking again can itself widen a location, and then has to be repeated. */
    while (movers->checked_version != graph->version) {
        uint64_t version = graph->version;
        if (movers_first_failure(movers) != NO_FAILURE || !settled_holds(graph))
            return DASHED_ALL;
        prospects_review(&movers->prospects, graph, movers->names, &movers->prospect_suspects);
        if (!answers_are_stale(&movers->answers))
            answers_review(&movers->answers, &movers->future_suspects);
        movers->checked_version = version;
    }
    if (movers->prospect_suspects.is_everybody)
        return DASHED_ALL;
    if (movers->future_suspects.is_everybody || answers_are_stale(&movers->answers))
        return DASHED_FUTURES;
    bool has_suspects =
        suspects_exist(&movers->future_suspects) || suspects_exist(&movers->prospect_suspects);
    return has_suspects ? DASHED_STRAYS : DASHED_NONE;
}

void movers_enter(struct movers *movers)
{
    bool is_alone = machine_is_alone(movers->machine);
    movers->thread_limit = machine_thread_limit(movers->machine);
    for (uint32_t thread = 0; thread < movers->thread_limit; thread++)
        movers->nodes[thread] = is_alone ? 0 : learner_stored_arrival(&movers->learner, thread);
    movers->holder = NO_THREAD;
    movers->crowd = movers->situation = 0;
}

void movers_enter_stored(struct movers *movers)
{
    movers_enter(movers);
    movers->stored_limit = movers->thread_limit;
    for (uint32_t thread = 0; thread < movers->thread_limit; thread++)
        movers->stored_nodes[thread] = movers->nodes[thread];
}

void movers_learn(struct movers *movers, uint32_t thread, const struct step *step)
{
    struct arrivals arrivals = learner_step(&movers->learner, thread, movers->nodes[thread], step);
    movers->nodes[thread] = arrivals.own;
    if (step->created != NO_THREAD) {
        for (; movers->thread_limit <= step->created; movers->thread_limit++)
            movers->nodes[movers->thread_limit] = 0;
        movers->nodes[step->created] = arrivals.child;
        movers->crowd = movers->situation = 0;
    }
}

/* The thread's locks, if each word still says that it is taken. Else none keeps anybody out. */
static chunk_t locks_of(struct movers *movers, uint32_t thread)
{
    const uint64_t *held = NULL;
    size_t count = machine_held(movers->machine, thread, &held);
    for (size_t i = 0; i < count; i++) {
        uint64_t word = 0;
        if (!machine_peek(movers->machine, held[i] & ~HELD_SHARED, 4, &word) ||
            !access_blocks(held[i] & HELD_SHARED ? ACCESS_LOCK : ACCESS_READ_LOCK, word))
            return 0;
    }
    return count ? store_blob(movers->learner.graph.store, held, count) : 0;
}

/* A rival for the same word is in the way if it can go now, which depends on that word alone. */
static inline bool is_rival(const struct graph *graph, struct inquiry inquiry, node_t other)
{
    const struct node *own = &graph->nodes.items[inquiry.own];
    const struct node *rival = &graph->nodes.items[other];
    return rival->location == own->location && access_may_block(rival->key.kind) &&
           location_is_in_the_way(graph, own, inquiry.question, rival, false);
}

/* The worst of the other threads' prospects; for PROSPECT_BARRED, with the thread. */
static enum prospect survey(struct movers *movers, node_t node, enum question question,
                            uint32_t *obstacle)
{
    const struct graph *graph = &movers->learner.graph;
    uint32_t own = graph->nodes.items[node].key.thread;
    if (movers->holder != own) {
        movers->holder = own;
        movers->held = locks_of(movers, own);
    }
    struct inquiry inquiry = {node, movers->held, question};
    if (own < movers->inquirers && movers->frozen_count == 1)
        inquiries_add(&movers->inquiries[own], inquiry);
    enum prospect worst = PROSPECT_CLEAR;
    for (uint32_t thread = 0; thread < movers->thread_limit; thread++) {
        node_t other = movers->nodes[thread];
        if (!other || movers->is_frozen[thread])
            continue;
        enum prospect prospect =
            prospects_ask(&movers->prospects, graph, movers->names, inquiry, other);
        if (thread >= movers->stored_limit || other != movers->stored_nodes[thread])
            movers->hopes[HOPE_STRAY]++;
        if (prospect == PROSPECT_CLEAR)
            continue;
        if (prospect == PROSPECT_BARRED ||
            (is_rival(graph, inquiry, other) && !machine_is_blocked(movers->machine, thread))) {
            *obstacle = thread;
            return PROSPECT_BARRED;
        }
        worst = PROSPECT_OPEN;
    }
    return worst;
}

/* The worst prospect, below the kinds of the rivals. */
uint64_t movers_reply(struct movers *movers, struct inquiry inquiry, const node_t *nodes,
                      uint32_t count)
{
    const struct graph *graph = &movers->learner.graph;
    enum prospect worst = PROSPECT_CLEAR;
    kinds_t rivals = 0;
    for (uint32_t thread = 0; thread < count; thread++) {
        node_t other = nodes[thread];
        if (!other || thread == graph->nodes.items[inquiry.own].key.thread)
            continue;
        enum prospect prospect =
            prospects_ask(&movers->prospects, graph, movers->names, inquiry, other);
        if (prospect == PROSPECT_BARRED)
            return PROSPECT_BARRED;
        if (prospect == PROSPECT_CLEAR)
            continue;
        worst = PROSPECT_OPEN;
        if (is_rival(graph, inquiry, other))
            rivals |= (kinds_t)1 << graph->nodes.items[other].key.kind;
    }
    return (uint64_t)rivals << 32 | worst;
}

static size_t gather_crowd(const struct movers *movers, node_t *crowd)
{
    size_t count = 0;
    for (uint32_t thread = 0; thread < movers->thread_limit; thread++)
        if (movers->nodes[thread] && !movers->is_frozen[thread])
            crowd[count++] = movers->nodes[thread];
    return count;
}

/* Returns a thread that is in the way, or else leaves the state's situation in the movers. A bad
 * answer is usually found within a few nodes, sooner than in the cache. */
static uint32_t find_situation(struct movers *movers, node_t node, enum question question,
                               bool expects_obstacle)
{
    struct answers *answers = &movers->answers;
    node_t crowd[MAX_THREADS];
    size_t count = gather_crowd(movers, crowd);
    if (expects_obstacle) {
        answers->computed = 0;
        uint32_t obstacle =
            future_search(&answers->future, crowd, count, observe, movers, node, question);
        if (obstacle != NO_THREAD)
            return obstacle;
    }
    if (answers->is_bypassed) {
        movers->situation = answers_compute(answers, crowd, count);
        return NO_THREAD;
    }
    if (!movers->crowd)
        movers->crowd = answers_crowd(answers, crowd, count);
    movers->situation = answers_situation(answers, movers->crowd);
    return NO_THREAD;
}

/* A good answer has to go through the cache, which records it. */
static uint32_t obstacle_in_future(struct movers *movers, node_t node, enum question question)
{
    uint8_t *obstructed = &movers->learner.graph.nodes.items[node].obstructed;
    uint32_t obstacle = NO_THREAD;
    if (!movers->situation)
        obstacle = find_situation(movers, node, question, *obstructed & 1U << question);
    if (obstacle == NO_THREAD)
        obstacle = answers_ask(&movers->answers, &movers->situation, node, question);
    *obstructed &= ~(1U << question);
    *obstructed |= (obstacle != NO_THREAD) << question;
    return obstacle;
}

static uint32_t obstacle_if_worth_asking(struct movers *movers, node_t node, enum question question)
{
    const struct answers *answers = &movers->answers;
    uint16_t *debt = &movers->learner.graph.nodes.items[node]
                          .debts[movers->frozen_count > 1 ? QUESTIONS : question];
    if (!thrift_allows(&movers->thrift, *debt))
        return MAX_THREADS;
    movers->looks++;
    uint64_t visits = answers->future.visits;
    uint32_t obstacle = obstacle_in_future(movers, node, question);
    *debt = thrift_book(&movers->thrift, *debt, answers->future.visits - visits,
                        obstacle == NO_THREAD, !answers->is_bypassed);
    return obstacle;
}

/* Whether an operation moves right is asked after it, when it may itself have made the change. */
static inline bool has_settled(struct movers *movers, const struct node *own,
                               enum question question)
{
    struct graph *graph = &movers->learner.graph;
    return settled_is_possible(&graph->locations.items[own->location]) &&
           !(question == MOVES_RIGHT && movers->has_changed) &&
           settled_now(graph, movers->machine, own);
}

uint32_t movers_obstacle_slowly(struct movers *movers, node_t node, enum question question)
{
    struct graph *graph = &movers->learner.graph;
    struct node *own = &graph->nodes.items[node];
    if (own->footprint_version != graph->footprint_version)
        footprint_refresh(graph, movers->names, own);
    if (own->clear & 1U << question) {
        if (!own->relied)
            own->relied_from = movers->floor;
        own->relied |= 1U << question;
        return NO_THREAD;
    }
    if (movers->is_static)
        return MAX_THREADS;
    uint32_t obstacle = NO_THREAD;
    bool is_open = !has_settled(movers, own, question) &&
                   survey(movers, node, question, &obstacle) == PROSPECT_OPEN;
    if (is_open)
        obstacle = obstacle_if_worth_asking(movers, node, question);
    movers->hopes[is_open ? HOPE_FUTURE : HOPE_GRAPH] += obstacle == NO_THREAD;
    return obstacle;
}

bool movers_await_fails(struct movers *movers, node_t node)
{
    const struct node_key *key = &movers->learner.graph.nodes.items[node].key;
    uint64_t value = 0;
    return machine_peek(movers->machine, key->address, key->size, &value) &&
           learner_spins(&movers->learner, node, value);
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
        if (other->key.thread == own->key.thread ||
            !location_is_in_the_way(graph, own, question, other, false))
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
    movers->answers.computed = movers->situation = 0;
    future_compute(&movers->answers.future, crowd, gather_crowd(movers, crowd), observe, movers);
}
