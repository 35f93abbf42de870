/* The limits that two panels share are those of a third panel, which the solver can work on. */
#include "cable/common_limits.h"

#include "base/number.h"
#include "base/words.h"
#include "cable/cable.h"
#include "report/record.h"

#include <lvdsim/solve.h>
#include <stdlib.h>

typedef struct limit {
    lvds_rule rule;
    unsigned decimals;
    const char *name, *unit;
    size_t offset; /* of the range, in lvds_panel_info */
} limit;

#define AT(field) offsetof(lvds_panel_info, field)
/* Each blanking follows its total. */
static const limit limits[] = {
    {LVDS_RULE_CLOCK, 6, "A channel's clock", "MHz", AT(clock_hz)},
    {LVDS_RULE_H_TOTAL, 0, "Th", "clocks", AT(h_total)},
    {LVDS_RULE_H_BLANK, 0, "Thb", "clocks", AT(h_blank)},
    {LVDS_RULE_V_TOTAL, 0, "Tv", "lines", AT(v_total)},
    {LVDS_RULE_V_BLANK, 0, "Tvb", "lines", AT(v_blank)},
};

static lvds_range range_of(const lvds_panel *panel, const limit *l)
{
    return *(const lvds_range *)(const void *)((const char *)&panel->info + l->offset);
}

bool lvds_covers(const lvds_range *wide, const lvds_range *narrow)
{
    return (wide->min == LVDS_UNSTATED || narrow->min >= wide->min) &&
           (wide->max == LVDS_UNSTATED ||
            (narrow->max != LVDS_UNSTATED && narrow->max <= wide->max));
}

/* False if nothing lies in both. The typical figure is the nearest to that of `a`. */
static bool intersect(lvds_range a, lvds_range b, lvds_range *both)
{
    *both = a;
    both->min = LVDS_MAX(a.min, b.min);
    if (a.max == LVDS_UNSTATED || (b.max != LVDS_UNSTATED && b.max < a.max)) {
        both->max = b.max;
    }
    if (a.typ != LVDS_UNSTATED) {
        both->typ = LVDS_MAX(a.typ, both->min);
        both->typ = both->max == LVDS_UNSTATED ? both->typ : LVDS_MIN(both->typ, both->max);
    }
    return both->max == LVDS_UNSTATED || both->min <= both->max;
}

static bool share_limits(const lvds_panel *a, const lvds_panel *b, lvds_panel *both)
{
    *both = *a;
    both->info.rate_bands_millihz = both->rate_bands;
    both->info.rate_band_count = 1;
    bool shared = a->info.width == b->info.width && a->info.height == b->info.height &&
                  a->info.channels == b->info.channels;
    for (const limit *l = limits; shared && l < limits + LVDS_COUNT(limits); l++) {
        shared =
            intersect(range_of(a, l), range_of(b, l), (void *)((char *)&both->info + l->offset));
    }
    return shared;
}

/* The nearest legal timing shows which rate of the one band can be reached, if any. The solver
 * then finds the best margins at that rate. */
static lvds_status solve_band(const lvds_panel *both, lvds_timing *timings, size_t *count,
                              lvds_error *error)
{
    const lvds_range *band = both->rate_bands;
    int64_t millihz = band->typ != LVDS_UNSTATED ? band->typ : (band->min + band->max) / 2;
    lvds_timing wanted = lvds_panel_typical(both);
    uint64_t clock_hz = (uint64_t)millihz * wanted.htotal * wanted.vtotal / 1000;
    wanted.clock_hz = LVDS_MIN(LVDS_MAX(clock_hz, 1), LVDS_MAX_CLOCK_HZ);
    lvds_timing nearest;
    lvds_status status = lvds_nearest_timing(both, &wanted, NULL, &nearest, error);
    if (status != LVDS_OK || nearest.clock_hz == 0) {
        return status;
    }
    lvds_solve_config config = lvds_solve_defaults();
    uint64_t pixels = (uint64_t)nearest.htotal * nearest.vtotal;
    config.rate_millihz = (uint32_t)((nearest.clock_hz * 1000 + pixels / 2) / pixels);
    config.max_solutions = 1;
    lvds_solutions *solutions = lvds_solve(&both, 1, &config, NULL, error);
    if (!solutions) {
        return LVDS_ERR_MEMORY;
    }
    const lvds_solution *best = lvds_solutions_get(solutions, 0);
    timings[(*count)++] = best ? best->timing : nearest;
    lvds_solutions_free(solutions);
    return LVDS_OK;
}

lvds_status lvds_common_timings(const lvds_panel *a, const lvds_panel *b, lvds_timing *timings,
                                size_t capacity, size_t *count, lvds_error *error)
{
    *count = 0;
    lvds_panel *both = lvds_allocate(1, sizeof *both, error);
    if (!both) {
        return LVDS_ERR_MEMORY;
    }
    size_t b_bands = b->info.rate_band_count;
    size_t pairs = share_limits(a, b, both) ? a->info.rate_band_count * b_bands : 0;
    lvds_status status = LVDS_OK;
    for (size_t i = 0; i < pairs && *count < capacity && status == LVDS_OK; i++) {
        if (intersect(a->rate_bands[i / b_bands], b->rate_bands[i % b_bands], both->rate_bands)) {
            status = solve_band(both, timings, count, error);
        }
    }
    free(both);
    return status;
}

static void judge_bands(const lvds_panel *old, const lvds_panel *new, lvds_report *report)
{
    char offered[256] = "";
    for (size_t j = 0; j < new->info.rate_band_count; j++) {
        lvds_append(offered, sizeof offered, "%s%s", j ? " or " : "",
                    lvds_describe_range(&new->rate_bands[j], 3, "Hz").text);
    }
    for (size_t i = 0; i < old->info.rate_band_count; i++) {
        bool covered = false;
        for (size_t j = 0; j < new->info.rate_band_count; j++) {
            covered |= lvds_covers(&new->rate_bands[j], &old->rate_bands[i]);
        }
        if (!covered) {
            lvds_event event = {.rule = LVDS_RULE_FRAME_RATE, .severity = LVDS_WARNING, .key = i};
            lvds_record(report, &event, "%s takes %s, but %s only %s. Check your frame rate.",
                        old->model, lvds_describe_range(&old->rate_bands[i], 3, "Hz").text,
                        new->model, offered);
        }
    }
}

/* Whether a blanking limit only repeats what both panels' limits on the total say. */
static bool repeats_total(const lvds_panel *old, const lvds_panel *new, const limit *l)
{
    if (l->rule != LVDS_RULE_H_BLANK && l->rule != LVDS_RULE_V_BLANK) {
        return false;
    }
    int64_t active =
        l->rule == LVDS_RULE_H_BLANK ? old->info.width / old->info.channels : old->info.height;
    lvds_range needs = range_of(new, l);
    lvds_range left;
    (void)intersect(range_of(old, l - 1), range_of(new, l - 1), &left);
    left.min -= active;
    left.max -= active;
    return lvds_covers(&needs, &left);
}

void lvds_judge_common_limits(const lvds_panel *old, const lvds_panel *new, bool shared,
                              lvds_report *report)
{
    if (!shared) {
        lvds_record(report, &(lvds_event){.rule = LVDS_RULE_FRAME_RATE, .severity = LVDS_ERROR},
                    "No timing suits both %s and %s. Solve a new one for the host.", old->model,
                    new->model);
    }
    judge_bands(old, new, report);
    for (const limit *l = limits; l < limits + LVDS_COUNT(limits); l++) {
        lvds_range had = range_of(old, l);
        lvds_range needs = range_of(new, l);
        lvds_range both;
        if (lvds_covers(&needs, &had) || repeats_total(old, new, l)) {
            continue;
        }
        bool overlap = intersect(had, needs, &both);
        lvds_span_text before = lvds_describe_range(&had, l->decimals, l->unit);
        lvds_record(report, &(lvds_event){.rule = l->rule, .severity = LVDS_WARNING},
                    "%s is %s on %s and %s on %s; both accept %s%s. Check your timing on %s.",
                    l->name, before.text[0] ? before.text : "not stated", old->model,
                    lvds_describe_range(&needs, l->decimals, l->unit).text, new->model,
                    overlap ? lvds_describe_range(&both, l->decimals, l->unit).text : "nothing",
                    overlap && both.typ != had.typ ? ", which leaves out the first's typical figure"
                                                   : "",
                    new->model);
    }
}
