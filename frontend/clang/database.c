#include "clang/database.h"

#include "texts.h"
#include "clang/arguments.h"
#include "clang/libclang.h"

#include <clang-c/CXCompilationDatabase.h>
#include <dlfcn.h>
#include <jansson.h>
#include <stdlib.h>

#define LIBCLANG_CALLS(X)                                                                          \
    X(CompilationDatabase_fromDirectory)                                                           \
    X(CompilationDatabase_dispose)                                                                 \
    X(CompilationDatabase_getAllCompileCommands)                                                   \
    X(CompileCommands_dispose)                                                                     \
    X(CompileCommands_getSize)                                                                     \
    X(CompileCommands_getCommand)                                                                  \
    X(CompileCommand_getDirectory)                                                                 \
    X(CompileCommand_getFilename)                                                                  \
    X(CompileCommand_getNumArgs)                                                                   \
    X(CompileCommand_getArg)                                                                       \
    X(getCString)                                                                                  \
    X(disposeString)

#define DECLARE(name) __typeof__(clang_##name) *(name);
struct libclang {
    LIBCLANG_CALLS(DECLARE)
};
#undef DECLARE

struct command {
    char *directory;
    char *file; /* with no link or dot in it, if it exists */
    text_list words;
};

struct database {
    char *path;
    ARRAY(struct command) commands;
};

static bool bind_calls(struct libclang *clang, char **error)
{
    void *library = libclang_open(error);
    if (!library)
        return false;
#define BIND(name) clang->name = (__typeof__(clang->name))dlsym(library, "clang_" #name);
    LIBCLANG_CALLS(BIND)
#undef BIND
    return true;
}

static char *take_text(const struct libclang *clang, CXString string)
{
    char *text = format_text("%s", clang->getCString(string));
    clang->disposeString(string);
    return text;
}

/* Takes over the path. */
static char *located(const char *directory, char *path)
{
    char *joined = *path == '/' ? format_text("%s", path) : format_text("%s/%s", directory, path);
    char *real = realpath(joined, NULL);
    free(path);
    if (!real)
        return joined;
    free(joined);
    return real;
}

static struct command read_command(const struct libclang *clang, CXCompileCommand from,
                                   const char *home)
{
    struct command command = {0};
    command.directory = located(home, take_text(clang, clang->CompileCommand_getDirectory(from)));
    command.file =
        located(command.directory, take_text(clang, clang->CompileCommand_getFilename(from)));
    for (unsigned i = 0; i < clang->CompileCommand_getNumArgs(from); i++)
        ARRAY_PUSH(command.words, take_text(clang, clang->CompileCommand_getArg(from, i)));
    return command;
}

static void read_commands(struct database *database, const struct libclang *clang,
                          const char *directory)
{
    CXCompilationDatabase source = clang->CompilationDatabase_fromDirectory(directory, NULL);
    if (!source)
        return;
    CXCompileCommands all = clang->CompilationDatabase_getAllCompileCommands(source);
    for (unsigned i = 0; i < clang->CompileCommands_getSize(all); i++) {
        struct command command =
            read_command(clang, clang->CompileCommands_getCommand(all, i), directory);
        if (ends_with(command.file, ".c") || ends_with(command.file, ".i")) {
            ARRAY_PUSH(database->commands, command);
        } else {
            free(command.directory);
            free(command.file);
            text_list_free(&command.words);
        }
    }
    clang->CompileCommands_dispose(all);
    clang->CompilationDatabase_dispose(source);
}

static bool is_command(json_t *entry)
{
    const char *text = NULL;
    json_t *words = NULL;
    return !json_unpack(entry, "{s:s, s:s, s?s, s?o, s?s !}", "directory", &text, "file", &text,
                        "command", &text, "arguments", &words, "output", &text) &&
           (words ? json_array_size(words) > 0 : json_object_get(entry, "command") != NULL);
}

/* libclang would print its complaint itself and return no reason, so the form is checked first. */
static char *find_damage(const char *path)
{
    json_error_t problem;
    json_t *list = json_load_file(path, 0, &problem);
    if (!list && json_error_code(&problem) == json_error_invalid_utf8)
        return NULL; /* paths are bytes, and libclang takes any */
    if (!list)
        return problem.line > 0
                   ? format_text("%s:%d: not valid JSON: %s", path, problem.line, problem.text)
                   : format_text("%s", problem.text);
    char *error = json_is_array(list) ? NULL : format_text("%s: not a list of commands", path);
    for (size_t i = 0; !error && i < json_array_size(list); i++)
        if (!is_command(json_array_get(list, i)))
            error = format_text("%s: entry %zu must have \"directory\", \"file\", and \"command\" "
                                "or \"arguments\", and may have only \"output\" besides",
                                path, i + 1);
    json_decref(list);
    return error;
}

struct database *database_open(const char *directory, char **error)
{
    struct database *database = allocate(1, sizeof *database);
    database->path = format_text("%s/compile_commands.json", directory);
    struct libclang clang;
    *error = find_damage(database->path);
    if (!*error && bind_calls(&clang, error))
        read_commands(database, &clang, directory);
    if (!*error && !database->commands.count)
        *error = format_text("%s: has no command for a C file", database->path);
    if (!*error)
        return database;
    database_free(database);
    return NULL;
}

void database_free(struct database *database)
{
    if (!database)
        return;
    for (size_t i = 0; i < database->commands.count; i++) {
        free(database->commands.items[i].directory);
        free(database->commands.items[i].file);
        text_list_free(&database->commands.items[i].words);
    }
    free(database->commands.items);
    free(database->path);
    free(database);
}

/* The NUL counts, so that a path is more like itself than like any that it starts. */
static size_t common_start(const char *a, const char *b)
{
    size_t length = 0;
    while (a[length] && a[length] == b[length])
        length++;
    return length + (a[length] == b[length]);
}

void database_add_flags(const struct database *database, const char *file, text_list *flags,
                        text_list *notes)
{
    char *path = located(".", format_text("%s", file));
    const struct command *best = database->commands.items;
    for (size_t i = 1; i < database->commands.count; i++)
        if (common_start(database->commands.items[i].file, path) > common_start(best->file, path))
            best = &database->commands.items[i];
    if (strcmp(best->file, path) != 0)
        ARRAY_PUSH(*notes, format_text("%s is not in %s, and gets the flags of %s", file,
                                       database->path, best->file));
    add_build_flags(flags, &best->words, best->directory);
    free(path);
}
