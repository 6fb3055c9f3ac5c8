/* Copies and fills of private memory, all at once. Each returns false, having done nothing, if
 * another thread could tell, or a byte is invalid. */
#ifndef LLSTR_BULK_H
#define LLSTR_BULK_H

#include "machine/state.h"

bool bulk_copy(struct machine *machine, struct thread *thread, uint64_t to, uint64_t from,
               uint64_t size);
bool bulk_fill(struct machine *machine, struct thread *thread, uint64_t to, int byte,
               uint64_t size);

#endif
