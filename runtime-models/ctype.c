/* Character classes in the C locale, as functions and as the tables that glibc's macros index. */
#include "model.h"

#include <ctype.h>

enum { BELOW_ZERO = 128, ENTRIES = BELOW_ZERO + 256 };

#define IN(c, first, last) ((c) >= (first) && (c) <= (last))
#define IS_LETTER(c) (IN(c, 'a', 'z') || IN(c, 'A', 'Z'))
#define CLASSES(c)                                                                                 \
    ((IN(c, 'A', 'Z') ? _ISupper : 0) | (IN(c, 'a', 'z') ? _ISlower : 0) |                         \
     (IS_LETTER(c) ? _ISalpha | _ISalnum : 0) | (IN(c, '0', '9') ? _ISdigit | _ISalnum : 0) |      \
     (IN(c, '0', '9') || IN(c, 'a', 'f') || IN(c, 'A', 'F') ? _ISxdigit : 0) |                     \
     ((c) == ' ' || IN(c, '\t', '\r') ? _ISspace : 0) |                                            \
     ((c) == ' ' || (c) == '\t' ? _ISblank : 0) | (IN(c, ' ', '~') ? _ISprint : 0) |               \
     (IN(c, '!', '~') ? _ISgraph : 0) | (IN(c, 0, ' ' - 1) || (c) == '~' + 1 ? _IScntrl : 0) |     \
     (IN(c, '!', '~') && !IS_LETTER(c) && !IN(c, '0', '9') ? _ISpunct : 0))

/* A negative char other than EOF stands for the same byte. */
#define BYTE(c) ((c) < -1 ? (c) + 256 : (c))
#define LOWER(c) (IN(c, 'A', 'Z') ? (c) - 'A' + 'a' : BYTE(c))
#define UPPER(c) (IN(c, 'a', 'z') ? (c) - 'a' + 'A' : BYTE(c))

#define FOUR(f, c) f(c), f((c) + 1), f((c) + 2), f((c) + 3)
#define SIXTEEN(f, c) FOUR(f, c), FOUR(f, (c) + 4), FOUR(f, (c) + 8), FOUR(f, (c) + 12)
#define SIXTY_FOUR(f, c)                                                                           \
    SIXTEEN(f, c), SIXTEEN(f, (c) + 16), SIXTEEN(f, (c) + 32), SIXTEEN(f, (c) + 48)
#define TABLE(f)                                                                                   \
    {SIXTY_FOUR(f, -128), SIXTY_FOUR(f, -64), SIXTY_FOUR(f, 0),                                    \
     SIXTY_FOUR(f, 64),   SIXTY_FOUR(f, 128), SIXTY_FOUR(f, 192)}

static const unsigned short classes[ENTRIES] = TABLE(CLASSES);
static const int32_t lower[ENTRIES] = TABLE(LOWER), upper[ENTRIES] = TABLE(UPPER);

const unsigned short **__ctype_b_loc(void)
{
    static const unsigned short *const at_zero = classes + BELOW_ZERO;
    return (const unsigned short **)&at_zero;
}

const int32_t **__ctype_tolower_loc(void)
{
    static const int32_t *const at_zero = lower + BELOW_ZERO;
    return (const int32_t **)&at_zero;
}

const int32_t **__ctype_toupper_loc(void)
{
    static const int32_t *const at_zero = upper + BELOW_ZERO;
    return (const int32_t **)&at_zero;
}

#define CLASS_TEST(name)                                                                           \
    int(is##name)(int c)                                                                           \
    {                                                                                              \
        return classes[BELOW_ZERO + c] & _IS##name;                                                \
    }

CLASS_TEST(alnum)
CLASS_TEST(alpha)
CLASS_TEST(blank)
CLASS_TEST(cntrl)
CLASS_TEST(digit)
CLASS_TEST(graph)
CLASS_TEST(lower)
CLASS_TEST(print)
CLASS_TEST(punct)
CLASS_TEST(space)
CLASS_TEST(upper)
CLASS_TEST(xdigit)

int(isascii)(int c)
{
    return IN(c, 0, '~' + 1);
}

int(tolower)(int c)
{
    return IN(c, -BELOW_ZERO, UINT8_MAX) ? lower[BELOW_ZERO + c] : c;
}

int(toupper)(int c)
{
    return IN(c, -BELOW_ZERO, UINT8_MAX) ? upper[BELOW_ZERO + c] : c;
}
