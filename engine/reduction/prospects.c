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
                            const struct names *names, struct inquiry inquiry)
{
    ARRAY_RESERVE(prospects->marks, graph->nodes.count);
    const struct node *own = &graph->nodes.items[inquiry.own];
    struct walk walk = {graph, own, inquiry.question, names_handle(names, own->key.thread),
                        NULL,  0};
    if (inquiry.held)
        walk.held = store_words(graph->store, inquiry.held, &walk.held_count);
    return walk;
}

static enum prospect judge(struct prospects *prospects, const struct graph *graph,
                           const struct names *names, struct inquiry inquiry, node_t other)
{
    struct walk walk = walk_for(prospects, graph, names, inquiry);
    if (!finds_obstacle(prospects, &walk, other, false))
        return PROSPECT_CLEAR;
    return finds_obstacle(prospects, &walk, other, true) ? PROSPECT_BARRED : PROSPECT_OPEN;
}

enum prospect prospects_work_out(struct prospects *prospects, const struct graph *graph,
                                 const struct names *names, struct inquiry inquiry, node_t other)
{
    enum prospect prospect = judge(prospects, graph, names, inquiry, other);
    table_put(&prospects->known, (uint64_t)inquiry.own << 2 | inquiry.question,
              (uint64_t)inquiry.held << 32 | other, prospect);
    return prospect;
}

void prospects_review(struct prospects *prospects, const struct graph *graph,
                      const struct names *names, struct suspects *suspects)
{
    for (size_t at = 0; at < prospects->known.capacity; at++) {
        struct table_entry *entry = &prospects->known.entries[at];
        if (entry->value != PROSPECT_CLEAR)
            continue;
        struct inquiry inquiry = {(node_t)(entry->first >> 2), (chunk_t)(entry->second >> 32),
                                  (enum question)(entry->first & 3)};
        node_t other = (node_t)entry->second;
        entry->value = judge(prospects, graph, names, inquiry, other);
        if (entry->value != PROSPECT_CLEAR)
            suspects_add(suspects, graph, &other, 1);
    }
}

bool inquiries_add(struct inquiries *inquiries, struct inquiry inquiry)
{
    for (uint32_t i = 0; i < inquiries->count; i++) {
        const struct inquiry *known = &inquiries->items[i];
        if (known->own == inquiry.own && known->held == inquiry.held &&
            known->question == inquiry.question)
            return true;
    }
    if (inquiries->count == MAX_INQUIRIES) {
        inquiries->is_incomplete = true;
        return false;
    }
    inquiries->items[inquiries->count++] = inquiry;
    return true;
}
