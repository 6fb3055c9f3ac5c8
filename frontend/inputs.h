/* The user's files: what kind each is, and how it is to be compiled. */
#ifndef LLSTR_INPUTS_H
#define LLSTR_INPUTS_H

#include "link/modules.h"

#define NDEBUG_NOTE "NDEBUG was undone, so that assertions are checked"

/* Adds a unit with no module for each file. Returns an error for the caller to free, or NULL. */
char *prepare_units(const struct frontend_options *options, struct modules *modules,
                    text_list *notes);

static inline bool is_ir(const struct unit *unit)
{
    return !unit->arguments.count;
}

#endif
