#include "options/table.h"

#include <stdlib.h>
#include <string.h>

const struct options option_defaults = {
    .engine = {.reduction = REDUCTION_STR_POR, .races = RACES_WARN},
    .format = FORMAT_TEXT,
    .colour = COLOUR_AUTO,
};

#define FIELD(member) offsetof(struct options, member)

const struct option option_table[] = {
    {"--entry", NULL, "NAME", OPTION_NAME, FIELD(report.settings.entry),
     "start here, not at main; a glob checks each match", "What to check"},
    {NULL, "-p", "DIR", OPTION_DIRECTORY, FIELD(database),
     "take flags from DIR/compile_commands.json", NULL},
    {"--races", NULL, "warn|error|off", OPTION_CHOICE, FIELD(engine.races),
     "how to treat a data race", NULL},
    {"--volatile-is-atomic", NULL, NULL, OPTION_FLAG, FIELD(engine.volatile_is_atomic),
     "volatile accesses do not race, as in kernel code", NULL},
    {"--leaks", NULL, NULL, OPTION_FLAG, FIELD(engine.leaks),
     "report unreachable heap objects at a clean exit", NULL},
    {"--no-spurious", NULL, NULL, OPTION_FLAG, FIELD(engine.no_spurious),
     "no spurious wake-ups or weak CAS failures", NULL},
    {"--keep-going", NULL, NULL, OPTION_FLAG, FIELD(engine.keep_going),
     "report every distinct violation", NULL},
    {"--svcomp", NULL, NULL, OPTION_FLAG, FIELD(report.settings.svcomp),
     "check only reach_error, as SV-COMP does", NULL},
    {"--nondet-range", NULL, "LO:HI", OPTION_RANGE, FIELD(report.settings),
     "the values of a nondeterministic number", NULL},
    {"--replay", NULL, "REPORT.json", OPTION_FILE, FIELD(replay),
     "run a saved counterexample again", NULL},

    {"--format", NULL, "text|json|sarif|junit|html", OPTION_CHOICE, FIELD(format),
     "the form of the report", "The report"},
    {"--output", "-o", "FILE", OPTION_FILE, FIELD(output), "write the report to FILE", NULL},
    {"--full-trace", NULL, NULL, OPTION_FLAG, FIELD(report.full_trace),
     "show every step of a counterexample", NULL},
    {"--stats", NULL, NULL, OPTION_FLAG, FIELD(report.statistics),
     "show the source lines that cause most states", NULL},
    {"--color", NULL, "auto|always|never", OPTION_CHOICE, FIELD(colour), "colour in text", NULL},
    {"--quiet", "-q", NULL, OPTION_FLAG, FIELD(quiet), "print only errors on standard error", NULL},

    {"--timeout", NULL, "SECONDS", OPTION_SECONDS, FIELD(timeout),
     "stop after this long, such as 90, 0.5 or 10m", "Limits"},
    {"--max-states", NULL, "N", OPTION_COUNT, FIELD(engine.max_states),
     "stop after storing N states", NULL},
    {"--max-memory", NULL, "SIZE", OPTION_SIZE, FIELD(engine.max_memory),
     "stop at SIZE, such as 2G (default: 75% of memory)", NULL},
    {"--jobs", "-j", "N", OPTION_JOBS, FIELD(engine.jobs),
     "worker threads (default: all usable cores)", NULL},

    {"--reduction", NULL, "none|tr|spor|str|str+por", OPTION_CHOICE, FIELD(engine.reduction),
     "how to save states", "The search"},
    {"--mpi", NULL, NULL, OPTION_FLAG, FIELD(mpi), "share the search among the ranks of mpirun",
     NULL},
    {"--no-warm-up", NULL, NULL, OPTION_FLAG, FIELD(engine.no_warm_up),
     "skip the random scheduling before the search", NULL},
    {"--self-check", NULL, NULL, OPTION_FLAG, FIELD(engine.self_check),
     "check the reduction against unreduced runs; slow", NULL},
    {"--dump-actions", NULL, NULL, OPTION_FLAG, FIELD(dump_actions),
     "print the actions and their movers, and stop", NULL},

    {"--help", "-h", NULL, OPTION_FLAG, FIELD(help), "print the options", "About llstr"},
    {"--version", NULL, NULL, OPTION_FLAG, FIELD(version), "print the versions of llstr and LLVM",
     NULL},
};

const size_t option_count = COUNT_OF(option_table);

char *option_synopsis(const struct option *option)
{
    if (!option->name)
        return format_text("%s %s", option->letter, option->value);
    return format_text("%s%s%s%s%s", option->letter ? option->letter : "",
                       option->letter ? ", " : "", option->name, option->value ? "=" : "",
                       option->value ? option->value : "");
}

char *option_description(const struct option *option)
{
    if (option->kind != OPTION_CHOICE)
        return format_text("%s", option->help);
    unsigned index = 0;
    memcpy(&index, (const char *)&option_defaults + option->field, sizeof index);
    char *choice = option_choice(option, index);
    char *description = format_text("%s (default: %s)", option->help, choice);
    free(choice);
    return description;
}

char *option_choice(const struct option *option, unsigned index)
{
    const char *name = option->value;
    for (; index > 0; index--) {
        name = strchr(name, '|');
        if (!name)
            return NULL;
        name++;
    }
    return format_text("%.*s", (int)strcspn(name, "|"), name);
}
