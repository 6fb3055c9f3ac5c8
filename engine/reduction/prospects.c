#include "reduction/prospects.h"

#include "reduction/location.h"

#include <stdlib.h>
#include <string.h>

struct walk {
    const struct graph *graph;
    const struct node *own;
    enum question question;
    uint64_t handle;
    const uint64_t *held;
    size_t held_count;
};

void prospects_clear(struct prospects *prospects)
{
    table_free(&prospects->known);
    free(prospects->marks.items);
    free(prospects->todo.items);
    *prospects = (struct prospects){0};
}

static bool must_wait(const struct walk *walk, const struct node_key *key)
{
    if (key->kind == ACCESS_JOIN)
        return key->address == walk->handle;
    if (key->kind != ACCESS_LOCK && key->kind != ACCESS_READ_LOCK)
        return false;
    for (size_t i = 0; i < walk->held_count; i++)
        if (walk->held[i] == key->address ||
            (key->kind == ACCESS_LOCK && walk->held[i] == (key->address | HELD_SHARED)))
            return true;
    return false;
}

/* A lock that is overwritten keeps nobody out. */
static bool may_overwrite_lock(const struct walk *walk, const struct node *node)
{
    if (!node->location || access_only_reads(node->key.kind) || node->key.kind == ACCESS_FREE)
        return false;
    const struct location *location = &walk->graph->locations.items[node->location];
    for (size_t i = 0; i < walk->held_count; i++) {
        uint64_t lock = walk->held[i] & ~HELD_SHARED;
        if (location_overlaps(location, lock, 4) &&
            !(opcode_is_locking(node->key.opcode) && node->key.address == lock))
            return true;
    }
    return false;
}

static void reach(struct prospects *prospects, node_t node)
{
    if (node && prospects->marks.items[node] != prospects->run) {
        prospects->marks.items[node] = prospects->run;
        ARRAY_PUSH(prospects->todo, node);
    }
}

/* With `surely`, only along what no value and no other thread can prevent. */
static bool finds_obstacle(struct prospects *prospects, const struct walk *walk, node_t start,
                           bool surely)
{
    if (!++prospects->run) {
        memset(prospects->marks.items, 0, prospects->marks.capacity * sizeof(uint32_t));
        prospects->run = 1;
    }
    prospects->todo.count = 0;
    reach(prospects, start);
    for (size_t next = 0; next < prospects->todo.count; next++) {
        const struct node *node = &walk->graph->nodes.items[prospects->todo.items[next]];
        if (surely && node_may_wait(node))
            continue;
        bool waits = must_wait(walk, &node->key);
        if (location_is_in_the_way(walk->graph, walk->own, walk->question, node, waits) ||
            (!surely && may_overwrite_lock(walk, node)))
            return true;
        if (waits || (surely && node->tests_value && node_is_selective(node)))
            continue;
        for (size_t i = 0; i < node->arcs.count; i++)
            if (!surely || !node->arcs.items[i].gate)
                reach(prospects, node->arcs.items[i].target);
    }
    return false;
}

static struct walk walk_for(struct prospects *prospects, const struct graph *graph,
                            const struct names *names, struct prospect_query query)
{
    ARRAY_RESERVE(prospects->marks, graph->nodes.count);
    const struct node *own = &graph->nodes.items[query.own];
    struct walk walk = {graph, own, query.question, names_handle(names, own->key.thread), NULL, 0};
    if (query.held)
        walk.held = store_words(graph->store, query.held, &walk.held_count);
    return walk;
}

enum prospect prospects_work_out(struct prospects *prospects, const struct graph *graph,
                                 const struct names *names, struct prospect_query query)
{
    struct walk walk = walk_for(prospects, graph, names, query);
    enum prospect prospect = PROSPECT_CLEAR;
    if (finds_obstacle(prospects, &walk, query.other, false))
        prospect =
            finds_obstacle(prospects, &walk, query.other, true) ? PROSPECT_BARRED : PROSPECT_OPEN;
    table_put(&prospects->known, (uint64_t)query.own << 2 | query.question,
              (uint64_t)query.held << 32 | query.other, prospect);
    return prospect;
}

bool prospects_hold(struct prospects *prospects, const struct graph *graph,
                    const struct names *names)
{
    for (size_t at = 0; at < prospects->known.capacity; at++) {
        const struct table_entry *entry = &prospects->known.entries[at];
        if (entry->value != PROSPECT_CLEAR)
            continue;
        struct prospect_query query = {(node_t)(entry->first >> 2), (node_t)entry->second,
                                       (chunk_t)(entry->second >> 32),
                                       (enum question)(entry->first & 3)};
        struct walk walk = walk_for(prospects, graph, names, query);
        if (finds_obstacle(prospects, &walk, query.other, false))
            return false;
    }
    return true;
}
