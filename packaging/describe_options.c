/* describe_options man|bash|zsh|markdown TEMPLATE
 *
 * Prints the template, with the option table in place of what stands between the lines that hold
 * "BEGIN OPTIONS" and "END OPTIONS". */
#include "options/table.h"

#include <stdlib.h>
#include <string.h>

/* Prints `text` with `replacement` for each `special`. */
static void print_replacing(const char *text, char special, const char *replacement)
{
    for (; *text; text++) {
        if (*text == special)
            fputs(replacement, stdout);
        else
            putchar(*text);
    }
}

static void describe_for_man(const struct option *option, const char *synopsis, const char *text)
{
    if (option->heading)
        printf(".SS %s\n", option->heading);
    fputs(".TP\n.B ", stdout);
    print_replacing(synopsis, '-', "\\-");
    printf("\n%s\n", text);
}

static void describe_for_markdown(const struct option *option, const char *synopsis,
                                  const char *text)
{
    if (option->heading)
        printf("\n| %s | |\n|---|---|\n", option->heading);
    fputs("| `", stdout);
    print_replacing(synopsis, '|', "\\|");
    printf("` | %s |\n", text);
}

static void print_spelling_for_bash(const struct option *option, const char *spelling)
{
    if (!spelling)
        return;
    printf("        [%s]='", spelling);
    if (option->kind == OPTION_CHOICE)
        print_replacing(option->value, '|', " ");
    else if (option->value)
        fputs(option->kind == OPTION_FILE        ? "FILE"
              : option->kind == OPTION_DIRECTORY ? "DIR"
                                                 : "VALUE",
              stdout);
    puts("'");
}

static void describe_for_bash(const struct option *option, const char *synopsis, const char *text)
{
    (void)synopsis, (void)text;
    print_spelling_for_bash(option, option->name);
    print_spelling_for_bash(option, option->letter);
}

static void print_spelling_for_zsh(const struct option *option, const char *spelling,
                                   const char *text)
{
    if (!spelling)
        return;
    printf("    '%s%s[", spelling,
           option->kind == OPTION_FLAG ? ""
           : spelling == option->name  ? "="
                                       : "+");
    print_replacing(text, '\'', "'\\''");
    fputs("]", stdout);
    if (option->kind == OPTION_CHOICE) {
        fputs(":value:(", stdout);
        print_replacing(option->value, '|', " ");
        fputs(")", stdout);
    } else if (option->value) {
        fputs(option->kind == OPTION_FILE        ? ":file:_files"
              : option->kind == OPTION_DIRECTORY ? ":directory:_files -/"
                                                 : ":value: ",
              stdout);
    }
    puts("'");
}

static void describe_for_zsh(const struct option *option, const char *synopsis, const char *text)
{
    (void)synopsis;
    print_spelling_for_zsh(option, option->name, text);
    print_spelling_for_zsh(option, option->letter, text);
}

static const struct form {
    const char *name;
    void (*describe)(const struct option *option, const char *synopsis, const char *text);
    const char *ending;
} forms[] = {
    {"man", describe_for_man, ""},
    {"bash", describe_for_bash, ""},
    {"zsh", describe_for_zsh, ""},
    {"markdown", describe_for_markdown, "\n"},
};

static void describe_all(const struct form *form)
{
    for (size_t i = 0; i < option_count; i++) {
        char *synopsis = option_synopsis(&option_table[i]);
        char *text = option_description(&option_table[i]);
        form->describe(&option_table[i], synopsis, text);
        free(synopsis);
        free(text);
    }
    fputs(form->ending, stdout);
}

/* False if the template lacks its marks. */
static bool fill_in(const struct form *form, FILE *template)
{
    bool is_inside = false, is_filled = false;
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, template) > 0) {
        if (is_inside && strstr(line, "END OPTIONS")) {
            describe_all(form);
            is_inside = false;
            is_filled = true;
        }
        if (!is_inside)
            fputs(line, stdout);
        is_inside |= strstr(line, "BEGIN OPTIONS") != NULL;
    }
    free(line);
    return is_filled;
}

int main(int count, char **words)
{
    for (size_t i = 0; count == 3 && i < COUNT_OF(forms); i++) {
        FILE *template = strcmp(words[1], forms[i].name) == 0 ? fopen(words[2], "re") : NULL;
        if (!template)
            continue;
        bool is_filled = fill_in(&forms[i], template);
        fclose(template);
        if (is_filled && fflush(stdout) == 0)
            return EXIT_SUCCESS;
    }
    fputs("usage: describe_options man|bash|zsh|markdown TEMPLATE\n", stderr);
    return EXIT_FAILURE;
}
