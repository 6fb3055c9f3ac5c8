/* The words for one step of a trace. */
#ifndef LLSTR_WORDING_H
#define LLSTR_WORDING_H

#include "report/explanation.h"
#include "report/subject.h"

/* If not, word_step needs only the subject's action. */
bool has_subject(const struct moment *moment);

/* With `names_variable`, a remark says which variable the expression stands for. */
struct trace_step word_step(const struct explanation *explanation, const struct namer *namer,
                            const struct moment *moment, const struct subject *subject,
                            bool names_variable);

#endif
