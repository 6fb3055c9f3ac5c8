/* Constraints such as "=*m,={ax},={@ccz},ir,1,~{memory}". */
#include "assembly/names.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_CODE = 32 };

static bool parse_braces(char *name, struct constraint *constraint)
{
    char *end = strchr(name, '}');
    if (!end || end[1])
        return false;
    *end = '\0';
    if (!strncmp(name, "@cc", 3)) {
        constraint->kind = CONSTRAINT_FLAG;
        return constraint->is_output && find_condition(name + 3, &constraint->index);
    }
    constraint->kind = CONSTRAINT_REGISTER;
    return find_register(name, &constraint->index, &(unsigned){0});
}

static bool parse_tie(const char *digits, const struct assembly *assembly,
                      struct constraint *constraint)
{
    char *end = NULL;
    unsigned long index = strtoul(digits, &end, 10);
    if (*end || index >= assembly->constraint_count || constraint->is_output)
        return false;
    const struct constraint *output = &assembly->constraints[index];
    constraint->kind = CONSTRAINT_TIED;
    constraint->index = (unsigned)index;
    return output->is_output && output->kind <= CONSTRAINT_REGISTER;
}

static bool parse_constraint(char *code, const struct assembly *assembly,
                             struct constraint *constraint)
{
    *constraint = (struct constraint){0};
    for (; *code && strchr("=*&%", *code); code++) {
        constraint->is_output |= *code == '=';
        constraint->is_indirect |= *code == '*';
    }
    if (*code == '{')
        return parse_braces(code + 1, constraint);
    if (*code >= '0' && *code <= '9')
        return parse_tie(code, assembly, constraint);
    if (!*code || code[strspn(code, "rqQRlXxvmoVpineZIJKLMNO")])
        return false;
    constraint->may_be_immediate = strpbrk(code, "ineK");
    /* An input that comes by its address is read where it lies, if the constraint allows. */
    bool is_in_memory =
        constraint->is_output ? !strpbrk(code, "rqQRlXxv") : strpbrk(code, "moVX") != NULL;
    if (constraint->is_indirect && is_in_memory)
        constraint->kind = CONSTRAINT_MEMORY;
    return true;
}

bool parse_constraints(const char *text, struct assembly *assembly)
{
    assembly->constraint_count = 0;
    while (*text) {
        size_t length = strcspn(text, ",");
        if (*text != '~') {
            char code[MAX_CODE] = {0};
            if (length >= MAX_CODE || assembly->constraint_count == MAX_CONSTRAINTS)
                return false;
            memcpy(code, text, length);
            if (!parse_constraint(code, assembly,
                                  &assembly->constraints[assembly->constraint_count]))
                return false;
            assembly->constraint_count++;
        }
        text += length + (text[length] == ',');
    }
    return true;
}
