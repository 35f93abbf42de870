/* A timing against the limits of datasheet section 6.1. */
#include "base/number.h"
#include "base/words.h"
#include "panel/panel.h"
#include "report/record.h"
#include "rules/judge.h"
#include "timing/validate.h"

#include <math.h>

typedef struct hearing {
    const lvds_panel_info *panel;
    const lvds_timing *timing;
    const lvds_place *place;
    lvds_report *report;
} hearing;

typedef enum remedy {
    SET_CLOCK,
    SET_RATE,
    SET_ACTIVE,
    SET_HTOTAL,
    SET_VTOTAL,
    OTHER_PART
} remedy;

/* The value is the fraction over / under, in the range's unit: 10^-decimals of `unit`. */
typedef struct limit {
    lvds_rule rule;
    const char *name, *unit;
    unsigned decimals;
    int64_t over, under;
    lvds_range range;
    remedy remedy;
} limit;

lvds_citation lvds_cite(const char *section, bool tentative)
{
    lvds_citation citation = {""};
    if (section[0] || tentative) {
        lvds_append(citation.text, sizeof citation.text, " (%s%s%s%s)",
                    section[0] ? "datasheet " : "", section, section[0] && tentative ? ", " : "",
                    tentative ? "a tentative figure, taken as binding" : "");
    }
    return citation;
}

static double in_units(const limit *l, int64_t figure)
{
    return figure == LVDS_UNSTATED ? (double)NAN : (double)figure / pow(10, l->decimals);
}

/* Rounds away from the bound, and adds places while few digits would hide the difference. */
static lvds_digits shown_value(const limit *l, int64_t bound, bool above)
{
    lvds_wide scaled = (lvds_wide)l->over * 1000000;
    lvds_wide excess = scaled - (lvds_wide)bound * 1000000 * l->under;
    if (l->under > 2 && (above ? excess : -excess) >= (lvds_wide)l->under * 1000000) {
        return lvds_decimal((l->over + l->under / 2) / l->under, l->decimals);
    }
    return lvds_decimal((int64_t)((scaled / 1000 + (above ? l->under - 1 : 0)) / l->under),
                        l->decimals + 3);
}

static void advise_rate(const hearing *h, const limit *l, bool above, char *text, size_t size)
{
    const lvds_panel_info *panel = h->panel;
    int64_t pixels = l->under;
    int64_t low = LVDS_MAX((l->range.min * pixels + 999) / 1000,
                           panel->clock_hz.min * (int64_t)panel->channels);
    int64_t high =
        LVDS_MIN(l->range.max * pixels / 1000, panel->clock_hz.max * (int64_t)panel->channels);
    if (low <= high) {
        lvds_append(text, size, "At these totals use a pixel clock of %s to %s MHz, or %s them",
                    lvds_decimal(low, 6).text, lvds_decimal(high, 6).text,
                    above ? "raise" : "lower");
    } else {
        bool too_few = high < panel->clock_hz.min * (int64_t)panel->channels;
        lvds_append(text, size, "No legal clock reaches the nearest band at these totals: %s them",
                    too_few ? "raise" : "lower");
    }
}

static void advise(const hearing *h, const limit *l, int64_t bound, bool above, char *text,
                   size_t size)
{
    const char *change = above ? "Lower" : "Raise";
    const char *side = above ? "less" : "more";
    int64_t whole = bound * l->under; /* for the whole picture, where `under` counts channels */
    switch (l->remedy) {
    case SET_CLOCK:
        lvds_append(text, size, "%s the pixel clock to %s MHz or %s", change,
                    lvds_decimal(whole, 6).text, side);
        break;
    case SET_RATE:
        advise_rate(h, l, above, text, size);
        break;
    case SET_ACTIVE:
        lvds_append(text, size, "Send a picture of %ux%u: the panel does not scale",
                    h->panel->width, h->panel->height);
        break;
    case SET_HTOTAL:
        lvds_append(text, size, "%s the horizontal total to %s pixels or %s", change,
                    lvds_decimal(h->timing->htotal + whole - l->over, 0).text, side);
        break;
    case SET_VTOTAL:
        lvds_append(text, size, "%s the vertical total to %s lines or %s", change,
                    lvds_decimal(h->timing->vtotal + whole - l->over, 0).text, side);
        break;
    case OTHER_PART:
        lvds_append(text, size, "Check your transmitter's rating, or %s the pixel clock to %s MHz",
                    above ? "lower" : "raise", lvds_decimal(whole, 6).text);
        break;
    }
}

static void describe_bound(const hearing *h, const limit *l, bool above, char *text, size_t size)
{
    if (l->remedy != SET_RATE) {
        lvds_append(text, size, "%s %s",
                    l->range.min == l->range.max ? "exactly"
                    : above                      ? "at most"
                                                 : "at least",
                    lvds_decimal(above ? l->range.max : l->range.min, l->decimals).text);
        return;
    }
    for (size_t i = 0; i < h->panel->rate_band_count; i++) {
        const lvds_range *band = &h->panel->rate_bands_millihz[i];
        lvds_append(text, size, "%s%s to %s", i ? " or " : "", lvds_decimal(band->min, 3).text,
                    lvds_decimal(band->max, 3).text);
    }
}

static void record_breach(const hearing *h, const limit *l, const lvds_margin *margin, bool above)
{
    int64_t bound = above ? l->range.max : l->range.min;
    char allowed[192] = "";
    char advice[192] = "";
    describe_bound(h, l, above, allowed, sizeof allowed);
    advise(h, l, bound, above, advice, sizeof advice);
    bool transmitter = l->remedy == OTHER_PART;
    lvds_event event = {.rule = l->rule,
                        .severity = transmitter ? LVDS_WARNING : LVDS_ERROR,
                        .key = above,
                        .place = h->place,
                        .section = margin->section,
                        .unit = l->unit,
                        .value = margin->value,
                        .limit = in_units(l, bound)};
    lvds_record(h->report, &event, "%s is %s %s%s; %s %s %s %s%s. %s.", l->name,
                shown_value(l, bound, above).text, l->unit,
                l->under == 2 && l->remedy != SET_RATE ? " per channel" : "",
                transmitter ? "the transmitter" : h->panel->model,
                transmitter && margin->tentative ? "is assumed to take" : "takes", allowed, l->unit,
                transmitter ? "" : lvds_cite(margin->section, margin->tentative).text, advice);
}

static void judge_limit(const hearing *h, limit l)
{
    const lvds_range *range = &l.range;
    bool has_min = range->min != LVDS_UNSTATED;
    bool has_max = range->max != LVDS_UNSTATED;
    if (!has_min && !has_max) {
        return;
    }
    lvds_wide over_min = l.over - (lvds_wide)range->min * l.under;
    lvds_wide under_max = (lvds_wide)range->max * l.under - l.over;
    bool nearer_max = has_max && (!has_min || under_max < over_min);
    lvds_margin margin = {.rule = l.rule,
                          .name = l.name,
                          .unit = l.unit,
                          .section = l.remedy == OTHER_PART ? "" : h->panel->timing_section,
                          .value = (double)l.over / ((double)l.under * pow(10, l.decimals)),
                          .min = in_units(&l, range->min),
                          .max = in_units(&l, range->max),
                          .holds = (nearer_max ? under_max : over_min) >= 0,
                          .tentative = nearer_max ? range->max_tentative : range->min_tentative};
    lvds_record_margin(h->report, margin);
    if (!margin.holds) {
        record_breach(h, &l, &margin, nearer_max);
    }
}

/* The band that holds the rate, or else the nearest one. */
static lvds_range nearest_band(const lvds_panel_info *panel, int64_t over, int64_t under)
{
    const lvds_range *bands = panel->rate_bands_millihz;
    size_t i = 0;
    while (i + 1 < panel->rate_band_count &&
           (lvds_wide)over * 2 > (lvds_wide)(bands[i].max + bands[i + 1].min) * under) {
        i++;
    }
    return bands[i];
}

static lvds_range exactly(int64_t figure)
{
    return (lvds_range){figure, figure, figure, false, false};
}

void lvds_judge_form(const lvds_panel *panel, const lvds_timing *timing, const lvds_place *place,
                     lvds_report *report)
{
    lvds_event event = {.severity = LVDS_ERROR, .place = place, .section = panel->timing_section};
    if (timing->interlaced) {
        event.rule = LVDS_RULE_INTERLACED;
        lvds_record(report, &event,
                    "The timing is interlaced; %s takes progressive frames only. Deinterlace, and "
                    "send a progressive timing.",
                    panel->model);
    }
    if (timing->htotal % panel->info.channels != 0) {
        event.rule = LVDS_RULE_CHANNEL_SPLIT;
        lvds_record(report, &event,
                    "The horizontal total of %u pixels does not split over %s's two channels. Make "
                    "it even: %u or %u.",
                    timing->htotal, panel->model, timing->htotal - 1, timing->htotal + 1);
    }
}

void lvds_judge_timing(const lvds_panel *panel, const lvds_timing *t, const lvds_place *place,
                       lvds_report *report)
{
    const lvds_panel_info *info = &panel->info;
    const hearing h = {info, t, place, report};
    const int64_t channels = info->channels;
    const int64_t clock = (int64_t)LVDS_MIN(t->clock_hz, 1000 * LVDS_MAX_CLOCK_HZ);
    const int64_t pixels = (int64_t)t->htotal * t->vtotal;
    const struct {
        bool known;
        limit limit;
    } limits[] = {
        {clock > 0,
         {LVDS_RULE_CLOCK, "Clock", "MHz", 6, clock, channels, info->clock_hz, SET_CLOCK}},
        {clock > 0 && pixels > 0,
         {LVDS_RULE_FRAME_RATE, "Frame rate", "Hz", 3, clock * 1000, pixels,
          nearest_band(info, clock * 1000, pixels), SET_RATE}},
        {t->hactive > 0,
         {LVDS_RULE_H_ACTIVE, "Thd", "clocks", 0, t->hactive, channels,
          exactly(info->width / channels), SET_ACTIVE}},
        {t->htotal > 0,
         {LVDS_RULE_H_TOTAL, "Th", "clocks", 0, t->htotal, channels, info->h_total, SET_HTOTAL}},
        {t->hactive > 0 && t->htotal > 0,
         {LVDS_RULE_H_BLANK, "Thb", "clocks", 0, (int64_t)t->htotal - t->hactive, channels,
          info->h_blank, SET_HTOTAL}},
        {t->vactive > 0,
         {LVDS_RULE_V_ACTIVE, "Tvd", "lines", 0, t->vactive, 1, exactly(info->height), SET_ACTIVE}},
        {t->vtotal > 0,
         {LVDS_RULE_V_TOTAL, "Tv", "lines", 0, t->vtotal, 1, info->v_total, SET_VTOTAL}},
        {t->vactive > 0 && t->vtotal > 0,
         {LVDS_RULE_V_BLANK, "Tvb", "lines", 0, (int64_t)t->vtotal - t->vactive, 1, info->v_blank,
          SET_VTOTAL}},
        {clock > 0,
         {LVDS_RULE_TX_CLOCK, "Tx clock", "MHz", 6, clock, channels, info->tx_clock_hz,
          OTHER_PART}},
    };
    for (size_t i = 0; i < LVDS_COUNT(limits); i++) {
        if (limits[i].known) {
            judge_limit(&h, limits[i].limit);
        }
    }
    lvds_judge_form(panel, t, place, report);
    lvds_judge_pins(panel, t, place, report);
}

lvds_status lvds_check_timing(const lvds_panel *panel, const lvds_timing *timing,
                              lvds_report *report, lvds_error *error)
{
    lvds_status status = lvds_timing_validate(timing, error);
    if (status == LVDS_OK) {
        lvds_judge_timing(panel, timing, NULL, report);
    }
    return status;
}
