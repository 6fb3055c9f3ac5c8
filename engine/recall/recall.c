#include "recall/records.h"

#include <stdlib.h>

enum { FIRST_STATES = 2048, REST_STATES = 1 << 19, MOST_BYTES = 16 << 20 };

struct recall *recall_new(struct transactions *transactions, bool is_eager)
{
    struct recall *recall = allocate(1, sizeof *recall);
    recall->transactions = transactions;
    recall->store = transactions->movers->learner.graph.store;
    recall->is_eager = is_eager;
    return recall;
}

void recall_account(struct recall *recall)
{
    const struct records *records = recall->records;
    size_t bytes = 0;
    if (records)
        bytes = sizeof *records + outlooks_bytes(&records->outlooks) +
                records->stances.capacity * sizeof(struct stance) +
                records->populations.capacity * sizeof(struct population) +
                records->memories.capacity * sizeof(struct memory) +
                index_bytes(&records->stance_index) + index_bytes(&records->population_index) +
                index_bytes(&records->memory_index);
    if (bytes != recall->charged)
        budget_charge(store_budget(recall->store), (int64_t)bytes - (int64_t)recall->charged);
    recall->charged = bytes;
}

static void forget(struct recall *recall)
{
    struct records *records = recall->records;
    if (!records)
        return;
    outlooks_clear(&records->outlooks);
    free(records->stances.items);
    free(records->populations.items);
    free(records->memories.items);
    free(records->stance_index.slots);
    free(records->population_index.slots);
    free(records->memory_index.slots);
    free(records);
    recall->records = NULL;
    recall_account(recall);
}

void recall_begin_round(struct recall *recall)
{
    forget(recall);
    recall->credit = 0;
    recall->rest = recall->is_eager ? 0 : FIRST_STATES;
}

void recall_free(struct recall *recall)
{
    if (recall)
        forget(recall);
    free(recall);
}

bool recall_is_worth_trying(struct recall *recall)
{
    if (recall->credit <= 0 || recall->charged > MOST_BYTES)
        forget(recall);
    if (recall->credit <= 0) {
        if (--recall->rest > 0)
            return false;
        recall->rest = REST_STATES;
        recall->credit = MAX_CREDIT;
    }
    if (!recall->records)
        recall->records = allocate(1, sizeof *recall->records);
    return true;
}
