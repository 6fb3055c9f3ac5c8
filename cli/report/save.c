#include "report/escape.h"
#include "report/replay.h"
#include "report/saved.h"
#include "report/sources.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

enum { MAX_LINE_TEXT = 200 };

static uint64_t mix_function(uint64_t hash, const struct program *program,
                             const struct function *function)
{
    for (uint32_t i = 0; i < function->constant_count; i++)
        hash = hash_mix(hash, function->constants[i]);
    for (uint32_t i = function->entry; i < function->end; i++) {
        const struct action *action = &program->actions[i];
        hash = hash_mix(hash, (uint64_t)action->opcode << 16 | action->width << 8 | action->flags);
        hash = hash_mix(hash, (uint64_t)action->dst << 32 | action->a);
        hash = hash_mix(hash, (uint64_t)action->b << 32 | action->c);
        hash = hash_mix(hash, (uint64_t)action->imm);
    }
    return hash;
}

char *program_fingerprint(const struct program *program)
{
    uint64_t hash = 0;
    for (uint32_t i = 0; i < program->function_count; i++)
        hash = mix_function(hash, program, &program->functions[i]);
    for (uint32_t i = 0; i < program->global_count; i++) {
        const struct global *global = &program->globals[i];
        if (global->name[0] == '.') /* a literal, which may be __FILE__ */
            continue;
        hash = hash_mix(hash, global->size);
        for (uint64_t j = 0; global->image && j < global->size; j++)
            hash = hash_mix(hash, global->image[j]);
    }
    return format_text("%016" PRIx64, hash);
}

char *text_of_line(struct report *report, const struct program *program, uint32_t action)
{
    const struct position *position = &program->positions[action];
    const char *file = position->file < program->file_count ? program->files[position->file] : NULL;
    sources_load(report, file);
    struct source_line line = sources_line(report, file, position->line);
    char packed[MAX_LINE_TEXT];
    size_t length = 0;
    for (size_t i = 0; i < line.size && length < sizeof packed; i++)
        if (!isspace((unsigned char)line.text[i]))
            packed[length++] = line.text[i];
    return line.text ? escaped(packed, length, ESCAPE_LINE) : NULL;
}

struct saver {
    struct report *report;
    const struct program *program;
    ARRAY(uint32_t) sites; /* an action of each */
};

static json_t *site_of(struct saver *saver, uint32_t action)
{
    if (action == NO_ACTION || (saver->program->actions[action].flags & ACTION_IN_MODEL))
        return json_null();
    size_t index = 0;
    while (index < saver->sites.count &&
           !actions_share_line(saver->program, saver->sites.items[index], action))
        index++;
    if (index == saver->sites.count)
        ARRAY_PUSH(saver->sites, action);
    return json_integer((json_int_t)index);
}

static json_t *save_sites(const struct saver *saver)
{
    json_t *sites = json_array();
    for (size_t i = 0; i < saver->sites.count; i++) {
        const struct position *position = &saver->program->positions[saver->sites.items[i]];
        char *text = text_of_line(saver->report, saver->program, saver->sites.items[i]);
        json_array_append_new(
            sites, json_pack("{so sI so}", "function",
                             json_text(saver->program->functions[position->function].name), "line",
                             (json_int_t)position->line, "text", json_text(text)));
        free(text);
    }
    return sites;
}

static json_t *save_schedule(struct saver *saver, const struct stage *stage, const route *legs)
{
    json_t *schedule = json_array();
    script turns = script_from_route(stage, legs);
    for (size_t i = 0; i < turns.count; i++) {
        const struct turn *turn = &turns.items[i];
        json_array_append_new(
            schedule, json_pack("{sI ss so sI sI so* so*}", "thread", (json_int_t)turn->thread,
                                "until", cue_name(turn->cue), "site", site_of(saver, turn->action),
                                "visit", (json_int_t)turn->visit, "steps", (json_int_t)turn->steps,
                                "choice", turn->choice ? json_integer(turn->choice) : NULL,
                                "spurious", turn->spurious ? json_true() : NULL));
    }
    free(turns.items);
    return schedule;
}

static json_t *save_fault(struct saver *saver, const struct runner *runner)
{
    const struct fault *fault = &runner->seen;
    json_t *racers = fault->cause == CAUSE_RACE
                         ? json_pack("[II]", (json_int_t)runner_number(runner, fault->thread),
                                     (json_int_t)runner_number(runner, fault->other_thread))
                         : NULL;
    return json_pack("{ss so so*}", "cause", cause_name(fault->cause), "site",
                     site_of(saver, fault->action), "threads", racers);
}

static json_t *save_options(const struct machine_config *config,
                            const struct run_settings *settings)
{
    json_t *range = settings->has_range ? json_pack("[II]", (json_int_t)settings->range_low,
                                                    (json_int_t)settings->range_high)
                                        : json_null();
    return json_pack("{so sb so sb sb sb}", "entry", json_text(settings->entry), "svcomp",
                     settings->svcomp, "nondet_range", range, "no_spurious", config->no_spurious,
                     "volatile_is_atomic", config->volatile_is_atomic, "private_steps",
                     config->fine);
}

json_t *replay_section(struct report *report, const struct stage *stage,
                       const struct runner *runner, const struct run_settings *settings)
{
    struct saver saver = {.report = report, .program = stage->program};
    json_t *handles = json_array();
    for (uint32_t i = 0; i < names_count(runner->names); i++)
        json_array_append_new(handles, json_integer((json_int_t)names_handle(runner->names, i)));
    json_t *schedule = save_schedule(&saver, stage, &runner->taken);
    json_t *fault = save_fault(&saver, runner);
    char *fingerprint = program_fingerprint(stage->program);
    json_t *section =
        json_pack("{si ss so so so so so}", "version", REPLAY_VERSION, "program", fingerprint,
                  "options", save_options(&stage->config, settings), "thread_handles", handles,
                  "sites", save_sites(&saver), "schedule", schedule, "fault", fault);
    free(fingerprint);
    free(saver.sites.items);
    return section;
}
