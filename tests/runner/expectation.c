#include "expectation.h"

#include "options/table.h"

#include <stdlib.h>
#include <string.h>

char *mode_name(enum reduction mode)
{
    const struct option *option = option_table;
    while (option->field != offsetof(struct options, engine.reduction))
        option++;
    return option_choice(option, mode);
}

/* MODE_COUNT if there is none of that name. */
static unsigned find_mode(const char *word)
{
    unsigned mode = 0;
    for (; mode < MODE_COUNT; mode++) {
        char *name = mode_name(mode);
        bool matches = strcmp(name, word) == 0;
        free(name);
        if (matches)
            break;
    }
    return mode;
}

static char *next_word(char **rest)
{
    return strtok_r(NULL, " \t", rest);
}

static const char *read_count(const char *text, long *count)
{
    char *end = NULL;
    *count = strtol(text, &end, 10);
    return end == text || *end || *count < 0 ? "a count is not a number" : NULL;
}

static const char *read_modes(struct expectation *expectation, char *rest)
{
    expectation->modes = 0;
    for (char *word; (word = next_word(&rest));) {
        unsigned mode = find_mode(word);
        if (mode == MODE_COUNT)
            return "`modes:` names an unknown mode";
        expectation->modes |= 1U << mode;
    }
    return expectation->modes ? NULL : "`modes:` names no mode";
}

static const char *read_states(struct expectation *expectation, char *rest)
{
    for (char *word; (word = next_word(&rest));) {
        unsigned mode = find_mode(strsep(&word, "="));
        if (mode == MODE_COUNT || !word || read_count(word, &expectation->states[mode]))
            return "`states:` takes MODE=COUNT";
    }
    return NULL;
}

static const char *read_directive(struct expectation *expectation, const char *name, char *rest)
{
    if (strcmp(name, "modes") == 0)
        return read_modes(expectation, rest);
    if (strcmp(name, "states") == 0)
        return read_states(expectation, rest);
    if (strcmp(name, "violations") == 0)
        return read_count(rest, &expectation->violations);
    if (strcmp(name, "warnings") == 0)
        return read_count(rest, &expectation->warnings);
    if (strcmp(name, "expect") == 0)
        expectation->outcome = next_word(&rest);
    else if (strcmp(name, "part of") == 0)
        expectation->is_part = true;
    else if (strcmp(name, "message") == 0)
        ARRAY_PUSH(expectation->messages, rest);
    else if (strcmp(name, "report") == 0)
        ARRAY_PUSH(expectation->report_parts, rest);
    else if (strcmp(name, "flags") == 0)
        for (char *word; (word = next_word(&rest));)
            ARRAY_PUSH(expectation->flags, word);
    return NULL;
}

static const char *read_line(struct expectation *expectation, char *line, long number)
{
    line[strcspn(line, "\r")] = '\0';
    if (strstr(line, "// HERE"))
        ARRAY_PUSH(expectation->marked_lines, number);
    char *colon = strstr(line, ": ");
    if (strncmp(line, "// ", 3) != 0 || !colon)
        return NULL;
    *colon = '\0';
    return read_directive(expectation, line + 3, colon + 2);
}

const char *expectation_read(struct expectation *expectation, const char *path)
{
    *expectation = (struct expectation){
        .modes = (1U << MODE_COUNT) - 1, .violations = ANY_COUNT, .warnings = ANY_COUNT};
    for (unsigned mode = 0; mode < MODE_COUNT; mode++)
        expectation->states[mode] = ANY_COUNT;
    FILE *file = fopen(path, "re");
    if (!file)
        return "cannot be opened";
    size_t capacity = 0;
    ssize_t length = getdelim(&expectation->text, &capacity, '\0', file);
    fclose(file);

    char *rest = length > 0 ? expectation->text : NULL;
    for (long number = 1; rest; number++) {
        const char *error = read_line(expectation, strsep(&rest, "\n"), number);
        if (error)
            return error;
    }
    for (unsigned mode = 0; mode < MODE_COUNT; mode++)
        if (expectation->states[mode] != ANY_COUNT && !(expectation->modes >> mode & 1))
            return "`states:` names a mode that `modes:` leaves out";
    return expectation->outcome || expectation->is_part ? NULL : "has no `// expect:` line";
}

void expectation_free(struct expectation *expectation)
{
    free(expectation->text);
    free(expectation->flags.items);
    free(expectation->messages.items);
    free(expectation->report_parts.items);
    free(expectation->marked_lines.items);
}
