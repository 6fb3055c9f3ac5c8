#include "report/explanation.h"

#include "text.h"

#include <stdlib.h>
#include <string.h>

const struct kind_description *describe_kind(enum finding_kind kind)
{
    static const struct kind_description kinds[REPORTED_KINDS] = {
        [FINDING_ASSERTION] = {"assertion", "Failed assertion",
                               "In some interleaving an assertion fails or the program aborts."},
        [FINDING_DEADLOCK] = {"deadlock", "Deadlock",
                              "In some interleaving threads wait or spin for ever."},
        [FINDING_MEMORY] = {"memory", "Memory error",
                            "In some interleaving memory is used outside its bounds or its life, "
                            "or is leaked."},
        [FINDING_DATA_RACE] = {"data-race", "Data race",
                               "Two threads can access the same bytes at once; at least one of "
                               "them writes, and at least one access is not atomic."},
        [FINDING_SYNC_MISUSE] = {"sync-misuse", "Misuse of synchronisation",
                                 "In some interleaving a lock, a condition variable or a thread is "
                                 "used against its rules."},
        [FINDING_UNDEFINED] = {"undefined", "Undefined operation",
                               "In some interleaving the program does what C leaves undefined."},
    };
    return &kinds[(int)kind < REPORTED_KINDS ? kind : FINDING_UNDEFINED];
}

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[] = {"verified", "violation", "error", "inconclusive"};
    return names[verdict];
}

struct place place_of(const struct program *program, uint32_t action)
{
    if (action >= program->action_count || (program->actions[action].flags & ACTION_IN_MODEL))
        return (struct place){0};
    const struct position *position = &program->positions[action];
    bool has_file = position->file < program->file_count;
    return (struct place){.file = has_file ? text_copy(program->files[position->file]) : NULL,
                          .function = text_copy(program->functions[position->function].name),
                          .line = position->line,
                          .column = position->column};
}

void place_free(struct place *place)
{
    free(place->file);
    free(place->function);
    *place = (struct place){0};
}

void string_list_free(string_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
}

char *step_sentence(const struct trace_step *step)
{
    char *sentence = format_text("%s%s%s", step->verb, *step->text ? " " : "", step->text);
    if (step->remark)
        text_append(&sentence, " (%s)", step->remark);
    return sentence;
}

char *party_sentence(const struct explanation *explanation, const struct party *party)
{
    char *locks = NULL;
    for (size_t i = 0; i < party->locks.count; i++)
        text_append(&locks, "%s%s", i == 0 ? "" : " and ", party->locks.items[i]);
    char *sentence = text_copy(explanation->threads.items[party->thread]);
    if (locks && explanation->kind == FINDING_DEADLOCK)
        text_append(&sentence, " holds %s and %s", locks, party->text);
    else if (locks || explanation->kind == FINDING_DATA_RACE)
        text_append(&sentence, " %s, holding %s", party->text, locks ? locks : "no lock");
    else
        text_append(&sentence, " %s", party->text);
    free(locks);
    return sentence;
}

static bool is_same_line(const struct place *a, const struct place *b)
{
    return a->line == b->line && a->file && b->file && !strcmp(a->file, b->file);
}

static bool have_same_lines(const struct explanation *a, const struct explanation *b)
{
    const struct place *places[2][2];
    for (size_t i = 0; i < 2; i++) {
        if (a->parties.items[i].stack.count == 0 || b->parties.items[i].stack.count == 0)
            return false;
        places[0][i] = a->parties.items[i].stack.items;
        places[1][i] = b->parties.items[i].stack.items;
    }
    size_t turn = !is_same_line(places[0][0], places[1][0]);
    return is_same_line(places[0][0], places[1][turn]) &&
           is_same_line(places[0][1], places[1][!turn]);
}

bool repeats_a_race(const explanation_list *list, size_t index)
{
    const struct explanation *race = list->items[index];
    for (size_t i = 0; race->kind == FINDING_DATA_RACE && i < index; i++)
        if (list->items[i]->kind == FINDING_DATA_RACE &&
            !strcmp(list->items[i]->message, race->message) &&
            have_same_lines(list->items[i], race))
            return true;
    return false;
}

static void free_steps(struct explanation *explanation)
{
    for (size_t i = 0; i < explanation->steps.count; i++) {
        struct trace_step *step = &explanation->steps.items[i];
        place_free(&step->place);
        free(step->verb);
        free(step->text);
        free(step->remark);
        free(step->variable);
        free(step->before);
        free(step->after);
    }
    free(explanation->steps.items);
}

static void free_parties(struct explanation *explanation)
{
    for (size_t i = 0; i < explanation->parties.count; i++) {
        struct party *party = &explanation->parties.items[i];
        for (size_t j = 0; j < party->stack.count; j++)
            place_free(&party->stack.items[j]);
        free(party->stack.items);
        string_list_free(&party->locks);
        free(party->text);
    }
    free(explanation->parties.items);
}

void explanation_free(struct explanation *explanation)
{
    for (size_t i = 0; i < explanation->values.count; i++) {
        free(explanation->values.items[i].expression);
        free(explanation->values.items[i].value);
    }
    for (size_t i = 0; i < explanation->notes.count; i++) {
        place_free(&explanation->notes.items[i].place);
        free(explanation->notes.items[i].text);
    }
    free_steps(explanation);
    free_parties(explanation);
    free(explanation->values.items);
    free(explanation->notes.items);
    string_list_free(&explanation->threads);
    place_free(&explanation->place);
    json_decref(explanation->replay);
    free(explanation->message);
    free(explanation->headline);
    free(explanation->entry);
    free(explanation);
}
