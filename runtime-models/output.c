/* The printf family and the standard streams. Output is dropped, but its arguments are read. */
#include "model.h"
#include "text/format.h"

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static FILE streams[3];
FILE *stdin = &streams[STDIN_FILENO];
FILE *stdout = &streams[STDOUT_FILENO];
FILE *stderr = &streams[STDERR_FILENO];

static int descriptor_of(const FILE *stream)
{
    for (int descriptor = STDERR_FILENO; descriptor >= STDIN_FILENO; descriptor--)
        if (stream == &streams[descriptor])
            return descriptor;
    __llstr_fail(LLSTR_FAIL_MEMORY, "using a FILE pointer that is no open stream", stream);
}

static bool is_writable(const FILE *stream)
{
    return descriptor_of(stream) != STDIN_FILENO || !through_errno(EBADF);
}

static bool is_output(int descriptor)
{
    if (descriptor > STDERR_FILENO || descriptor == STDIN_FILENO)
        UNSUPPORTED("writing to a file descriptor other than standard output or standard error");
    return descriptor > 0 || !through_errno(EBADF);
}

static void read_bytes(const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        (void)((const volatile char *)bytes)[i];
}

int vsnprintf(char *restrict bytes, size_t size, const char *restrict format, va_list arguments)
{
    struct sink sink = {bytes, size ? size - 1 : 0, 0};
    enum format_status status = __llstr_format(&sink, format, arguments);
    if (status == FORMAT_INVALID)
        __llstr_fail(LLSTR_FAIL_UNDEFINED, "the format string is not valid for printf", format);
    if (size)
        bytes[smaller(sink.length, sink.capacity)] = '\0';
    if (status != FORMAT_OK)
        return through_errno(status == FORMAT_OVERFLOW ? EOVERFLOW : EILSEQ);
    return (int)sink.length;
}

int vsprintf(char *restrict bytes, const char *restrict format, va_list arguments)
{
    return vsnprintf(bytes, SIZE_MAX, format, arguments);
}

int vasprintf(char **restrict result, const char *restrict format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vprintf(format, again);
    va_end(again);
    char *bytes = length < 0 ? NULL : malloc((size_t)length + 1);
    if (!bytes)
        return -1;
    length = vsnprintf(bytes, (size_t)length + 1, format, arguments);
    *result = bytes;
    return length;
}

int vprintf(const char *restrict format, va_list arguments)
{
    return vsnprintf(NULL, 0, format, arguments);
}

int vfprintf(FILE *restrict stream, const char *restrict format, va_list arguments)
{
    return is_writable(stream) ? vprintf(format, arguments) : -1;
}

int vdprintf(int descriptor, const char *restrict format, va_list arguments)
{
    return is_output(descriptor) ? vprintf(format, arguments) : -1;
}

int printf(const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, vprintf(format, arguments));
}

int fprintf(FILE *restrict stream, const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, vfprintf(stream, format, arguments));
}

int dprintf(int descriptor, const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, vdprintf(descriptor, format, arguments));
}

int sprintf(char *restrict bytes, const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, vsprintf(bytes, format, arguments));
}

int snprintf(char *restrict bytes, size_t size, const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, vsnprintf(bytes, size, format, arguments));
}

int asprintf(char **restrict result, const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, vasprintf(result, format, arguments));
}

int puts(const char *text)
{
    return (int)strlen(text) + 1;
}

int fputs(const char *restrict text, FILE *restrict stream)
{
    (void)strlen(text);
    return is_writable(stream) ? 1 : EOF;
}

int putchar(int c)
{
    return (unsigned char)c;
}

int fputc(int c, FILE *stream)
{
    return is_writable(stream) ? (unsigned char)c : EOF;
}

int putc(int c, FILE *stream)
{
    return fputc(c, stream);
}

size_t fwrite(const void *restrict items, size_t size, size_t count, FILE *restrict stream)
{
    if (!size || !is_writable(stream))
        return 0;
    read_bytes(items, size * count);
    return count;
}

ssize_t write(int descriptor, const void *bytes, size_t size)
{
    if (!is_output(descriptor))
        return -1;
    read_bytes(bytes, size);
    return (ssize_t)size;
}

void perror(const char *text)
{
    if (text)
        puts(text);
}

/* The messages of <err.h>, which may have no format. */
#define DROP_MESSAGE(format)                                                                       \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    if (format)                                                                                    \
        vprintf(format, arguments);                                                                \
    va_end(arguments)

void warn(const char *format, ...)
{
    DROP_MESSAGE(format);
}

void warnx(const char *format, ...)
{
    DROP_MESSAGE(format);
}

void err(int status, const char *format, ...)
{
    DROP_MESSAGE(format);
    exit(status);
}

void errx(int status, const char *format, ...)
{
    DROP_MESSAGE(format);
    exit(status);
}

int fflush(FILE *stream)
{
    if (stream)
        descriptor_of(stream);
    return 0;
}

int setvbuf(FILE *restrict stream, char *restrict buffer, int mode, size_t size)
{
    (void)buffer, (void)size;
    descriptor_of(stream);
    return mode == _IOFBF || mode == _IOLBF || mode == _IONBF ? 0 : EOF;
}

void setbuf(FILE *restrict stream, char *restrict buffer)
{
    setvbuf(stream, buffer, _IOFBF, BUFSIZ);
}

void setlinebuf(FILE *stream)
{
    setvbuf(stream, NULL, _IOLBF, 0);
}

int fileno(FILE *stream)
{
    return descriptor_of(stream);
}

int isatty(int descriptor)
{
    ASSUME("no standard stream is a terminal");
    errno = descriptor >= STDIN_FILENO && descriptor <= STDERR_FILENO ? ENOTTY : EBADF;
    return 0;
}

/* Only these three take a stream's lock; the calls that print do not. */
void flockfile(FILE *stream)
{
    descriptor_of(stream);
    if (__llstr_holds(stream, false))
        __llstr_nest(stream, 1);
    else
        __llstr_lock(stream);
}

int ftrylockfile(FILE *stream)
{
    descriptor_of(stream);
    if (!__llstr_holds(stream, false))
        return __llstr_try_lock(stream) == LLSTR_OK ? 0 : EBUSY;
    __llstr_nest(stream, 1);
    return 0;
}

void funlockfile(FILE *stream)
{
    unsigned depth = __llstr_holds(stream, false);
    if (depth == 0)
        MISUSE("unlocking a stream that this thread has not locked", stream);
    if (depth == 1)
        __llstr_unlock(stream);
    else
        __llstr_nest(stream, -1);
}
