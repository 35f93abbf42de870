/* check without --panel: which built-in panels accept the timing. */
#include "judging.h"

#include <stdlib.h>

typedef struct answer {
    bool accepts;
    size_t shown;   /* the first deciding timing that fails, else the first deciding one */
    char strap[96]; /* a level that had to be set, such as "SELLVDS=H" */
} answer;

static answer ask(const cli_trial *trial, const lvds_panel *panel)
{
    answer result = {.accepts = true, .shown = SIZE_MAX};
    for (size_t i = 0; result.accepts && i < lvds_timing_list_count(trial->list); i++) {
        if (cli_decides(trial, i)) {
            result.accepts = cli_judge(trial, panel, i).passed;
            result.shown = result.accepts && result.shown < i ? result.shown : i;
        }
    }
    return result;
}

/* A panel that only wants one of its open pins tied does accept the timing. The pin stays tied. */
static answer ask_with_straps(const cli_trial *trial, lvds_panel *panel)
{
    const answer as_set = ask(trial, panel);
    for (size_t i = 0; !as_set.accepts && lvds_panel_pin(panel, i); i++) {
        const lvds_pin *pin = lvds_panel_pin(panel, i);
        if (pin->level != LVDS_LEVEL_OPEN) {
            continue;
        }
        lvds_level other = pin->open_reads == LVDS_LEVEL_LOW ? LVDS_LEVEL_HIGH : LVDS_LEVEL_LOW;
        (void)lvds_panel_set_pin(panel, pin->name, other, NULL);
        answer tied = ask(trial, panel);
        if (tied.accepts) {
            snprintf(tied.strap, sizeof tied.strap, "%s=%s", pin->name, lvds_level_name(other));
            return tied;
        }
        (void)lvds_panel_set_pin(panel, pin->name, LVDS_LEVEL_OPEN, NULL);
    }
    return as_set;
}

static void print_rules(const lvds_report *report, lvds_severity severity, const char *heading)
{
    for (lvds_rule rule = 0; lvds_rule_name(rule); rule++) {
        const lvds_finding *finding = lvds_report_find(report, rule);
        if (finding && finding->severity == severity) {
            printf("%s%s", heading, lvds_rule_name(rule));
            heading = ", ";
        }
    }
}

static void print_answer(const cli_trial *trial, const char *model, const answer *a)
{
    printf("  %-12s %s%s%s%s%s", model, cli_colour(a->accepts ? CLI_GREEN : CLI_RED),
           a->accepts ? "accepts" : "refuses", cli_colour(CLI_PLAIN), a->strap[0] ? " with " : "",
           a->strap);
    if (a->accepts) {
        print_rules(trial->report, LVDS_WARNING, "; warnings: ");
    } else {
        if (lvds_timing_list_count(trial->list) > 1) {
            printf(" %s", cli_label_of(trial, a->shown).text);
        }
        print_rules(trial->report, LVDS_ERROR, ": ");
    }
    putchar('\n');
}

static void print_timings(const cli_trial *trial)
{
    size_t items = 0;
    if (trial->call->json) {
        cli_stream_list("timings", true);
    }
    for (size_t i = 0; i < lvds_timing_list_count(trial->list); i++) {
        const lvds_timing_entry *entry = lvds_timing_list_entry(trial->list, i);
        lvds_timing timing = entry->timing;
        timing.clock_hz = trial->actual_clock_hz ? trial->actual_clock_hz : timing.clock_hz;
        if (trial->call->json) {
            cli_stream_item(cli_json_timing(&timing, entry->preferred), &items);
        } else if (cli_decides(trial, i)) {
            cli_print_timing("Timing", &timing, 1);
        }
    }
}

static void print_json(const cli_trial *trial, lvds_panel *const *panels, const answer *answers,
                       size_t count, size_t accepting)
{
    json_t *rest = json_object();
    json_t *list = json_array();
    json_t *models = json_array();
    cli_json_add_report(rest, trial->notes);
    for (size_t i = 0; i < count; i++) {
        const char *model = lvds_panel_get_info(panels[i])->model;
        cli_judge(trial, panels[i], answers[i].shown);
        json_t *item = json_pack("{s:s, s:s, s:I}", "model", model, "pins", answers[i].strap,
                                 "timing", (json_int_t)answers[i].shown);
        cli_json_add_report(item, trial->report);
        json_array_append_new(list, item);
        if (answers[i].accepts) {
            json_array_append_new(models, json_string(model));
        }
        if (answers[i].accepts || accepting == 0) {
            json_array_extend(json_object_get(rest, "findings"), json_object_get(item, "findings"));
        }
    }
    json_object_update_new(rest, json_pack("{s:b, s:o, s:o}", "passed", accepting > 0,
                                           "accepted_by", models, "panels", list));
    cli_stream_close(rest);
}

static int survey(const cli_trial *trial, lvds_panel *const *panels, answer *answers, size_t count)
{
    size_t accepting = 0;
    for (size_t i = 0; i < count; i++) {
        answers[i] = ask_with_straps(trial, panels[i]);
        accepting += answers[i].accepts;
    }
    for (size_t i = 0; trial->junit && i < count; i++) {
        cli_judge(trial, panels[i], answers[i].shown);
        lvds_junit_add(trial->junit, lvds_panel_builtin(i), trial->report, accepting == 0);
    }
    lvds_error error;
    if (trial->junit && lvds_junit_commit(trial->junit, &error) != LVDS_OK) {
        return cli_failed(&error);
    }
    print_timings(trial);
    if (trial->call->json) {
        print_json(trial, panels, answers, count, accepting);
    } else {
        cli_print_findings(trial->notes);
        putchar('\n');
        for (size_t i = 0; i < count; i++) {
            cli_judge(trial, panels[i], answers[i].shown);
            print_answer(trial, lvds_panel_builtin(i), &answers[i]);
        }
        printf(
            "\n%s%s%s: accepted by %zu of %zu built-in panels; --panel gives margins and mends\n",
            cli_colour(accepting ? CLI_GREEN : CLI_RED), accepting ? "PASS" : "FAIL",
            cli_colour(CLI_PLAIN), accepting, count);
    }
    return accepting ? CLI_PASS : CLI_FAIL;
}

int cli_check_any(const cli_trial *trial)
{
    size_t count = 1;
    while (lvds_panel_builtin(count)) {
        count++;
    }
    lvds_panel **panels = calloc(count, sizeof(lvds_panel *));
    answer *answers = calloc(count, sizeof *answers);
    lvds_error error = {LVDS_ERR_MEMORY, "out of memory"};
    size_t opened = 0;
    for (; panels && answers && opened < count; opened++) {
        panels[opened] = lvds_panel_open(lvds_panel_builtin(opened), &error);
        if (!panels[opened]) {
            break;
        }
    }
    int status = CLI_UNUSABLE;
    if (opened < count) {
        cli_failed(&error);
    } else if (cli_set_shared_pins(trial->call, panels, count)) {
        status = survey(trial, panels, answers, count);
    }
    while (opened > 0) {
        lvds_panel_free(panels[--opened]);
    }
    free(panels);
    free(answers);
    return status;
}
