/* Prints a value as its type would have it. */
#include "report/naming.h"
#include "text.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_STRING = 40, SMALL_NUMBER = 4096 };

static uint64_t word_of(const uint8_t *bytes, uint64_t size)
{
    uint64_t word = 0;
    memcpy(&word, bytes, size < sizeof word ? size : sizeof word);
    return word;
}

static int64_t with_sign(uint64_t word, uint64_t bits)
{
    return bits >= 64 ? (int64_t)word : (int64_t)(word << (64 - bits)) >> (64 - bits);
}

static bool is_unset(const uint8_t *bytes, uint64_t size)
{
    for (uint64_t i = 0; i < size; i++)
        if (bytes[i] != UNINITIALISED_BYTE)
            return false;
    return size >= sizeof(int);
}

static char *name_string(const struct global *global, uint64_t offset)
{
    const char *text = global->image ? (const char *)global->image + offset : "";
    size_t length = strnlen(text, global->size - offset);
    return format_text("\"%.*s\"%s", length > MAX_STRING ? MAX_STRING : (int)length, text,
                       length > MAX_STRING ? "..." : "");
}

/* NULL if the word leads to nothing. */
static char *name_address(const struct namer *namer, uint64_t word, const struct type *pointee,
                          uint64_t time)
{
    uint64_t address = word & ADDRESS_MASK;
    const struct global *global = global_at(namer->program, address);
    if (address == function_address(address_slot(address)) &&
        address_slot(address) < namer->program->function_count)
        return text_copy(namer->program->functions[address_slot(address)].name);
    if (global && global->name[0] == '.' && global->is_constant &&
        address_offset(address) < global->size)
        return name_string(global, address_offset(address));
    char *target = name_pointee(namer, address, pointee, time).text;
    if (!target)
        return NULL;
    char *text = format_text("%s%s", address_class(address) == CLASS_THREAD ? "" : "&", target);
    if (word != address)
        text_append(&text, " | %#" PRIx64, word ^ address);
    free(target);
    return text;
}

static char *name_float(const uint8_t *bytes, uint64_t size)
{
    union {
        float single;
        double twice;
        long double extended;
    } number = {0};
    memcpy(&number, bytes, size);
    if (size > sizeof(double))
        return format_text("%.18Lg", number.extended);
    double value = size == sizeof(float) ? number.single : number.twice;
    /* The fewest digits that still tell it from its neighbours. */
    for (int digits = 6;; digits++) {
        char *text = format_text("%.*g", digits, value);
        double read = strtod(text, NULL);
        if (digits == 17 || (size == sizeof(float) ? (float)read == number.single : read == value))
            return text;
        free(text);
    }
}

static char *name_integer(uint64_t word, uint64_t bits, const struct type *type)
{
    int64_t number = with_sign(word, bits);
    enum type_kind kind = type ? type->kind : TYPE_SIGNED;
    for (size_t i = 0; kind == TYPE_ENUM && i < type->members.count; i++)
        if (type->members.items[i].value == number ||
            (uint64_t)type->members.items[i].value == word)
            return text_copy(type->members.items[i].name);
    if (kind == TYPE_BOOLEAN && word <= 1)
        return text_copy(word ? "true" : "false");
    if (kind == TYPE_CHARACTER && word < 0x80 && isprint((int)word))
        return format_text("'%c'", (char)word);
    if (kind == TYPE_POINTER && (word == 0 || word >= SMALL_NUMBER))
        return word ? format_text("%#" PRIx64, word) : text_copy("NULL");
    return kind == TYPE_UNSIGNED ? format_text("%" PRIu64, word) : format_text("%" PRId64, number);
}

static char *name_field(const struct namer *namer, const uint8_t *bytes,
                        const struct type_member *member, uint64_t time)
{
    const uint8_t *start = bytes + member->bit_offset / 8;
    if (!member->bits)
        return name_value(namer, start, member->type->size, member->type, time);
    uint64_t shift = member->bit_offset % 8;
    uint64_t word = word_of(start, (shift + member->bits + 7) / 8) >> shift;
    return name_integer(member->bits < 64 ? word & ((UINT64_C(1) << member->bits) - 1) : word,
                        member->bits, member->type);
}

/* The members that lie within the bytes; NULL if there is none. */
static char *name_members(const struct namer *namer, const uint8_t *bytes, uint64_t size,
                          const struct type *type, uint64_t time)
{
    char *text = NULL;
    for (size_t i = 0; i < type->members.count; i++) {
        const struct type_member *member = &type->members.items[i];
        uint64_t bits = member->bits ? member->bits : 8 * member->type->size;
        if (bits == 0 || bits > 8 * size || member->bit_offset > 8 * size - bits ||
            member->type == type)
            continue;
        char *value = name_field(namer, bytes, member, time);
        text_append(&text, "%s%s%s%s", text ? ", " : "{", member->name ? member->name : "",
                    member->name ? " = " : "", value);
        free(value);
    }
    if (text)
        text_append(&text, "}");
    return text;
}

char *name_value(const struct namer *namer, const uint8_t *bytes, uint64_t size,
                 const struct type *type, uint64_t time)
{
    if (size == 0 || size > VALUE_SIZE)
        return text_copy("...");
    if (is_unset(bytes, size))
        return text_copy("uninitialised");
    char *text = NULL;
    if (type && type->kind == TYPE_STRUCT && (text = name_members(namer, bytes, size, type, time)))
        return text;
    if (type && type->size != size)
        type = NULL;
    if (type && type->kind == TYPE_FLOAT)
        return name_float(bytes, size);
    uint64_t word = word_of(bytes, size);
    uint64_t high = size > sizeof word ? word_of(bytes + sizeof word, size - sizeof word) : 0;
    if (high)
        return format_text("0x%" PRIx64 "%016" PRIx64, high, word);
    const struct type *pointee = type && type->kind == TYPE_POINTER ? type->element : NULL;
    if (size == sizeof word && (text = name_address(namer, word, pointee, time)))
        return text;
    return size > sizeof word ? format_text("%" PRIu64, word) : name_integer(word, 8 * size, type);
}
