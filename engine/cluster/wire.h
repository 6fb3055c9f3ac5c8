/* Records in messages. All ranks run the same build on the same kind of machine, so a record is its
 * bytes. Each is padded to eight, and can be read where it lies. */
#ifndef LLSTR_WIRE_H
#define LLSTR_WIRE_H

#include "transport.h"

struct reader {
    uint32_t *next, *end;
};

void wire_put(message_t *message, const void *bytes, size_t size);
void wire_put_text(message_t *message, const char *text);

/* What these return lies in the message. */
void *wire_take(struct reader *reader, size_t size);
char *wire_take_text(struct reader *reader);

/* Gathers every rank's message into `all`, and frees `own`. */
struct reader wire_gather(struct transport *transport, message_t *own, message_t *all);

static inline bool wire_has_more(const struct reader *reader)
{
    return reader->next != reader->end;
}

#endif
