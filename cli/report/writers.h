/* One writer for each form of a report, and the parts that they lend each other. */
#ifndef LLSTR_WRITERS_H
#define LLSTR_WRITERS_H

#include "report/explanation.h"

void write_text(const struct report *report, const struct report_style *style, FILE *out);
void write_json(const struct report *report, const struct report_style *style, FILE *out);
void write_sarif(const struct report *report, const struct report_style *style, FILE *out);
void write_junit(const struct report *report, const struct report_style *style, FILE *out);
void write_html(const struct report *report, const struct report_style *style, FILE *out);

/* The caller owns what these return. */
json_t *report_as_json(const struct report *report, const struct report_style *style);
char *explanation_as_text(const struct report *report, const struct explanation *explanation,
                          bool is_warning);
/* The last line of the text report. */
char *report_summary(const struct report *report);
/* With its place, if it has one; NULL if there is no reason. */
char *report_full_reason(const struct report *report);

/* Writes ASCII only, and releases the value. In markup it writes nothing that could end an element.
 */
void dump_json(json_t *value, bool is_in_markup, FILE *out);

#endif
