/* The action graph and its fixpoint, on graphs that are built by hand. */
#include "reduction/future.h"
#include "reduction/lock_order.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

struct bench {
    struct store *store;
    struct learner learner;
    struct future future;
    uint64_t flag_value;
    uint32_t actions;
};

static uint64_t variable(uint32_t slot)
{
    return address_make(ARENA_GLOBALS, 0, slot);
}

enum { FLAG, DATA };

static int set_up(void **state)
{
    struct bench *bench = allocate(1, sizeof *bench);
    bench->store = store_new(NULL);
    graph_init(&bench->learner.graph, bench->store, true);
    bench->future.learner = &bench->learner;
    *state = bench;
    return 0;
}

static int tear_down(void **state)
{
    struct bench *bench = *state;
    future_free(&bench->future);
    graph_free(&bench->learner.graph);
    store_free(bench->store);
    free(bench);
    return 0;
}

static node_t add(struct bench *bench, uint16_t thread, enum access_kind kind, uint64_t address,
                  uint32_t size)
{
    struct node_key key = {.address = address,
                           .action = ++bench->actions,
                           .size = size,
                           .thread = thread,
                           .kind = (uint8_t)kind,
                           .opcode = access_only_reads(kind) ? OP_LOAD : OP_STORE};
    return graph_add(&bench->learner.graph, &key, 0);
}

static struct observation observe(void *context, uint32_t location)
{
    (void)location;
    return (struct observation){((const struct bench *)context)->flag_value, SEEN_VALUE};
}

static bool moves_left(struct bench *bench, node_t own, const node_t *others, size_t count)
{
    future_compute(&bench->future, others, count, observe, bench);
    return future_obstacle(&bench->future, own, MOVES_LEFT) == NO_THREAD;
}

/* Thread 1: if (flag == 1) data = 0; */
static node_t add_guarded_writer(struct bench *bench)
{
    struct graph *graph = &bench->learner.graph;
    node_t test = add(bench, 1, ACCESS_LOAD, variable(FLAG), 4);
    node_t write = add(bench, 1, ACCESS_WRITE, variable(DATA), 4);
    graph_add_edge(graph, (struct edge){.source = test, .read = 0, .flags = EDGE_READS});
    graph_add_edge(graph,
                   (struct edge){.source = test, .target = write, .read = 1, .flags = EDGE_READS});
    return test;
}

static void an_edge_needs_its_value(void **state)
{
    struct bench *bench = *state;
    node_t other = add_guarded_writer(bench);
    node_t own = add(bench, 0, ACCESS_READ, variable(DATA), 4);
    assert_true(moves_left(bench, own, &other, 1));
    bench->flag_value = 1;
    assert_false(moves_left(bench, own, &other, 1));
}

static void a_future_write_supplies_the_value(void **state)
{
    struct bench *bench = *state;
    struct graph *graph = &bench->learner.graph;
    node_t others[] = {add_guarded_writer(bench), add(bench, 2, ACCESS_STORE, variable(FLAG), 4)};
    node_t own = add(bench, 0, ACCESS_READ, variable(DATA), 4);
    graph_add_edge(graph, (struct edge){.source = others[1], .written = 2, .flags = EDGE_WRITES});
    assert_true(moves_left(bench, own, others, 2));
    graph_add_edge(graph, (struct edge){.source = others[1], .written = 1, .flags = EDGE_WRITES});
    assert_false(moves_left(bench, own, others, 2));
}

static void a_write_of_another_extent_supplies_any_value(void **state)
{
    struct bench *bench = *state;
    node_t others[] = {add_guarded_writer(bench),
                       add(bench, 2, ACCESS_STORE, variable(FLAG) + 3, 1)};
    assert_false(moves_left(bench, add(bench, 0, ACCESS_READ, variable(DATA), 4), others, 2));
}

static void many_addresses_become_a_range(void **state)
{
    struct bench *bench = *state;
    struct graph *graph = &bench->learner.graph;
    struct node_key key = {.size = 1, .thread = 1, .kind = ACCESS_WRITE, .opcode = OP_STORE};
    node_t last = 0;
    for (unsigned offset = 0; offset < 100; offset++) {
        key.address = variable(DATA) + offset;
        last = graph_add(graph, &key, 0);
    }
    assert_true(graph->nodes.count < 50);
    assert_false(moves_left(bench, add(bench, 0, ACCESS_READ, variable(DATA) + 99, 1), &last, 1));
    assert_true(moves_left(bench, add(bench, 0, ACCESS_READ, variable(DATA) + 100, 1), &last, 1));
}

static void facts_carry_the_answers_over(void **state)
{
    struct bench *bench = *state;
    add_guarded_writer(bench);
    node_t own = add(bench, 0, ACCESS_READ, variable(DATA), 4);
    facts_t facts = {0};
    facts_export(&bench->learner.graph, &(struct exported){0}, &facts);
    graph_free(&bench->learner.graph);
    graph_init(&bench->learner.graph, bench->store, true);
    facts_import(&bench->learner.graph, &(struct exported){0}, facts.items, facts.count);
    free(facts.items);
    assert_true(moves_left(bench, own, &(node_t){1}, 1));
    bench->flag_value = 1;
    assert_false(moves_left(bench, own, &(node_t){1}, 1));
}

static void a_closed_lock_order_withdraws_its_answers(void **state)
{
    struct graph *graph = &((struct bench *)*state)->learner.graph;
    struct lock_order order = {0};
    graph_add_lock_pair(graph, (struct lock_pair){variable(1), variable(2)});
    graph_add_lock_pair(graph, (struct lock_pair){variable(2), variable(3)});
    graph_add_lock_pair(graph, (struct lock_pair){variable(3), variable(4)});
    assert_false(lock_order_is_cyclic(&order, graph, variable(2)));
    assert_true(lock_order_holds(&order, graph));
    graph_add_lock_pair(graph, (struct lock_pair){variable(3), variable(1)});
    assert_false(lock_order_holds(&order, graph));
    assert_true(lock_order_is_cyclic(&order, graph, variable(2)));
    assert_false(lock_order_is_cyclic(&order, graph, variable(4)));
    lock_order_clear(&order);
}

int main(void)
{
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
    const struct CMUnitTest tests[] = {
        TEST(an_edge_needs_its_value),
        TEST(a_future_write_supplies_the_value),
        TEST(a_write_of_another_extent_supplies_any_value),
        TEST(many_addresses_become_a_range),
        TEST(facts_carry_the_answers_over),
        TEST(a_closed_lock_order_withdraws_its_answers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
