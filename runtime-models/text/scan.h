/* sscanf, as glibc does it in the C locale. */
#ifndef LLSTR_MODEL_SCAN_H
#define LLSTR_MODEL_SCAN_H

#include "directive.h"

#include <stdarg.h>

/* `result` gets what sscanf returns. The status is FORMAT_OK or FORMAT_INVALID. */
enum format_status __llstr_scan(const char *text, const char *format, va_list arguments,
                                int *result);

#endif
