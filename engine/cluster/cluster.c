#include "cluster.h"

#include "cluster/lore.h"
#include "cluster/mail.h"
#include "cluster/shipping.h"
#include "cluster/supersteps.h"
#include "cluster/totals.h"
#include "cluster/trails.h"
#include "search/engine.h"
#include "search/self_check.h"

#include <stdlib.h>

static const struct peers hooks = {mail_divert, mail_defer, lore_add_facts, trails_take_finding};

static void take_part(struct transport *transport, const struct program *program,
                      const struct engine_options *given, struct search_result *result)
{
    struct engine_options options = *given;
    options.progress = NULL;
    options.no_warm_up |= transport->rank != 0;
    struct rank rank = {
        .transport = transport, .given = given, .sent_before = transport->sent_bytes};
    struct search *search = &rank.search;
    search_open(search, program, &options, &hooks);
    round_hire(search);
    rank.origin_limit = search->origin_limit / transport->size + 1;
    rank.owners = owners_new(search->store, transport->size);
    rank.mail = mail_new(&rank);

    bool is_proved = search_prove(search, supersteps_run_round);
    if (is_proved && options.self_check)
        self_check(search);
    totals_conclude(&rank, is_proved && !search->is_over, result);

    mail_free(rank.mail);
    owners_free(rank.owners);
    table_free(&rank.told);
    free(rank.leads.items);
    free(rank.homes.items);
    free(rank.gathered.items);
    search_close(search);
}

/* Only rank 0 has anything to say. An empty order dismisses the others. */
static void announce(struct transport *transport, message_t *order)
{
    message_t echo = {0};
    wire_gather(transport, order, &echo);
    free(echo.items);
}

void cluster_search(struct transport *transport, const struct program *program,
                    const struct engine_options *options, struct search_result *result)
{
    message_t order = {0};
    wire_put(&order, options, sizeof *options);
    shipping_pack(&order, program);
    announce(transport, &order);
    take_part(transport, program, options, result);
}

void cluster_dismiss(struct transport *transport)
{
    announce(transport, &(message_t){0});
}

void cluster_serve(struct transport *transport, const struct engine_options *own)
{
    message_t order = {0};
    for (;;) {
        struct reader reader = wire_gather(transport, &(message_t){0}, &order);
        if (!wire_has_more(&reader))
            break;
        struct engine_options *options = wire_take(&reader, sizeof *options);
        options->jobs = own->jobs;
        options->max_memory = own->max_memory;
        options->stop = own->stop;
        options->progress = NULL;
        options->context = NULL;
        struct search_result result;
        take_part(transport, shipping_unpack(&reader), options, &result);
        search_result_free(&result);
    }
    free(order.items);
}
