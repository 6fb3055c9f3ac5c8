/* Small random concurrent C programs. A seed gives the same program on every machine. */
#ifndef DIFFERENTIAL_GENERATOR_H
#define DIFFERENTIAL_GENERATOR_H

#include <stdint.h>
#include <stdio.h>

/* Writes the seed's thread functions, and its main function under the name `entry`. They need
 * statement_prelude before them, and write_probe's function anywhere. */
void write_functions(FILE *out, uint64_t seed, const char *entry);
/* Writes `probe`, which fails a different assertion for each outcome of a program. */
void write_probe(FILE *out);

#endif
