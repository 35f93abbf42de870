#include "expect.h"
#include "frames_out.h"
#include "receivers.h"
#include "timing_input.h"

#include <stdlib.h>

typedef struct job {
    const cli_call *call;
    lvds_panel *panel;
    lvds_report *report;
    lvds_image **images;    /* ends with NULL */
    lvds_image *image_list; /* the same, as a source takes them */
    lvds_fault faults[LVDS_MAX_FAULTS];
    lvds_source_config sent;
    uint64_t vcd_lines;
    cli_receivers receivers;
    lvds_source *source;
    lvds_monitor *monitor;
    cli_frames_out out;
    cli_expect expect;
} job;

static bool read_pictures(job *j)
{
    const cli_call *call = j->call;
    const char *pattern = cli_value(call, "pattern", 0);
    lvds_error error;
    if (pattern && cli_has(call, "image")) {
        cli_refuse("give either --image or --pattern");
        return false;
    }
    if (pattern) {
        return cli_ok(lvds_pattern_parse(pattern, &j->sent.pattern, &error), &error);
    }
    j->images = calloc((size_t)call->argc + 1, sizeof(lvds_image *));
    j->image_list = calloc((size_t)call->argc, sizeof(lvds_image));
    if (!j->images || !j->image_list) {
        cli_refuse("out of memory");
        return false;
    }
    j->sent.images = j->image_list;
    for (size_t i = 0; cli_value(call, "image", i); i++) {
        j->images[i] = lvds_image_load(cli_value(call, "image", i), &error);
        if (!j->images[i]) {
            cli_failed(&error);
            return false;
        }
        j->image_list[j->sent.image_count++] = *j->images[i];
    }
    return true;
}

static bool read_faults(job *j)
{
    if (cli_value(j->call, "fault", LVDS_MAX_FAULTS)) {
        cli_refuse("give --fault at most %d times", LVDS_MAX_FAULTS);
        return false;
    }
    j->sent.faults = j->faults;
    lvds_error error;
    for (size_t i = 0; cli_value(j->call, "fault", i); i++) {
        if (!cli_ok(lvds_fault_parse(cli_value(j->call, "fault", i), &j->faults[i], &error),
                    &error)) {
            return false;
        }
        j->sent.fault_count++;
    }
    return true;
}

static bool read_options(job *j)
{
    const cli_call *call = j->call;
    j->sent = lvds_source_defaults(j->panel);
    if (cli_has(call, "vcd-lines") && !cli_has(call, "vcd")) {
        cli_refuse("--vcd-lines needs --vcd FILE");
        return false;
    }
    if (!cli_run_timing(call, j->panel, &j->sent, j->report) ||
        !cli_choose_receivers(call, &j->receivers) || !cli_mapping(call, &j->sent.mapping) ||
        !read_pictures(j) || !read_faults(j)) {
        return false;
    }
    j->sent.frames = j->sent.image_count > 0                      ? j->sent.image_count
                     : j->sent.pattern == LVDS_PATTERN_MOVING_BOX ? 8
                                                                  : 1;
    return cli_whole_number(call, "frames", 1, 1000000000, &j->sent.frames) &&
           cli_whole_number(call, "vcd-lines", 1, UINT32_MAX, &j->vcd_lines);
}

static bool build_link(job *j)
{
    lvds_error error;
    j->source = lvds_source_create(&j->sent, &error);
    if (!j->source) {
        cli_failed(&error);
        return false;
    }
    j->sent = *lvds_source_get_config(j->source);
    lvds_monitor_config config = lvds_monitor_defaults(j->panel);
    if (j->sent.timing.hactive > config.max_width || j->sent.timing.vactive > config.max_height) {
        config.max_width = j->sent.timing.hactive;
        config.max_height = j->sent.timing.vactive;
    }
    j->out.expected = j->sent.frames;
    if (!cli_expect_open(&j->expect, j->call, &j->sent, &config) ||
        !cli_frames_open(&j->out, j->call, &config)) {
        return false;
    }
    j->monitor = lvds_monitor_create(&config, j->report, &error);
    if (!j->monitor) {
        cli_failed(&error);
    }
    return j->monitor != NULL;
}

static bool simulate(job *j)
{
    const char *vcd = cli_value(j->call, "vcd", 0);
    lvds_error error;
    return (!vcd || cli_ok(lvds_source_write_vcd(&j->sent, vcd, j->vcd_lines, &error), &error)) &&
           cli_ok(cli_receive(j->receivers, j->source, j->monitor, j->report, &error), &error) &&
           cli_frames_finish(&j->out) && cli_expect_finish(&j->expect, j->report);
}

static void print_json(const job *j, const lvds_measurement *seen)
{
    uint32_t overdrive_hz = lvds_panel_straps(j->panel)->overdrive_hz;
    json_t *root = cli_json_root();
    json_object_update_new(
        root, json_pack("{s:o, s:s, s:[o], s:I, s:o, s:o}", "panel",
                        cli_json_text(lvds_panel_get_info(j->panel)->model), "mapping",
                        lvds_mapping_name(j->sent.mapping), "timings",
                        cli_json_timing(&seen->timing, false), "frames", (json_int_t)seen->frames,
                        "receivers", cli_json_receivers(j->receivers), "overdrive_hz",
                        overdrive_hz ? json_integer(overdrive_hz) : json_null()));
    cli_json_add_report(root, j->report);
    cli_expect_json(&j->expect, root);
    cli_json_print(root);
}

static void print_report(const job *j, const lvds_measurement *seen)
{
    cli_print_panel(j->panel);
    printf("%-9s %s%s as %s\n", "Sent",
           j->sent.image_count ? cli_value(j->call, "image", 0)
                               : lvds_pattern_name(j->sent.pattern),
           j->sent.image_count > 1 ? " and others" : "", lvds_mapping_name(j->sent.mapping));
    for (size_t i = 0; i < j->sent.fault_count; i++) {
        printf("%-9s %s\n", "Fault", cli_value(j->call, "fault", i));
    }
    cli_print_receivers(j->receivers);
    cli_print_timing("Measured", &seen->timing, j->sent.channels);
    cli_frames_print(&j->out, seen->frames);
    cli_print_margins(j->report);
    cli_print_findings(j->report);
    cli_expect_print(&j->expect);
    cli_print_verdict(j->report);
}

static int run(const cli_call *call)
{
    job j = {.call = call, .panel = cli_open_panel(call)};
    j.report = j.panel ? cli_create_report(call) : NULL;
    int status = CLI_UNUSABLE;
    if (j.report && read_options(&j) && build_link(&j) && simulate(&j)) {
        (call->json ? print_json : print_report)(&j, lvds_monitor_measurement(j.monitor));
        status = cli_status(j.report);
    }
    lvds_monitor_free(j.monitor);
    cli_expect_release(&j.expect);
    cli_frames_release(&j.out);
    lvds_source_free(j.source);
    for (size_t i = 0; j.images && j.images[i]; i++) {
        lvds_image_free(j.images[i]);
    }
    free(j.images);
    free(j.image_list);
    lvds_report_free(j.report);
    lvds_panel_free(j.panel);
    return status;
}

static const cli_option options[] = {
    CLI_OPTION_PANEL,
    CLI_OPTION_TIMING,
    {"image", "PNG", true, "a picture to send; several take turns"},
    {"pattern", "NAME", false,
     "test-card (default), bars, ramp, walking-bit, white, black, stripe, moving-box or noise"},
    {"mapping", "M", false, "send vesa-24, jeida-24 or jeida-18 (default: what the pins select)"},
    CLI_OPTION_PIN,
    {"frames", "N", false, "how many to send (default: one for each picture; 8 of moving-box)"},
    {"fault", "FAULT", true,
     "plant lane-inverted:LANE, lanes-swapped:A,B, lane-stuck:LANE,LEVEL, lane-skew:LANE,PS, "
     "channels-swapped, slots-mirrored, clock-jitter:PS, clock-dropped:LINE, "
     "bit-errors:ONE-IN,SEED, "
     "slot-offset:LANE,SLOTS or bit-misplaced:LANE,SLOT,FROM-LANE,FROM-SLOT; add channel=N or "
     "frame=N"},
    CLI_OPTION_EXPECT,
    {"vcd", "FILE", false, "write the lanes as a waveform"},
    {"vcd-lines", "N", false, "end the waveform after N active lines"},
    CLI_OPTION_RECEIVER,
    CLI_OPTIONS_FRAMES_OUT,
    CLI_OPTION_ALLOW,
    {0},
};

const cli_command cli_run = {
    .name = "run",
    .usage = "--panel P [TIMING] [OPTIONS]",
    .summary = "Send pictures over the simulated link, and judge what arrives",
    .options = options,
    .max_operands = 1,
    .examples = "  lvdsim run --panel V320B1-L05 --out out\n"
                "  lvdsim run --panel V460H1-L04 --mapping vesa-24 --pin SELLVDS=H --frames 3\n"
                "  lvdsim run --panel V230W1-L01 --pattern bars --vcd lanes.vcd --vcd-lines 2\n"
                "  lvdsim run --panel V320B1-L05 --fault lane-inverted:1 --out out\n",
    .run = run,
};
