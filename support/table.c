#include "table.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 16, SMALL_CAPACITY = 128 };

static void enlarge(struct table *table)
{
    struct table larger = {NULL, table->capacity ? 2 * table->capacity : FIRST_CAPACITY,
                           table->count};
    larger.entries = allocate(larger.capacity, sizeof *larger.entries);
    for (size_t at = 0; at < table->capacity; at++)
        if (table->entries[at].value)
            *table_locate(&larger, table->entries[at].first, table->entries[at].second) =
                table->entries[at];
    free(table->entries);
    *table = larger;
}

bool table_put(struct table *table, uint64_t first, uint64_t second, uint32_t value)
{
    if (2 * table->count >= table->capacity)
        enlarge(table);
    struct table_entry *entry = table_locate(table, first, second);
    bool is_new = !entry->value;
    table->count += is_new;
    *entry = (struct table_entry){first, second, value};
    return is_new;
}

void table_free(struct table *table)
{
    free(table->entries);
    *table = (struct table){0};
}

void table_clear(struct table *table)
{
    if (table->capacity > SMALL_CAPACITY)
        table_free(table);
    else if (table->count)
        memset(table->entries, 0, table_bytes(table));
    table->count = 0;
}
