#include "assembly/names.h"

#include "support.h"

#include <string.h>

bool find_register(const char *name, unsigned *index, unsigned *size)
{
    static const char *const names[REGISTER_COUNT][4] = {
        {"al", "ax", "eax", "rax"},      {"cl", "cx", "ecx", "rcx"},
        {"dl", "dx", "edx", "rdx"},      {"bl", "bx", "ebx", "rbx"},
        {"spl", "sp", "esp", "rsp"},     {"bpl", "bp", "ebp", "rbp"},
        {"sil", "si", "esi", "rsi"},     {"dil", "di", "edi", "rdi"},
        {"r8b", "r8w", "r8d", "r8"},     {"r9b", "r9w", "r9d", "r9"},
        {"r10b", "r10w", "r10d", "r10"}, {"r11b", "r11w", "r11d", "r11"},
        {"r12b", "r12w", "r12d", "r12"}, {"r13b", "r13w", "r13d", "r13"},
        {"r14b", "r14w", "r14d", "r14"}, {"r15b", "r15w", "r15d", "r15"},
    };
    for (unsigned i = 0; i < REGISTER_COUNT * 4; i++) {
        if (!strcmp(name, names[i / 4][i % 4])) {
            *index = i / 4;
            *size = 1U << i % 4;
            return true;
        }
    }
    return false;
}

bool find_condition(const char *name, unsigned *condition)
{
    static const struct {
        const char *name;
        unsigned condition;
    } names[] = {
        {"o", IF_OVERFLOW},
        {"b", IF_BELOW},
        {"c", IF_BELOW},
        {"ae", IF_BELOW + 1},
        {"e", IF_EQUAL},
        {"z", IF_EQUAL},
        {"be", IF_BELOW_OR_EQUAL},
        {"a", IF_BELOW_OR_EQUAL + 1},
        {"s", IF_SIGN},
        {"l", IF_LESS},
        {"ge", IF_LESS + 1},
        {"le", IF_LESS_OR_EQUAL},
        {"g", IF_LESS_OR_EQUAL + 1},
    };
    bool is_negated = *name == 'n';
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!strcmp(name + is_negated, names[i].name)) {
            *condition = names[i].condition ^ is_negated;
            return true;
        }
    }
    return false;
}
