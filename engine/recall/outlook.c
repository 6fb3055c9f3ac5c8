#include "recall/outlook.h"

#include <stdlib.h>

void outlooks_clear(struct outlooks *outlooks)
{
    free(outlooks->agendas.items);
    table_free(&outlooks->agenda_numbers);
    table_free(&outlooks->numbers);
    *outlooks = (struct outlooks){0};
}

size_t outlooks_bytes(const struct outlooks *outlooks)
{
    return outlooks->agendas.capacity * sizeof(struct inquiries) +
           table_bytes(&outlooks->agenda_numbers) + table_bytes(&outlooks->numbers);
}

static struct inquiries *agenda_of(struct outlooks *outlooks, node_t start)
{
    uint32_t number = table_get(&outlooks->agenda_numbers, start, 0);
    if (!number) {
        ARRAY_PUSH(outlooks->agendas, (struct inquiries){0});
        number = (uint32_t)outlooks->agendas.count;
        table_put(&outlooks->agenda_numbers, start, 0, number);
    }
    return &outlooks->agendas.items[number - 1];
}

bool outlooks_cover(struct outlooks *outlooks, node_t start, const struct inquiries *inquiries)
{
    if (inquiries->is_incomplete)
        return false;
    struct inquiries *agenda = agenda_of(outlooks, start);
    uint32_t before = agenda->count;
    bool fits = true;
    for (uint32_t i = 0; fits && i < inquiries->count; i++)
        fits = inquiries_add(agenda, inquiries->items[i]);
    outlooks->version += agenda->count != before;
    return fits;
}

static uint32_t extend(struct outlooks *outlooks, uint32_t outlook, uint64_t reply)
{
    uint32_t number = table_get(&outlooks->numbers, outlook, reply);
    if (!number) {
        number = (uint32_t)outlooks->numbers.count + 1;
        table_put(&outlooks->numbers, outlook, reply, number);
    }
    return number;
}

uint32_t outlooks_find(struct outlooks *outlooks, struct movers *movers, const node_t *nodes,
                       uint32_t count, uint32_t thread)
{
    const struct inquiries *agenda = agenda_of(outlooks, nodes[thread]);
    uint32_t outlook = extend(outlooks, 0, nodes[thread]);
    for (uint32_t i = 0; i < agenda->count; i++)
        outlook = extend(outlooks, outlook, movers_reply(movers, agenda->items[i], nodes, count));
    return outlook;
}
