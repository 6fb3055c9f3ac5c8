#include "options/suggest.h"

#include "support.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_WORD = 64 };

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t best = smaller(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = smaller(best, cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

void suggestion_offer(struct suggestion *suggestion, const char *candidate)
{
    const char *typed = suggestion->typed + strspn(suggestion->typed, "-");
    const char *word = candidate + strspn(candidate, "-");
    size_t typed_length = strlen(typed), length = strlen(word);
    if (typed_length > LONGEST_WORD || length > LONGEST_WORD)
        return;
    size_t distance = edit_distance(typed, typed_length, word, length);
    if (typed_length >= 3 && strstr(word, typed))
        distance = smaller(distance, 1);
    if (3 * distance > length + 1)
        return;
    if (suggestion->best && suggestion->distance <= distance)
        return;
    free(suggestion->best);
    suggestion->best = format_text("%s", candidate);
    suggestion->distance = distance;
}

char *suggestion_append(struct suggestion *suggestion, char *message)
{
    if (!suggestion->best)
        return message;
    char *longer = format_text("%s; did you mean '%s'?", message, suggestion->best);
    free(message);
    free(suggestion->best);
    suggestion->best = NULL;
    return longer;
}
