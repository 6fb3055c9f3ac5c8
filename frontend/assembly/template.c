/* The template: statements that are separated by semicolons or line ends. */
#include "assembly/names.h"
#include "support.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WORD = 16 };

#define DESCRIBE(name, text, operands, lockable) {text, operands, lockable},
static const struct {
    const char *name;
    unsigned operand_count;
    bool is_lockable;
} mnemonics[] = {MNEMONICS(DESCRIBE)};
#undef DESCRIBE

struct parser {
    const char *at;
    struct assembly *assembly;
    bool is_locked, is_repeated; /* a prefix waits for its instruction */
};

static void skip_blanks(struct parser *parser)
{
    for (;;) {
        parser->at += strspn(parser->at, " \t\r");
        const char *end = !strncmp(parser->at, "/*", 2) ? strstr(parser->at + 2, "*/") : NULL;
        if (*parser->at == '#')
            parser->at += strcspn(parser->at, "\n");
        if (!end)
            return;
        parser->at = end + 2;
    }
}

static bool accept(struct parser *parser, const char *token)
{
    skip_blanks(parser);
    if (strncmp(parser->at, token, strlen(token)) != 0)
        return false;
    parser->at += strlen(token);
    return true;
}

static bool read_word(struct parser *parser, char word[MAX_WORD])
{
    size_t length = 0;
    for (; isalnum((unsigned char)*parser->at) && length + 1 < MAX_WORD; parser->at++)
        word[length++] = (char)tolower((unsigned char)*parser->at);
    word[length] = '\0';
    return length && !isalnum((unsigned char)*parser->at);
}

static bool read_number(struct parser *parser, int64_t *number)
{
    skip_blanks(parser);
    if (!isdigit((unsigned char)parser->at[*parser->at == '-']))
        return false;
    char *end = NULL;
    *number = (int64_t)strtoull(parser->at, &end, 0);
    parser->at = end;
    return true;
}

static unsigned size_of_letter(char letter, const char *letters)
{
    const char *found = letter ? strchr(letters, letter) : NULL;
    return found ? 1U << (found - letters) : 0;
}

/* What follows a dollar sign: 0, {0} or {0:k}. */
static bool read_operand(struct parser *parser, struct place *place)
{
    bool has_braces = *parser->at == '{';
    parser->at += has_braces;
    if (!isdigit((unsigned char)*parser->at))
        return false;
    char *end = NULL;
    unsigned long index = strtoul(parser->at, &end, 10);
    parser->at = end;
    place->kind = PLACE_OPERAND;
    place->index = (unsigned)index;
    if (has_braces && accept(parser, ":")) {
        place->size = size_of_letter(*parser->at, "bwkq");
        if (!place->size)
            return false;
        parser->at++;
    }
    return index < parser->assembly->constraint_count && (!has_braces || accept(parser, "}"));
}

static bool read_holder(struct parser *parser, struct place *place)
{
    if (accept(parser, "$"))
        return read_operand(parser, place);
    char word[MAX_WORD] = {0};
    place->kind = PLACE_REGISTER;
    return accept(parser, "%") && read_word(parser, word) &&
           find_register(word, &place->index, &place->size);
}

static bool read_place(struct parser *parser, struct place *place)
{
    if (accept(parser, "$$"))
        return read_number(parser, &place->number);
    bool has_offset = read_number(parser, &place->number);
    place->is_base = accept(parser, "(");
    if (!place->is_base)
        return !has_offset && read_holder(parser, place);
    return read_holder(parser, place) && accept(parser, ")");
}

static bool is_among(const char *word, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!strcmp(word, words[i]))
            return true;
    return false;
}

/* The operand count of an instruction that changes nothing under sequential consistency, or -1. */
static int operands_of_hint(const char *word)
{
    static const char *const alone[] = {"nop", "pause", "mfence", "lfence", "sfence"};
    static const char *const with_address[] = {"prefetch",   "prefetchw",  "prefetcht0",
                                               "prefetcht1", "prefetcht2", "prefetchnta",
                                               "clflush",    "clflushopt", "clwb"};
    return is_among(word, alone, COUNT_OF(alone))                 ? 0
           : is_among(word, with_address, COUNT_OF(with_address)) ? 1
                                                                  : -1;
}

static bool identify_irregular(const char *word, struct statement *statement)
{
    if (!strncmp(word, "set", 3)) {
        *statement = (struct statement){.mnemonic = X86_SET, .size = 1};
        return find_condition(word + 3, &statement->condition);
    }
    if (!strncmp(word, "movz", 4) && strlen(word) == 6) {
        *statement = (struct statement){.mnemonic = X86_MOV,
                                        .source_size = size_of_letter(word[4], "bw"),
                                        .size = size_of_letter(word[5], "bwlq")};
        return statement->source_size && statement->source_size < statement->size;
    }
    *statement = (struct statement){.mnemonic = X86_CMPXCHG_PAIR};
    statement->size = !strcmp(word, "cmpxchg16b") ? 8 : !strcmp(word, "cmpxchg8b") ? 4 : 0;
    return statement->size;
}

static bool identify(const char *word, struct statement *statement)
{
    if (identify_irregular(word, statement))
        return true;
    for (size_t i = 0; i < COUNT_OF(mnemonics); i++) {
        size_t length = strlen(mnemonics[i].name);
        if (i == X86_SET || i == X86_CMPXCHG_PAIR || strncmp(word, mnemonics[i].name, length) != 0)
            continue;
        *statement =
            (struct statement){.mnemonic = i, .size = size_of_letter(word[length], "bwlq")};
        if (!word[length + (statement->size != 0)])
            return true;
    }
    return false;
}

static bool read_places(struct parser *parser, unsigned count, struct statement *statement)
{
    if (count == 2 && !(read_place(parser, &statement->source) && accept(parser, ",")))
        return false;
    return !count ||
           (read_place(parser, &statement->target) && statement->target.kind != PLACE_IMMEDIATE);
}

/* A locked change of the stack by nothing is the usual full fence. */
static bool is_fence(const struct statement *statement)
{
    return (statement->mnemonic == X86_ADD || statement->mnemonic == X86_OR) &&
           statement->source.kind == PLACE_IMMEDIATE && !statement->source.number &&
           statement->target.kind == PLACE_REGISTER && statement->target.index == RSP &&
           statement->target.is_base;
}

static bool read_instruction(struct parser *parser, const char *word)
{
    struct assembly *assembly = parser->assembly;
    struct statement statement = {0};
    bool is_locked = parser->is_locked;
    if (parser->is_repeated && strcmp(word, "nop") != 0)
        return false;
    parser->is_locked = parser->is_repeated = false;
    if (operands_of_hint(word) >= 0)
        return !is_locked && read_places(parser, (unsigned)operands_of_hint(word), &statement);
    if (!identify(word, &statement) || (is_locked && !mnemonics[statement.mnemonic].is_lockable) ||
        !read_places(parser, mnemonics[statement.mnemonic].operand_count, &statement) ||
        assembly->statement_count == MAX_STATEMENTS)
        return false;
    statement.is_locked = is_locked;
    if (!is_fence(&statement) && statement.mnemonic != X86_NOTHING)
        assembly->statements[assembly->statement_count++] = statement;
    return true;
}

static bool read_statement(struct parser *parser)
{
    char word[MAX_WORD] = {0};
    if (!read_word(parser, word))
        return false;
    if (!strcmp(word, "lock"))
        return parser->is_locked = true;
    if (!strcmp(word, "rep") || !strcmp(word, "repe") || !strcmp(word, "repz"))
        return parser->is_repeated = true;
    if (!read_instruction(parser, word))
        return false;
    skip_blanks(parser);
    return !*parser->at || *parser->at == ';' || *parser->at == '\n';
}

bool assembly_parse(const char *text, const char *constraints, struct assembly *assembly)
{
    struct parser parser = {.at = text, .assembly = assembly};
    assembly->statement_count = 0;
    if (!parse_constraints(constraints, assembly))
        return false;
    for (;;) {
        if (accept(&parser, ";") || accept(&parser, "\n"))
            continue;
        if (!*parser.at)
            return !parser.is_locked && !parser.is_repeated;
        if (!read_statement(&parser))
            return false;
    }
}
