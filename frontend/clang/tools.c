#include "clang/tools.h"

#include "texts.h"
#include "versions.h"
#include "clang/arguments.h"
#include "clang/headers.h"

#include <errno.h>
#include <llvm-c/Analysis.h>
#include <llvm-c/BitWriter.h>
#include <regex.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#define TEXT_OF(token) #token
#define VERSIONED_CLANG(major) "clang-" TEXT_OF(major)

/* A damaged file can claim a table of any size. */
#define MAX_IR_CHECK_BYTES (UINT64_C(8) << 30)

int run_clang(const void *argument)
{
    const struct unit *unit = argument;
    text_list command = {0};
    text_list_add(&command, LLSTR_CLANG);
    for (size_t i = 0; i < unit->arguments.count; i++)
        text_list_add(&command, unit->arguments.items[i]);
    if (!add_builtin_headers(&command)) {
        dprintf(STDERR_FILENO, "cannot hand llstr's headers to Clang: %s", strerror(errno));
        return EXIT_FAILURE;
    }
    add_output_flags(&command);
    text_list_add(&command, unit->path);
    ARRAY_PUSH(command, NULL);
    execv(LLSTR_CLANG, command.items);
    /* Another machine may keep the same version elsewhere. */
    command.items[0] = VERSIONED_CLANG(LLSTR_LLVM_MAJOR);
    execvp(command.items[0], command.items);
    dprintf(STDERR_FILENO, "cannot run %s or %s: %s; install the package %s", LLSTR_CLANG,
            command.items[0], strerror(errno), command.items[0]);
    return EXIT_FAILURE;
}

static void limit_resources(void)
{
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
    struct rlimit limit;
    if (!getrlimit(RLIMIT_DATA, &limit) && limit.rlim_cur > MAX_IR_CHECK_BYTES)
        setrlimit(RLIMIT_DATA, &(struct rlimit){MAX_IR_CHECK_BYTES, limit.rlim_max});
#endif
}

/* The major version of the LLVM that made the file, or 0. Textual IR has "clang version 19.1.7",
 * and the string table of bitcode has the version just before the target. */
static long producer_of(const char *path)
{
    LLVMMemoryBufferRef buffer = NULL;
    regex_t pattern;
    if (LLVMCreateMemoryBufferWithContentsOfFile(path, &buffer, &(char *){NULL}) ||
        regcomp(&pattern,
                "([0-9]{2})\\.[0-9]+\\.[0-9]+(git|-rc[0-9])?x86_64-|clang version ([0-9]+)",
                REG_EXTENDED))
        return 0;
    const char *bytes = LLVMGetBufferStart(buffer);
    regmatch_t found[4] = {{.rm_eo = (regoff_t)LLVMGetBufferSize(buffer)}};
    if (regexec(&pattern, bytes, COUNT_OF(found), found, REG_STARTEND))
        return 0;
    return strtol(bytes + found[found[1].rm_so < 0 ? 3 : 1].rm_so, NULL, 10);
}

static void leave_at_once(void)
{
    _exit(EXIT_FAILURE);
}

int run_ir_check(const void *argument)
{
    const struct unit *unit = argument;
    limit_resources();
    atexit(leave_at_once); /* if LLVM exits, the parent's handlers and buffers are not ours */
    char *message = NULL;
    LLVMMemoryBufferRef buffer = NULL;
    LLVMModuleRef module = NULL;
    if (!LLVMCreateMemoryBufferWithContentsOfFile(unit->path, &buffer, &message))
        module = llvm_parse_ir(LLVMContextCreate(), buffer, &message);
    if (module && !LLVMVerifyModule(module, LLVMReturnStatusAction, &message))
        return LLVMWriteBitcodeToFD(module, STDOUT_FILENO, false, false);
    long producer = producer_of(unit->path);
    if (producer > LLSTR_LLVM_MAJOR)
        dprintf(STDERR_FILENO,
                "it was made by the newer LLVM %ld; compile it with clang-%d, or pass its source",
                producer, LLSTR_LLVM_MAJOR);
    else
        dprintf(STDERR_FILENO, "%s", message);
    return EXIT_FAILURE;
}
