/* A program as a message, without its debug information. */
#ifndef LLSTR_SHIPPING_H
#define LLSTR_SHIPPING_H

#include "cluster/wire.h"
#include "program.h"

void shipping_pack(message_t *message, const struct program *program);
/* The program lies in the message, and needs no freeing. */
const struct program *shipping_unpack(struct reader *reader);

#endif
