#include "expect.h"
#include "frames_out.h"

#include <inttypes.h>
#include <limits.h>
#include <lvdsim/capture.h>

typedef struct job {
    const cli_call *call;
    lvds_panel *panel; /* may be NULL */
    lvds_report *report;
    lvds_capture *capture;
    const lvds_capture_info *info;
    lvds_monitor *monitor;
    cli_frames_out out;
    cli_expect expect;
    char partial[PATH_MAX + 16]; /* the picture's path, or "" if none was written */
} job;

static const char *const format_names[] = {"vcd", "vcd.gz", "fst"};

static bool read_panel(job *j)
{
    if (cli_has(j->call, "panel") || cli_has(j->call, "pin")) {
        j->panel = cli_open_panel(j->call);
        return j->panel != NULL;
    }
    return true;
}

static bool open_capture(job *j)
{
    const cli_call *call = j->call;
    const char *rate = cli_value(call, "sample-rate", 0);
    lvds_capture_config config = lvds_capture_defaults(j->panel);
    config.clock[0] = cli_value(call, "clock", 0);
    config.lanes[0] = cli_value(call, "lanes", 0);
    config.clock[1] = cli_value(call, "clock2", 0);
    config.lanes[1] = cli_value(call, "lanes2", 0);
    lvds_error error;
    if (!cli_mapping(call, &config.mapping) ||
        (rate && !cli_ok(lvds_clock_parse(rate, &config.sample_rate_hz, &error), &error))) {
        return false;
    }
    j->capture = lvds_capture_open(cli_operand(call, 0), &config, &error);
    if (!j->capture) {
        cli_refuse("%s%s", error.message,
                   error.status == LVDS_ERR_ARGUMENT
                       ? "\nSignals are named with --clock SIG --lanes A,B,C[,D], and a second "
                         "channel's with --clock2 and --lanes2."
                       : "");
        return false;
    }
    j->info = lvds_capture_get_info(j->capture);
    return true;
}

static bool build_monitor(job *j)
{
    lvds_error error;
    lvds_monitor_config config = lvds_monitor_defaults(j->panel);
    /* An 18-bit host on a JEIDA panel loses two bits of each colour, and that is no fault. */
    if (j->panel && lvds_panel_straps(j->panel)->mapping == LVDS_MAPPING_JEIDA_24) {
        j->expect.stated = j->info->mapping;
    }
    if (!cli_ok(lvds_capture_configure(j->capture, &config, &error), &error) ||
        !cli_expect_open(&j->expect, j->call, NULL, &config) ||
        !cli_frames_open(&j->out, j->call, &config)) {
        return false;
    }
    j->monitor = lvds_monitor_create(&config, j->report, &error);
    return j->monitor || cli_ok(error.status, &error);
}

/* Writes the lines of a capture that holds no frame. */
static bool save_partial(job *j)
{
    if (!j->out.folder) {
        return true;
    }
    const lvds_image *lines = &lvds_monitor_measurement(j->monitor)->partial;
    snprintf(j->partial, sizeof j->partial, "%s/" CLI_PARTIAL, j->out.folder);
    if (lines->height > 0 && lines->width > 0) {
        lvds_error error;
        return cli_ok(lvds_image_save(lines, j->partial, &error), &error);
    }
    j->partial[0] = '\0';
    return true;
}

static bool decode(job *j)
{
    lvds_error error;
    return cli_ok(lvds_capture_run(j->capture, j->monitor, &error), &error) &&
           cli_frames_finish(&j->out) && save_partial(j) &&
           cli_expect_finish(&j->expect, j->report);
}

static const char *mapping_read(const job *j)
{
    lvds_mapping mapping = j->panel ? lvds_panel_straps(j->panel)->mapping : j->info->mapping;
    return lvds_mapping_name(mapping == LVDS_MAPPING_DEFAULT ? LVDS_MAPPING_VESA_24 : mapping);
}

static json_t *json_capture(const lvds_capture_info *info)
{
    json_t *channels = json_array();
    for (uint32_t channel = 0; channel < info->channels; channel++) {
        json_t *lanes = json_array();
        for (uint32_t lane = 0; lane < info->lane_count; lane++) {
            json_array_append_new(lanes, cli_json_text(info->lanes[channel][lane]));
        }
        json_array_append_new(
            channels,
            json_pack("{s:o, s:o}", "clock", cli_json_text(info->clock[channel]), "lanes", lanes));
    }
    return json_pack("{s:s, s:b, s:o, s:I}", "format", format_names[info->format], "found",
                     info->found, "channels", channels, "time_resolution_fs",
                     (json_int_t)info->time_resolution_fs);
}

static void print_json(const job *j, const lvds_measurement *seen)
{
    json_t *root = cli_json_root();
    json_object_update_new(
        root, json_pack("{s:o, s:s, s:o, s:[o], s:I, s:I, s:o}", "panel",
                        cli_json_text(j->panel ? lvds_panel_get_info(j->panel)->model : NULL),
                        "mapping", mapping_read(j), "capture", json_capture(j->info), "timings",
                        cli_json_timing(&seen->timing, false), "frames", (json_int_t)seen->frames,
                        "lines", (json_int_t)seen->lines, "partial",
                        cli_json_text(j->partial[0] ? j->partial : NULL)));
    cli_json_add_report(root, j->report);
    cli_expect_json(&j->expect, root);
    cli_json_print(root);
}

static void print_capture(const job *j)
{
    const lvds_capture_info *info = j->info;
    printf("%-9s %s (%s), read as %s", "Capture", cli_operand(j->call, 0),
           format_names[info->format], mapping_read(j));
    if (info->time_resolution_fs > 0) {
        printf(", edges known to %s ps", cli_figure((double)info->time_resolution_fs / 1e3).text);
    }
    for (uint32_t channel = 0; channel < info->channels; channel++) {
        const char *tag = channel ? "2" : "";
        const char *label = info->found ? "Found" : "Signals";
        printf("\n%-9s --clock%s %s --lanes%s", channel ? "" : label, tag, info->clock[channel],
               tag);
        for (uint32_t lane = 0; lane < info->lane_count; lane++) {
            printf("%c%s", lane ? ',' : ' ', info->lanes[channel][lane]);
        }
    }
    putchar('\n');
}

static void print_report(const job *j, const lvds_measurement *seen)
{
    if (j->panel) {
        cli_print_panel(j->panel);
    } else {
        printf("%-9s none, so no limits are judged: give --panel for that\n", "Panel");
    }
    print_capture(j);
    cli_print_timing("Measured", &seen->timing, j->info->channels);
    cli_frames_print(&j->out, seen->frames);
    if (seen->partial.height > 0) {
        printf("%-9s %" PRIu32 " of an incomplete frame%s%s\n", "Lines", seen->partial.height,
               j->partial[0] ? ", in " : "", j->partial);
    }
    cli_print_margins(j->report);
    cli_print_findings(j->report);
    cli_expect_print(&j->expect);
    cli_print_verdict(j->report);
}

static int run(const cli_call *call)
{
    if (!cli_operand(call, 0)) {
        return cli_refuse("decode needs a VCD, gzipped VCD or FST file, or - for standard input");
    }
    job j = {.call = call};
    j.report = read_panel(&j) ? cli_create_report(call) : NULL;
    int status = CLI_UNUSABLE;
    if (j.report && open_capture(&j) && build_monitor(&j) && decode(&j)) {
        (call->json ? print_json : print_report)(&j, lvds_monitor_measurement(j.monitor));
        status = cli_status(j.report);
    }
    lvds_monitor_free(j.monitor);
    cli_frames_release(&j.out);
    cli_expect_release(&j.expect);
    lvds_capture_free(j.capture);
    lvds_report_free(j.report);
    lvds_panel_free(j.panel);
    return status;
}

static const cli_option options[] = {
    CLI_OPTION_PANEL,
    CLI_OPTION_PIN,
    {"mapping", "M", false,
     "what the host sends: vesa-24, jeida-24 or jeida-18 (a panel reads what its pins select)"},
    {"clock", "SIG", false, "the clock lane, such as tb.clk_p (default: found)"},
    {"lanes", "A,B,C[,D]", false, "the data lanes from lane 0 on, or a vector; ~ inverts one"},
    {"clock2", "SIG", false, "the second channel's clock lane (default: the first channel's)"},
    {"lanes2", "A,B,C[,D]", false, "the second channel's data lanes"},
    {"sample-rate", "HZ", false, "the logic analyser's, such as 2GHz (default: from the file)"},
    CLI_OPTION_EXPECT,
    CLI_OPTIONS_FRAMES_OUT,
    CLI_OPTION_ALLOW,
    {0},
};

const cli_command cli_decode = {
    .name = "decode",
    .usage = "CAPTURE [--panel P] [OPTIONS]",
    .summary = "Decode and judge the lanes in a VCD, gzipped VCD or FST file",
    .options = options,
    .max_operands = 1,
    .examples = "  lvdsim decode dump.vcd --out out\n"
                "  lvdsim decode dump.fst --panel V320B1-L05 --expect sent.png\n"
                "  lvdsim decode dump.vcd.gz --clock tb.clk_p --lanes tb.data_p\n",
    .run = run,
};
