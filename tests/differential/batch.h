/* Generated programs as source files. Many share one file, since parsing the system's headers
 * takes longer than checking a program. */
#ifndef DIFFERENTIAL_BATCH_H
#define DIFFERENTIAL_BATCH_H

#include "trial.h"

/* Writes a program with a `main`, whose first line gives its flags. */
void write_alone(FILE *out, const struct trial *trial);
/* Compiles the programs together and runs their trials. Lines are those of write_alone.
 * On failure it returns a message, which the caller frees; otherwise NULL. */
char *batch_run(const struct trial *trials, size_t count, struct tally *tally);

#endif
