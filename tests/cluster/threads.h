/* Ranks that are threads of this process. */
#ifndef CLUSTER_THREADS_H
#define CLUSTER_THREADS_H

#include "cluster.h"

/* Returns rank 0's transport, while the others serve with these options. Closing it joins them. */
struct transport *threads_start(unsigned size, const struct engine_options *own);

#endif
