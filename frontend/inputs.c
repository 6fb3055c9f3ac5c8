#include "inputs.h"

#include "texts.h"
#include "clang/arguments.h"
#include "clang/database.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

enum language { LANGUAGE_C, PREPROCESSED_C, TEXTUAL_IR, BITCODE, CPLUSPLUS, UNKNOWN };

static enum language language_of(const char *name)
{
    static const struct {
        const char *extension;
        enum language language;
    } known[] = {{".c", LANGUAGE_C},  {".i", PREPROCESSED_C}, {".ll", TEXTUAL_IR},
                 {".bc", BITCODE},    {".cc", CPLUSPLUS},     {".cpp", CPLUSPLUS},
                 {".cxx", CPLUSPLUS}, {".c++", CPLUSPLUS},    {".C", CPLUSPLUS},
                 {".ii", CPLUSPLUS},  {".hpp", CPLUSPLUS}};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (ends_with(name, known[i].extension))
            return known[i].language;
    return UNKNOWN;
}

static char *check_start(const char *name, enum language language, const char *start, size_t size)
{
    bool is_bitcode =
        size >= 4 && (!memcmp(start, "BC\xc0\xde", 4) || !memcmp(start, "\xde\xc0\x17\x0b", 4));
    if (language == BITCODE)
        return is_bitcode ? NULL : format_text("%s: not LLVM bitcode", name);
    if (size >= 2 &&
        (!start[0] || !start[1] || !memcmp(start, "\xff\xfe", 2) || !memcmp(start, "\xfe\xff", 2)))
        return format_text(
            "%s: saved as UTF-16 or UTF-32, which Clang cannot read; save it as UTF-8", name);
    return NULL;
}

static char *check_file(const char *name, enum language language)
{
    struct stat status;
    if (stat(name, &status))
        return format_text("cannot read %s: %s", name, strerror(errno));
    if (S_ISDIR(status.st_mode))
        return format_text("cannot read %s: %s", name, strerror(EISDIR));
    if (language == CPLUSPLUS)
        return format_text("%s: a C++ file, but llstr checks only C: it has no models of "
                           "exceptions or of the C++ library",
                           name);
    if (language == UNKNOWN)
        return format_text("%s: unknown kind of file; llstr takes .c, .i, .ll and .bc", name);
    if (!S_ISREG(status.st_mode)) /* a pipe can be read only once */
        return NULL;
    FILE *file = fopen(name, "rbe");
    if (!file)
        return format_text("cannot read %s: %s", name, strerror(errno));
    char start[4];
    size_t size = fread(start, 1, sizeof start, file);
    fclose(file);
    return check_start(name, language, start, size);
}

static bool file_contains(const char *name, const char *wanted)
{
    struct stat status;
    FILE *file = !stat(name, &status) && S_ISREG(status.st_mode) ? fopen(name, "rbe") : NULL;
    if (!file)
        return false;
    char *line = NULL;
    size_t capacity = 0;
    bool found = false;
    while (!found && getline(&line, &capacity, file) >= 0)
        found = strstr(line, wanted);
    free(line);
    fclose(file);
    return found;
}

/* What glibc's headers leave behind after GCC's preprocessor, and Clang does not know. */
static void add_preprocessed_flags(text_list *flags, const char *name)
{
    static const char *const types[][2] = {{"_Float32", "float"},
                                           {"_Float64", "double"},
                                           {"_Float32x", "double"},
                                           {"_Float64x", "long double"},
                                           {"_Float128", "__float128"}};
    text_list_add(flags, "-undef");
    text_list_add(flags, "-D__malloc__(...)=__malloc__");
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        char *declared = format_text(" %s;", types[i][0]);
        if (!file_contains(name, declared))
            ARRAY_PUSH(*flags, format_text("-D%s=%s", types[i][0], types[i][1]));
        free(declared);
    }
}

static void add_flags(const struct frontend_options *options, const struct database *database,
                      struct unit *unit, text_list *notes)
{
    text_list given = {0};
    if (database)
        database_add_flags(database, unit->name, &given, notes);
    for (size_t i = 0; i < options->clang_flag_count; i++)
        text_list_add(&given, options->clang_flags[i]);
    add_default_flags(&unit->arguments);
    if (language_of(unit->name) == PREPROCESSED_C)
        add_preprocessed_flags(&unit->arguments, unit->name);
    /* Clang leaves out a static function that nothing calls, as is usual for a test. */
    if (options->entry && strcmp(options->entry, "main") != 0)
        text_list_add(&unit->arguments, "-femit-all-decls");
    if (add_user_flags(&unit->arguments, (const char *const *)given.items, given.count))
        text_list_add_once(notes, NDEBUG_NOTE);
    text_list_free(&given);
}

char *prepare_units(const struct frontend_options *options, struct modules *modules,
                    text_list *notes)
{
    char *error = options->file_count ? NULL : format_text("no input files");
    for (size_t i = 0; i < options->file_count && !error; i++)
        error = check_file(options->files[i], language_of(options->files[i]));
    struct database *database =
        !error && options->build_directory ? database_open(options->build_directory, &error) : NULL;
    for (size_t i = 0; i < options->file_count && !error; i++) {
        const char *name = options->files[i];
        /* Clang would take such a name for an option, or for a file of options. */
        bool is_ambiguous = *name == '-' || *name == '@';
        struct unit unit = {
            .name = format_text("%s", name),
            .path = format_text("%s%s", is_ambiguous ? "./" : "", name),
        };
        if (language_of(name) <= PREPROCESSED_C)
            add_flags(options, database, &unit, notes);
        ARRAY_PUSH(modules->units, unit);
    }
    database_free(database);
    return error;
}
