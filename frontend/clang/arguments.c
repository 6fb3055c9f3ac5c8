#include "clang/arguments.h"

#include "texts.h"
#include "clang/headers.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <unistd.h>

#define ADD_ALL(flags, words) add_all(flags, words, COUNT_OF(words))
#define MATCHES_ANY(word, patterns) matches_any(word, patterns, COUNT_OF(patterns))

static void add_all(text_list *flags, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        text_list_add(flags, words[i]);
}

static bool matches_any(const char *word, const char *const *patterns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!fnmatch(patterns[i], word, 0))
            return true;
    return false;
}

void add_default_flags(text_list *flags)
{
    static const char *const words[] = {
        "-x",
        "c",
        "-isystem",
        BUILTIN_HEADERS,
        "-mcx16",
        "-w",
        "-Qunused-arguments",
        /* What GCC 12 accepts with a warning at most. */
        "-fcommon",
        "-Wno-implicit-function-declaration",
        "-Wno-implicit-int",
        "-Wno-int-conversion",
        "-Wno-incompatible-function-pointer-types",
        "-Wno-incompatible-pointer-types",
        "-Wno-return-type",
        "-Wno-return-mismatch",
        "-Wno-atomic-access",
    };
    ADD_ALL(flags, words);
}

void add_output_flags(text_list *flags)
{
    static const char *const words[] = {
        "-O0",
        "-g",
        "-emit-llvm",
        "-c",
        "-o",
        "-",
        "-fno-crash-diagnostics",
        "-fno-color-diagnostics",
        /* Not even functions that are always inlined: they show in a report's stack. */
        "-Xclang",
        "-disable-llvm-passes",
        /* Lifetime markers. */
        "-Xclang",
        "-fsanitize-address-use-after-scope",
        /* An unused 1/0 would vanish. */
        "-fsanitize=integer-divide-by-zero",
        "-fsanitize-trap=integer-divide-by-zero",
        /* The source's variables can be told from Clang's own, and paths stay as they were given.
         */
        "-fno-discard-value-names",
        "-fdebug-compilation-dir=.",
    };
    ADD_ALL(flags, words);
}

/* How many words to leave out, from this one on. */
static size_t unwanted_words(const char *word)
{
    static const char *const with_value[] = {"-o", "-MF", "-MT", "-MQ", "-MJ"};
    static const char *const alone[] = {
        "-O*",
        "-g",
        "-g[0-3]",
        "-g[dgilmnosz]*",
        "-[cSE]",
        "-M*",
        "-Wp,-M*",
        "-o?*",
        "-emit-*",
        "-fsyntax-only",
        "-save-temps*",
        "--save-temps*",
        "-flto*",
        "-fsanitize*",
        "-fno-sanitize*",
        "-fprofile*",
        "--coverage",
        "-ftest-coverage",
        "-fcoverage*",
        "-pg",
        "-finstrument*",
        "-ftime-trace*",
        "-f*-prefix-map=*",
        "-ftrivial-auto-var-init*",
        "-Werror*",
        "-pedantic-errors",
    };
    return MATCHES_ANY(word, with_value) ? 2 : MATCHES_ANY(word, alone);
}

static bool names_ndebug(const char *definition)
{
    return !strcmp(definition, "NDEBUG") || starts_with(definition, "NDEBUG=");
}

bool add_user_flags(text_list *flags, const char *const *given, size_t count)
{
    bool had_ndebug = false;
    for (size_t i = 0; i < count;) {
        size_t skipped = unwanted_words(given[i]);
        bool is_apart = !given[i][0] || !given[i][1] || !given[i][2];
        if (starts_with(given[i], "-D") &&
            (is_apart ? i + 1 < count && names_ndebug(given[i + 1]) : names_ndebug(given[i] + 2))) {
            had_ndebug = true;
            skipped = 1 + is_apart;
        }
        /* What follows one of these is not the driver's to read. */
        size_t kept = starts_with(given[i], "-X") && i + 1 < count ? 2 : 1;
        if (!skipped)
            add_all(flags, given + i, kept);
        i += skipped ? skipped : kept;
    }
    return had_ndebug;
}

/* Returns how many words the flag at `at` takes, or 0 if it is none with a value. */
static size_t add_valued_flag(text_list *flags, const text_list *command, size_t at,
                              const char *directory)
{
    static const struct {
        const char *name;
        bool is_path;
    } valued[] = {{"-D", false},       {"-U", false},        {"-I", true},
                  {"-isystem", true},  {"-iquote", true},    {"-idirafter", true},
                  {"-isysroot", true}, {"--sysroot=", true}, {"--sysroot", true},
                  {"-include", false}, {"-imacros", false}};
    const char *word = command->items[at];
    for (size_t i = 0; i < COUNT_OF(valued); i++) {
        if (!starts_with(word, valued[i].name))
            continue;
        const char *value = word + strlen(valued[i].name);
        bool is_apart = !*value;
        if (is_apart && at + 1 == command->count)
            return 1;
        value = is_apart ? command->items[at + 1] : value;
        /* A forced header may also lie on the include path. */
        char *joined = format_text("%s/%s", directory, value);
        bool is_relative =
            *value != '/' && (valued[i].is_path || (word[1] == 'i' && !access(joined, F_OK)));
        ARRAY_PUSH(*flags, format_text("%.*s", (int)strcspn(valued[i].name, "="), valued[i].name));
        text_list_add(flags, is_relative ? joined : value);
        free(joined);
        return 1 + is_apart;
    }
    return 0;
}

void add_build_flags(text_list *flags, const text_list *command, const char *directory)
{
    static const char *const meaningful[] = {
        "-std=*",          "-ansi",          "-pthread",       "-nostdinc",      "-undef",
        "-f*signed-char",  "-f*short-enums", "-fshort-wchar",  "-fpack-struct*", "-fwrapv",
        "-fms-extensions", "-fgnu89-inline", "-ffreestanding", "-fno-builtin*",  "-fopenmp",
        "-fno-common",     "-m32",           "-mx32",          "-march=*",       "-msse*",
        "-mssse3",         "-mavx",          "-mavx2",         "-mbmi*",         "-mpopcnt",
        "-mlzcnt",         "-mms-bitfields", "--target=*",
    };
    for (size_t i = 1; i < command->count;) {
        const char *word = command->items[i];
        bool is_foreign = starts_with(word, "-X") || !strcmp(word, "-include-pch");
        size_t taken = is_foreign ? 2 : add_valued_flag(flags, command, i, directory);
        if (!taken && MATCHES_ANY(word, meaningful))
            text_list_add(flags, word);
        i += taken ? taken : 1;
    }
}
