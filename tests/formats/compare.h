/* Compares the models' printf, sscanf, strtol and strtod, built natively, with glibc's. */
#ifndef LLSTR_COMPARE_H
#define LLSTR_COMPARE_H

#include <stddef.h>
#include <stdint.h>

enum { MAX_INPUT = 400 };

enum agreement { AGREED, NOT_COMPARED, DIFFERED };

/* Each takes any text of up to MAX_INPUT bytes, and describes a difference on standard error. The
 * arguments of printf are made from `data`. */
enum agreement compare_print(const char *format, const uint8_t *data, size_t size);
enum agreement compare_scan(const char *format, const char *text);
enum agreement compare_numbers(const char *text, int base);

#endif
