#include "report/sources.h"

#include "text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_SOURCE_SIZE = 64 << 20 };

char *read_stream(FILE *stream, size_t limit, size_t *size)
{
    ARRAY(char) text = {0};
    while (!feof(stream) && !ferror(stream) && text.count <= limit) {
        ARRAY_RESERVE(text, text.count + BUFSIZ + 1);
        text.count += fread(text.items + text.count, 1, BUFSIZ, stream);
    }
    if (ferror(stream) || text.count > limit) {
        int error = text.count > limit ? EFBIG : errno;
        free(text.items);
        errno = error;
        return NULL;
    }
    *size = text.count;
    return text.items ? text.items : text_copy("");
}

/* Lines end as they do for Clang: in LF, CR LF or CR. */
static void split_lines(struct source_file *file, size_t size)
{
    size_t start = 0;
    for (size_t at = 0; at <= size; at++) {
        if (at < size ? file->text[at] != '\n' && file->text[at] != '\r' : start == size)
            continue;
        ARRAY_PUSH(file->lines, (struct source_line){file->text + start, at - start});
        if (at + 1 < size && file->text[at] == '\r' && file->text[at + 1] == '\n')
            at++;
        start = at + 1;
    }
}

const struct source_file *sources_find(const struct report *report, const char *name)
{
    for (size_t i = 0; name && i < report->sources.count; i++)
        if (!strcmp(report->sources.items[i]->name, name))
            return report->sources.items[i];
    return NULL;
}

void sources_load(struct report *report, const char *name)
{
    if (!name || sources_find(report, name))
        return;
    struct source_file *file = allocate(1, sizeof *file);
    file->name = text_copy(name);
    ARRAY_PUSH(report->sources, file);
    /* A #line directive can name anything, and opening a pipe would hang. */
    struct stat status;
    FILE *stream = stat(name, &status) == 0 && S_ISREG(status.st_mode) ? fopen(name, "rbe") : NULL;
    if (!stream)
        return;
    size_t size = 0;
    file->text = read_stream(stream, MAX_SOURCE_SIZE, &size);
    fclose(stream);
    if (file->text)
        split_lines(file, size);
}

struct source_line sources_line(const struct report *report, const char *name, uint32_t line)
{
    const struct source_file *file = sources_find(report, name);
    return file && line >= 1 && line <= file->lines.count ? file->lines.items[line - 1]
                                                          : (struct source_line){0};
}

void source_file_free(struct source_file *file)
{
    free(file->name);
    free(file->text);
    free(file->lines.items);
    free(file);
}
