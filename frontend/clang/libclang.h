/* libclang is loaded only when it is needed, since that takes as long as a small compilation. */
#ifndef LLSTR_LIBCLANG_H
#define LLSTR_LIBCLANG_H

/* A handle for dlsym, which stays valid. On failure it is NULL, and *error is the caller's. */
void *libclang_open(char **error);

#endif
