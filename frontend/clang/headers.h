/* llstr.h and the wrapper of assert.h, which Clang finds in a folder that exists only in memory. */
#ifndef LLSTR_HEADERS_H
#define LLSTR_HEADERS_H

#include "frontend.h"

#define BUILTIN_HEADERS "/llstr/include"

/* Adds the flags for them. These name descriptors that stay open for the rest of the process and
 * across exec. Returns false, with errno set, on failure. */
bool add_builtin_headers(text_list *flags);

#endif
