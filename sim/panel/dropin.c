#include "dropin.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define FS_PER_MS INT64_C(1000000000000)

enum {
    FAILED = 1,
    UNUSABLE = 2,
    MOST_BATCHES_AT_0 = 1000
};

/* What the instances share: there is one simulation to end, and one exit status. */
static struct {
    pthread_mutex_t lock;
    dropin *open;
    int awaited, status;
} shared = {.lock = PTHREAD_MUTEX_INITIALIZER};

__attribute__((format(printf, 2, 3))) static void say(const dropin *d, const char *format, ...)
{
    char line[1536];
    int used = snprintf(line, sizeof line, "lvdsim %s: ", d->name);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + used, sizeof line - (size_t)used, format, arguments);
    va_end(arguments);
    d->print(line);
}

static bool refuse(dropin *d, const char *message)
{
    d->failure.status = LVDS_ERR_ARGUMENT;
    snprintf(d->failure.message, sizeof d->failure.message, "%s", message);
    return false;
}

/* True if this was the last instance that the simulation was waiting for. */
static bool stop_waiting(dropin *d)
{
    pthread_mutex_lock(&shared.lock);
    bool last = d->awaited && --shared.awaited == 0;
    pthread_mutex_unlock(&shared.lock);
    d->awaited = false;
    return last;
}

static void release(dropin *d, int status)
{
    stop_waiting(d);
    pthread_mutex_lock(&shared.lock);
    shared.status = status > shared.status ? status : shared.status;
    for (dropin **link = &shared.open; *link; link = &(*link)->next) {
        if (*link == d) {
            *link = d->next;
            break;
        }
    }
    pthread_mutex_unlock(&shared.lock);
    lvds_monitor_free(d->monitor);
    lvds_diagnoser_free(d->diagnoser);
    lvds_image_free(d->expected);
    lvds_frame_writer_free(d->writer);
    lvds_report_free(d->report);
    lvds_panel_free(d->panel);
    free(d);
}

static lvds_status take_frame(void *user, const lvds_frame *frame, lvds_error *error)
{
    dropin *d = user;
    if (d->frames_wanted > 0 && d->frames == d->frames_wanted) {
        return LVDS_OK;
    }
    d->frames++;
    d->progress_fs = frame->time_fs;
    d->lines_in_frames = lvds_monitor_measurement(d->monitor)->lines;
    return d->writer ? lvds_frame_writer_put(d->writer, frame, error) : LVDS_OK;
}

static bool allow_rules(dropin *d, const char *list)
{
    for (list += strspn(list, " ,"); *list; list += strspn(list, " ,")) {
        size_t length = strcspn(list, " ,");
        char name[64];
        snprintf(name, sizeof name, "%.*s", (int)length, list);
        lvds_rule rule = LVDS_RULE_CLOCK;
        if (lvds_rule_parse(name, &rule, &d->failure) != LVDS_OK) {
            return false;
        }
        lvds_report_allow(d->report, rule);
        list += length;
    }
    return true;
}

static bool open_panel(dropin *d, const dropin_settings *s)
{
    if (!s->panel[0]) {
        return !s->pins[0] || refuse(d, "PINS needs a PANEL");
    }
    d->panel = lvds_panel_open(s->panel, &d->failure);
    return d->panel && lvds_panel_set_pins(d->panel, s->pins, &d->failure) == LVDS_OK;
}

static bool expect_picture(dropin *d, const char *expected, lvds_mapping sent,
                           lvds_monitor_config *monitor)
{
    lvds_diagnoser_config config = lvds_diagnoser_defaults(d->panel);
    config.channels = monitor->channels;
    config.mapping = d->panel ? LVDS_MAPPING_DEFAULT : sent;
    config.sent_mapping = sent;
    if (lvds_pattern_parse(expected, &config.pattern, NULL) != LVDS_OK) {
        d->expected = lvds_image_load(expected, &d->failure);
        if (!d->expected) {
            return false;
        }
        config.images = d->expected;
        config.image_count = 1;
    }
    d->diagnoser = lvds_diagnoser_create(&config, &d->failure);
    monitor->on_wire = lvds_diagnoser_wire;
    monitor->wire_user = d->diagnoser;
    return d->diagnoser != NULL;
}

static bool choose_mapping(dropin *d, const dropin_settings *s, lvds_monitor_config *config)
{
    lvds_mapping sent = s->lanes == 3 ? LVDS_MAPPING_JEIDA_18 : LVDS_MAPPING_DEFAULT;
    if (s->mapping[0] && lvds_mapping_parse(s->mapping, &sent, &d->failure) != LVDS_OK) {
        return false;
    }
    if (s->lanes == 3 && sent != LVDS_MAPPING_JEIDA_18) {
        return refuse(d, "three lanes carry jeida-18 only: leave MAPPING out, or set LANES to 4");
    }
    config->mapping = sent;
    return !s->expected[0] || expect_picture(d, s->expected, sent, config);
}

static bool set_up(dropin *d, const dropin_settings *s)
{
    if (s->channels < 1 || s->channels > LVDS_MAX_CHANNELS || s->lanes < 3 || s->lanes > 4) {
        return refuse(d, "CHANNELS must be 1 or 2, and LANES 3 or 4");
    }
    if (s->frames < 0 || s->lock_clocks < 0 || s->time_step_fs < 0 || s->timeout_ms < 1 ||
        s->timeout_ms > INT64_MAX / FS_PER_MS) {
        return refuse(d, "FRAMES, LOCK_CLOCKS and TIME_STEP_FS must not be negative, and "
                         "TIMEOUT_MS must be 1 to 9223372");
    }
    if (s->time_step_fs == 0 && s->precision >= 0) {
        return refuse(d, "time moves in whole seconds, so the bench has no `timescale: add "
                         "`timescale 1ns/1ps, or say with TIME_STEP_FS what one step stands for");
    }
    d->step_fs = s->time_step_fs ? (uint64_t)s->time_step_fs : 1;
    for (int power = -15; s->time_step_fs == 0 && power < s->precision; power++) {
        d->step_fs *= 10;
    }
    d->timeout_fs = s->timeout_ms * FS_PER_MS;
    d->frames_wanted = (uint64_t)s->frames;
    d->may_fail = s->fail != 0;
    d->report = lvds_report_create(&d->failure);
    if (!d->report || !allow_rules(d, s->allow) || !open_panel(d, s)) {
        return false;
    }
    lvds_monitor_config config = lvds_monitor_defaults(d->panel);
    config.channels = (uint32_t)s->channels;
    config.lock_clocks = (uint32_t)s->lock_clocks;
    config.time_resolution_fs = s->time_step_fs ? 0 : d->step_fs;
    config.on_frame = take_frame;
    config.frame_user = d;
    if (!choose_mapping(d, s, &config)) {
        return false;
    }
    d->monitor = lvds_monitor_create(&config, d->report, &d->failure);
    if (d->monitor && s->out[0]) {
        d->writer = lvds_frame_writer_create(s->out, true, &d->failure);
    }
    return d->monitor && (d->writer || !s->out[0]);
}

dropin *dropin_open(const dropin_settings *settings)
{
    dropin *d = calloc(1, sizeof *d);
    if (!d) {
        settings->print("lvdsim: out of memory");
        exit(UNUSABLE);
    }
    snprintf(d->name, sizeof d->name, "%s", settings->name);
    d->print = settings->print;
    d->write = d->batch;
    if (!set_up(d, settings)) {
        say(d, "%s", d->failure.message);
        release(d, UNUSABLE);
        return NULL;
    }
    d->awaited = d->frames_wanted > 0;
    pthread_mutex_lock(&shared.lock);
    shared.awaited += d->awaited;
    d->next = shared.open;
    shared.open = d;
    pthread_mutex_unlock(&shared.lock);
    return d;
}

static void print_new_findings(dropin *d)
{
    for (; lvds_report_finding(d->report, d->findings_printed); d->findings_printed++) {
        char text[LVDS_FINDING_TEXT_SIZE];
        lvds_finding_text(lvds_report_finding(d->report, d->findings_printed), text, sizeof text);
        say(d, "%s", text);
    }
}

/* Returns the time reached. */
static int64_t feed(dropin *d)
{
    size_t count = (size_t)(d->write - d->batch);
    d->write = d->batch;
    if (d->stopped || count == 0) {
        return 0;
    }
    lvds_monitor_edges(d->monitor, d->batch, count);
    print_new_findings(d);
    return d->batch[count - 1].time_fs;
}

int dropin_flush(dropin *d, uint64_t step)
{
    if (d->stopped) {
        d->write = d->batch;
        return false;
    }
    if (step > INT64_MAX / d->step_fs) {
        d->stopped = !refuse(d, "simulated time is past the limit of 9223 s: check the `timescale");
    }
    int64_t now_fs = feed(d);
    d->batches_at_0 += now_fs == 0;
    if (d->batches_at_0 == MOST_BATCHES_AT_0) {
        d->stopped = !refuse(d, "time stands still: advance it between changes, with timeInc()");
    }
    if (d->stopped || lvds_monitor_status(d->monitor) != LVDS_OK) {
        d->stopped = true;
        return true;
    }
    /* The last frame's Tv is known only from the first line of the next. */
    d->stopped = d->awaited && (now_fs - d->progress_fs > d->timeout_fs ||
                                (d->frames == d->frames_wanted &&
                                 lvds_monitor_measurement(d->monitor)->lines > d->lines_in_frames));
    return d->stopped && stop_waiting(d);
}

static void print_verdict(dropin *d)
{
    const lvds_timing *t = &lvds_monitor_measurement(d->monitor)->timing;
    const lvds_margin *tightest = lvds_report_tightest(d->report);
    if (!d->panel) {
        say(d, "no PANEL is set, so no datasheet limit was judged");
    }
    if (tightest) {
        say(d, "least room: %s is %g %s, margin %g", tightest->name, tightest->value,
            tightest->unit, tightest->margin);
    }
    say(d, "%s: %" PRIu64 " frame(s) of %.9gMHz %u/%u %u/%u, %zu error(s), %zu warning(s)",
        lvds_report_passed(d->report) ? "PASS" : "FAIL", d->frames, (double)t->clock_hz / 1e6,
        t->hactive, t->htotal, t->vactive, t->vtotal, lvds_report_count(d->report, LVDS_ERROR),
        lvds_report_count(d->report, LVDS_WARNING));
}

/* Lanes that stand still make no calls, so only this shows a clock that stopped or was let float.
 */
static void hold_lanes_until(dropin *d, uint64_t step)
{
    const lvds_edge last = d->write > d->batch ? d->write[-1] : d->batch[DROPIN_BATCH - 1];
    if (step > (uint64_t)last.time_fs / d->step_fs) {
        dropin_change(d, step, last.levels, last.unknown);
    }
    dropin_flush(d, step);
}

void dropin_close(dropin *d, uint64_t step)
{
    if (dropin_exit_status() == UNUSABLE && d->failure.status == LVDS_OK) {
        release(d, UNUSABLE); /* another instance cut the run short: a verdict would mislead */
        return;
    }
    hold_lanes_until(d, step);
    if (d->failure.status != LVDS_OK || lvds_monitor_finish(d->monitor, &d->failure) != LVDS_OK ||
        (d->writer && lvds_frame_writer_finish(d->writer, &d->failure) != LVDS_OK)) {
        say(d, "%s", d->failure.message);
        release(d, UNUSABLE);
        return;
    }
    if (d->frames > 0 && d->frames < d->frames_wanted) {
        lvds_report_add(d->report, LVDS_RULE_NO_FRAME, LVDS_ERROR, NULL,
                        "Fewer frames came than FRAMES asks for. Let the bench run for longer, or "
                        "raise TIMEOUT_MS.");
    }
    if (d->diagnoser) {
        lvds_diagnoser_finish(d->diagnoser, d->report);
    }
    print_new_findings(d);
    for (size_t i = 0; d->diagnoser && lvds_diagnoser_result(d->diagnoser, i); i++) {
        const lvds_diagnosis *found = lvds_diagnoser_result(d->diagnoser, i);
        say(d, "%s %s: %s", found->explanation == 0 ? "cause" : "or else",
            lvds_cause_name(found->cause), found->message);
    }
    print_verdict(d);
    release(d, d->may_fail && !lvds_report_passed(d->report) ? FAILED : 0);
}

void dropin_close_all(uint64_t step)
{
    while (shared.open) {
        dropin_close(shared.open, step);
    }
}

int dropin_exit_status(void)
{
    pthread_mutex_lock(&shared.lock);
    int status = shared.status;
    pthread_mutex_unlock(&shared.lock);
    return status;
}
