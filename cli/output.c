#include "output.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool output_reaches(const char *path, int descriptor)
{
    struct stat target, open_file;
    return (path ? stat(path, &target) : fstat(STDOUT_FILENO, &target)) == 0 &&
           fstat(descriptor, &open_file) == 0 && same_file(&target, &open_file);
}

static char *failure(const char *path, int error)
{
    if (!error)
        return NULL;
    if (!path)
        return format_text("cannot write to standard output: %s", strerror(error));
    return format_text("cannot write '%s': %s", path, strerror(error));
}

/* Through symbolic links, if it exists. */
static char *resolve(const char *path)
{
    char *resolved = realpath(path, NULL);
    return resolved ? resolved : format_text("%s", path);
}

static bool is_named(const struct stat *target, const char *path)
{
    struct stat named;
    return path && stat(path, &named) == 0 && same_file(target, &named);
}

static bool is_listed(const struct stat *target, const word_list *paths)
{
    for (size_t i = 0; i < paths->count; i++)
        if (is_named(target, paths->items[i]))
            return true;
    return false;
}

/* Which headers a program includes is not known yet, and in `-o prog.c` the file is no input. */
static bool is_named_like_source(const char *path)
{
    static const char *const suffixes[] = {".h", ".inc", ".def", ".inl", ".cc", ".cpp", ".hpp"};
    char *resolved = resolve(path);
    const char *suffix = strrchr(resolved, '.');
    bool found = has_input_suffix(resolved) || has_input_suffix(path);
    for (size_t i = 0; suffix && i < COUNT_OF(suffixes); i++)
        found |= strcmp(suffix, suffixes[i]) == 0;
    free(resolved);
    return found;
}

static bool is_input(const struct options *options, const struct stat *target)
{
    char *database =
        options->database ? format_text("%s/compile_commands.json", options->database) : NULL;
    bool found = is_listed(target, &options->files) ||
                 is_listed(target, &options->compiler_flags) || is_named(target, options->replay) ||
                 is_named(target, options->database) || is_named(target, database);
    free(database);
    return found;
}

static int folder_error(const char *path)
{
    char *resolved = resolve(path);
    int error = access(dirname(resolved), W_OK | X_OK) == 0 ? 0 : errno;
    free(resolved);
    return error;
}

char *output_check(const struct options *options)
{
    const char *path = options->output;
    struct stat target;
    if (!path)
        return NULL;
    if (stat(path, &target) != 0)
        return failure(path, errno == ENOENT ? folder_error(path) : errno);
    if (S_ISDIR(target.st_mode))
        return failure(path, EISDIR);
    if (!S_ISREG(target.st_mode))
        return NULL;
    if (is_input(options, &target))
        return format_text("the report would overwrite the input '%s'", path);
    if (is_named_like_source(path))
        return format_text("the report would overwrite the source file '%s'", path);
    if (output_reaches(path, STDOUT_FILENO) || output_reaches(path, STDERR_FILENO))
        return NULL;
    return failure(path, access(path, W_OK) == 0 ? folder_error(path) : errno);
}

/* These return 0 or an errno value. */

static int write_all(int descriptor, const char *text, size_t size)
{
    while (size > 0) {
        ssize_t written = write(descriptor, text, size);
        if (written >= 0) {
            text += written;
            size -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static int write_and_close(int descriptor, const char *text, size_t size)
{
    if (descriptor < 0)
        return errno;
    int error = write_all(descriptor, text, size);
    return close(descriptor) != 0 && !error ? errno : error;
}

static int replace_file(const char *path, mode_t mode, const char *text, size_t size)
{
    char *target = resolve(path), *folder = format_text("%s", target);
    char *temporary = format_text("%s/.llstr-XXXXXX", dirname(folder));
    int descriptor = mkostemp(temporary, O_CLOEXEC);
    int error = write_and_close(descriptor, text, size);
    if (!error) {
        chmod(temporary, mode); /* some file systems have no modes */
        error = rename(temporary, target) == 0 ? 0 : errno;
    }
    if (error && descriptor >= 0)
        unlink(temporary);
    free(temporary);
    free(folder);
    free(target);
    return error;
}

static int write_to(const char *path, const char *text, size_t size)
{
    /* To replace what /dev/stdout leads to would throw away the rest of a log. */
    if (!path || output_reaches(path, STDOUT_FILENO))
        return write_all(STDOUT_FILENO, text, size);
    if (output_reaches(path, STDERR_FILENO))
        return write_all(STDERR_FILENO, text, size);
    struct stat old;
    if (stat(path, &old) != 0) {
        mode_t mask = umask(0);
        umask(mask);
        return replace_file(path, 0666 & ~mask, text, size);
    }
    if (S_ISREG(old.st_mode))
        return replace_file(path, old.st_mode & 0777, text, size);
    return write_and_close(open(path, O_WRONLY | O_CLOEXEC), text, size);
}

char *output_write(const char *path, const char *text, size_t size)
{
    return failure(path, write_to(path, text, size));
}
