/* A build's compile_commands.json. */
#ifndef LLSTR_DATABASE_H
#define LLSTR_DATABASE_H

#include "frontend.h"

struct database;

/* On failure it returns NULL and sets *error, which the caller frees. */
struct database *database_open(const char *directory, char **error);
void database_free(struct database *database);

/* Adds the flags that the build gives the file. One that the build does not compile, such as a
 * harness, gets those of the most similar file, and a note says so. */
void database_add_flags(const struct database *database, const char *file, text_list *flags,
                        text_list *notes);

#endif
