/* The functions at which a check can start. */
#ifndef LLSTR_ENTRIES_H
#define LLSTR_ENTRIES_H

#include "link/modules.h"

/* Lists those that match the glob. Returns an error for the caller to free if there is none. */
char *list_entries(const struct modules *modules, const char *glob, text_list *entries);
/* The user's function of this name, static or not; or NULL. */
LLVMValueRef find_entry(const struct modules *modules, const char *name);

#endif
