/* errno, and glibc's words for the errors that threads and the models can meet. */
#include "model.h"

#include <string.h>

static _Thread_local int error_number;

int *__errno_location(void)
{
    return &error_number;
}

static const struct {
    int error;
    const char *text;
} descriptions[] = {
    {0, "Success"},
    {EPERM, "Operation not permitted"},
    {ENOENT, "No such file or directory"},
    {ESRCH, "No such process"},
    {EINTR, "Interrupted system call"},
    {EIO, "Input/output error"},
    {EBADF, "Bad file descriptor"},
    {ECHILD, "No child processes"},
    {EAGAIN, "Resource temporarily unavailable"},
    {ENOMEM, "Cannot allocate memory"},
    {EACCES, "Permission denied"},
    {EFAULT, "Bad address"},
    {EBUSY, "Device or resource busy"},
    {EEXIST, "File exists"},
    {ENODEV, "No such device"},
    {EINVAL, "Invalid argument"},
    {EMFILE, "Too many open files"},
    {ENOSPC, "No space left on device"},
    {EPIPE, "Broken pipe"},
    {EDOM, "Numerical argument out of domain"},
    {ERANGE, "Numerical result out of range"},
    {EDEADLK, "Resource deadlock avoided"},
    {ENAMETOOLONG, "File name too long"},
    {ENOSYS, "Function not implemented"},
    {ENODATA, "No data available"},
    {EOVERFLOW, "Value too large for defined data type"},
    {EILSEQ, "Invalid or incomplete multibyte or wide character"},
    {EMSGSIZE, "Message too long"},
    {EOPNOTSUPP, "Operation not supported"},
    {ENOBUFS, "No buffer space available"},
    {ETIMEDOUT, "Connection timed out"},
    {EALREADY, "Operation already in progress"},
    {EINPROGRESS, "Operation now in progress"},
    {ECANCELED, "Operation canceled"},
    {EOWNERDEAD, "Owner died"},
    {ENOTRECOVERABLE, "State not recoverable"},
};

char *strerror(int error)
{
    for (size_t i = 0; i < COUNT(descriptions); i++)
        if (descriptions[i].error == error)
            return (char *)descriptions[i].text;
    ASSUME("the text of an uncommon error number is \"Unknown error\"");
    return "Unknown error";
}

char *strerror_r(int error, char *buffer, size_t size)
{
    (void)buffer, (void)size;
    return strerror(error);
}

/* What strerror_r means without _GNU_SOURCE. */
int __xpg_strerror_r(int error, char *buffer, size_t size);
int __xpg_strerror_r(int error, char *buffer, size_t size)
{
    const char *text = strerror(error);
    size_t length = strlen(text);
    if (size) {
        size_t kept = smaller(length, size - 1);
        memmove(buffer, text, kept);
        buffer[kept] = '\0';
    }
    if (error < 0 || error > EHWPOISON)
        return EINVAL;
    return length < size ? 0 : ERANGE;
}
