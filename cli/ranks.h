/* --mpi: joins the other processes that mpirun or srun started. Rank 0 goes on as a plain run does,
 * and the others follow it. A transport of NULL stands for a plain run. */
#ifndef LLSTR_RANKS_H
#define LLSTR_RANKS_H

#include "options/options.h"

/* Loads the MPI module, and sets options->transport, options->error, or both. */
void ranks_join(struct options *options);

/* What this rank may take of what it can use, with the other ranks on its machine. */
uint64_t ranks_share_of_memory(const struct transport *transport, uint64_t bytes);
unsigned ranks_share_of_cores(const struct transport *transport, unsigned cores);

static inline bool ranks_is_follower(const struct transport *transport)
{
    return transport && transport->rank != 0;
}

/* Both close the transport. A follower returns only once rank 0 has dismissed it, which rank 0 does
 * after its report. */
void ranks_follow(const struct options *options);
void ranks_dismiss(struct transport *transport);

#endif
