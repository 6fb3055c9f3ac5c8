#include "format.h"

void __llstr_put(struct sink *sink, const char *text, size_t length)
{
    size_t at = sink->length;
    for (size_t i = 0; i < length && at + i < sink->capacity; i++)
        sink->bytes[at + i] = text[i];
    sink->length = at + length;
}

void __llstr_repeat(struct sink *sink, char c, long count)
{
    if (count <= 0)
        return;
    size_t end = sink->length + (size_t)count;
    for (size_t i = sink->length; i < end && i < sink->capacity; i++)
        sink->bytes[i] = c;
    sink->length = end;
}

long __llstr_begin_field(struct sink *sink, const struct directive *directive, char sign,
                         const char *prefix, long length)
{
    long prefix_length = prefix ? 2 : 0;
    long padding = directive->width - length - prefix_length - (sign != 0);
    unsigned placing = directive->flags & (FLAG_LEFT | FLAG_ZEROS);
    if (padding > 0 && !placing)
        __llstr_repeat(sink, ' ', padding);
    if (sign)
        __llstr_repeat(sink, sign, 1);
    if (prefix)
        __llstr_put(sink, prefix, (size_t)prefix_length);
    if (padding > 0 && placing == FLAG_ZEROS)
        __llstr_repeat(sink, '0', padding);
    return placing & FLAG_LEFT ? padding : 0;
}
