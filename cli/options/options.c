#include "options/options.h"

#include "options/suggest.h"
#include "options/table.h"
#include "options/values.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum flag_form {
    FLAG_EXACT,
    FLAG_PREFIX,
    FLAG_VALUED, /* its value is joined to it, or is the next word */
};

/* The flags that need no `--` before them, so that a Makefile's CFLAGS can be passed as they are.
 * Those for warnings and for the linker are dropped. The first match counts. */
static const struct compiler_flag {
    const char *spelling;
    enum flag_form form;
    bool is_kept;
} compiler_flags[] = {
    {"-I", FLAG_VALUED, true},       {"-D", FLAG_VALUED, true},
    {"-U", FLAG_VALUED, true},       {"-include", FLAG_VALUED, true},
    {"-isystem", FLAG_VALUED, true}, {"-iquote", FLAG_VALUED, true},
    {"-imacros", FLAG_VALUED, true}, {"-idirafter", FLAG_VALUED, true},
    {"-std=", FLAG_PREFIX, true},    {"-ansi", FLAG_EXACT, true},
    {"-pthread", FLAG_EXACT, true},  {"-O", FLAG_PREFIX, true},
    {"-f", FLAG_PREFIX, true},       {"-m", FLAG_PREFIX, true},
    {"-Wp,", FLAG_PREFIX, true},     {"-W", FLAG_PREFIX, false},
    {"-w", FLAG_EXACT, false},       {"-pedantic", FLAG_PREFIX, false},
    {"-pipe", FLAG_EXACT, false},    {"-g", FLAG_PREFIX, false},
    {"-l", FLAG_VALUED, false},      {"-L", FLAG_VALUED, false},
};

struct parser {
    struct options *options;
    const char *const *words;
    size_t count, next;
};

/* Takes over the message. */
static void complain(struct options *options, char *message)
{
    if (options->error)
        free(message);
    else
        options->error = message;
}

/* An option is never taken for the value that its neighbour lacks. */
static const char *take_value(struct parser *parser)
{
    if (parser->next == parser->count || strncmp(parser->words[parser->next], "--", 2) == 0)
        return NULL;
    return parser->words[parser->next++];
}

static void apply(struct parser *parser, const struct option *option, const char *spelling,
                  const char *value)
{
    struct options *options = parser->options;
    if (!option->value && value) {
        complain(options, format_text("%s takes no value", spelling));
        return;
    }
    if (option->value && !value)
        value = take_value(parser);
    if (option->value && (!value || !*value)) {
        complain(options, format_text("%s needs a value: %s", spelling, option->value));
        return;
    }
    char *wanted = option_store(options, option, value);
    if (wanted)
        complain(options,
                 format_text("bad value '%s' for %s, which takes %s", value, spelling, wanted));
    free(wanted);
}

/* Matches "name" and "name=value". */
static bool has_name(const char *word, const char *name)
{
    size_t length = strcspn(word, "=");
    return strlen(name) == length && strncmp(word, name, length) == 0;
}

/* Such as -format=json, which would otherwise pass for one of Clang's -f flags. */
static bool lacks_a_dash(const char *word)
{
    for (size_t i = 0; i < option_count; i++)
        if (option_table[i].name && has_name(word, option_table[i].name + 1))
            return true;
    return false;
}

static bool parse_option(struct parser *parser, const char *word)
{
    const char *equals = strchr(word, '=');
    const char *value = equals ? equals + 1 : NULL;
    for (size_t i = 0; i < option_count; i++) {
        const struct option *option = &option_table[i];
        const char *letter = option->letter;
        if (option->name && has_name(word, option->name))
            apply(parser, option, option->name, value);
        else if (letter && has_name(word, letter))
            apply(parser, option, letter, value);
        else if (letter && option->value && strncmp(word, letter, 2) == 0)
            apply(parser, option, letter, word + 2);
        else
            continue;
        return true;
    }
    return false;
}

static bool parse_compiler_flag(struct parser *parser, const char *word)
{
    struct options *options = parser->options;
    for (size_t i = 0; i < COUNT_OF(compiler_flags); i++) {
        const struct compiler_flag *flag = &compiler_flags[i];
        size_t length = strlen(flag->spelling);
        if (strncmp(word, flag->spelling, length) != 0 ||
            (flag->form == FLAG_EXACT && word[length]))
            continue;
        const char *value = NULL;
        if (flag->form == FLAG_VALUED && !word[length] && !(value = take_value(parser)))
            complain(options, format_text("%s needs a value", word));
        if (flag->is_kept)
            ARRAY_PUSH(options->compiler_flags, word);
        if (flag->is_kept && value)
            ARRAY_PUSH(options->compiler_flags, value);
        return true;
    }
    return false;
}

static void reject(struct options *options, const char *word)
{
    char *name = format_text("%.*s", (int)strcspn(word, "="), word);
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < option_count; i++)
        if (option_table[i].name)
            suggestion_offer(&suggestion, option_table[i].name);
    const char *hint = suggestion.best ? "" : "; see --help, and put flags for Clang after --";
    complain(options,
             suggestion_append(&suggestion, format_text("unknown option '%s'%s", name, hint)));
    free(name);
}

/* `--` starts Clang's flags, and so cannot protect a file whose name starts with a dash. */
static bool is_file(const char *word)
{
    return word[0] != '-' || (has_input_suffix(word) && access(word, F_OK) == 0);
}

static void parse_word(struct parser *parser, const char *word)
{
    struct options *options = parser->options;
    if (strcmp(word, "--") == 0) {
        while (parser->next < parser->count)
            ARRAY_PUSH(options->compiler_flags, parser->words[parser->next++]);
    } else if (is_file(word)) {
        ARRAY_PUSH(options->files, word);
    } else if (lacks_a_dash(word) ||
               !(parse_compiler_flag(parser, word) || parse_option(parser, word))) {
        reject(options, word);
    }
}

bool has_input_suffix(const char *path)
{
    static const char *const suffixes[] = {".c", ".i", ".ll", ".bc"};
    const char *suffix = strrchr(path, '.');
    for (size_t i = 0; suffix && i < COUNT_OF(suffixes); i++)
        if (strcmp(suffix, suffixes[i]) == 0)
            return true;
    return false;
}

void options_parse(struct options *options, size_t count, const char *const *words)
{
    *options = option_defaults;
    struct parser parser = {.options = options, .words = words, .count = count};
    while (parser.next < count)
        parse_word(&parser, words[parser.next++]);

    options->engine.assertions_only = options->report.settings.svcomp;
    options->engine.explain_cuts = options->report.statistics;
    if (options->output && strcmp(options->output, "-") == 0)
        options->output = NULL;
    if (options->replay && options->dump_actions)
        complain(options, format_text("--replay and --dump-actions exclude each other"));
    if (options->files.count == 0 && !options->help && !options->version)
        complain(options, format_text("no input files; usage: " USAGE));
}

void options_free(struct options *options)
{
    free(options->files.items);
    free(options->compiler_flags.items);
    free(options->error);
}
