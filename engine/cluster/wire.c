#include "cluster/wire.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static size_t cells_of(size_t size)
{
    return (size + 7) / 8 * 2;
}

void wire_put(message_t *message, const void *bytes, size_t size)
{
    if (!size)
        return;
    size_t start = message->count;
    message->count += cells_of(size);
    ARRAY_RESERVE(*message, message->count);
    memcpy(message->items + start, bytes, size);
}

void wire_put_text(message_t *message, const char *text)
{
    wire_put(message, text, strlen(text) + 1);
}

void *wire_take(struct reader *reader, size_t size)
{
    uint32_t *start = reader->next;
    assert(cells_of(size) <= (size_t)(reader->end - start));
    reader->next += cells_of(size);
    return start;
}

char *wire_take_text(struct reader *reader)
{
    return wire_take(reader, strlen((const char *)reader->next) + 1);
}

struct reader wire_gather(struct transport *transport, message_t *own, message_t *all)
{
    transport->gather(transport, own, all);
    free(own->items);
    *own = (message_t){0};
    return all->count ? (struct reader){all->items, all->items + all->count} : (struct reader){0};
}
