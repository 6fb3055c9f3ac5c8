/* Puts a finished text in its place, whole or not at all. A path of NULL is standard output.
 * Both return NULL, or a message for the caller to free. */
#ifndef LLSTR_OUTPUT_H
#define LLSTR_OUTPUT_H

#include "options/options.h"

/* Asked before the run, so that no search is wasted and no input is overwritten. */
char *output_check(const struct options *options);
char *output_write(const char *path, const char *text, size_t size);

/* Whether what is written to `path` shows up on this open file. */
bool output_reaches(const char *path, int descriptor);

#endif
