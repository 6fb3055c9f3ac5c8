/* The flags with which Clang compiles a file. */
#ifndef LLSTR_ARGUMENTS_H
#define LLSTR_ARGUMENTS_H

#include "frontend.h"

/* What a user's own flags may override. */
void add_default_flags(text_list *flags);
/* Adds the flags but for those that would change what Clang makes, or where it goes. Returns
 * whether one that defines NDEBUG was left out. */
bool add_user_flags(text_list *flags, const char *const *given, size_t count);
/* Adds those flags of another compiler's command that bear on what the source means, with their
 * paths made independent of `directory`. */
void add_build_flags(text_list *flags, const text_list *command, const char *directory);
/* What makes unoptimised bitcode on standard output. */
void add_output_flags(text_list *flags);

#endif
