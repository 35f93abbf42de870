#include "frames_out.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <unistd.h>

static lvds_status take_frame(void *user, const lvds_frame *frame, lvds_error *error)
{
    cli_frames_out *out = user;
    cli_progress("frame", frame->index + 1, out->expected);
    return out->writer ? lvds_frame_writer_put(out->writer, frame, error) : LVDS_OK;
}

static bool read_view_options(const cli_call *call, lvds_view_config *config)
{
    const char *name = cli_value(call, "view", 0);
    lvds_error error;
    uint64_t percent = 100;
    if ((name && !cli_ok(lvds_view_parse(name, &config->kind, &error), &error)) ||
        !cli_whole_number(call, "backlight", 1, 100, &percent)) {
        return false;
    }
    config->backlight_duty_ppm = (uint32_t)percent * 10000;
    config->overdrive = !cli_has(call, "no-overdrive");
    bool decoded = config->kind == LVDS_VIEW_DECODED;
    if (decoded && (!config->overdrive || cli_has(call, "table"))) {
        cli_refuse("--%s needs --view drive or --view light: decoded frames come before overdrive",
                   config->overdrive ? "table" : "no-overdrive");
    } else if (config->kind != LVDS_VIEW_LIGHT && cli_has(call, "backlight")) {
        cli_refuse("--backlight needs --view light");
    } else if (!decoded && !config->panel) {
        cli_refuse("--view %s needs --panel", name);
    } else {
        return true;
    }
    return false;
}

/* Puts the view, if there is one, between the monitor and its frame callback. */
static bool open_view(cli_frames_out *out, const cli_call *call, lvds_monitor_config *monitor)
{
    lvds_view_config config = lvds_view_defaults(monitor->panel, LVDS_VIEW_DECODED);
    lvds_overdrive_table *table = NULL;
    if (!read_view_options(call, &config) || !cli_load_table(call, &table)) {
        return false;
    }
    out->kind = config.kind;
    if (config.kind == LVDS_VIEW_DECODED) {
        return true;
    }
    config.on_frame = monitor->on_frame;
    config.frame_user = monitor->frame_user;
    lvds_error error;
    out->view = lvds_view_create(&config, &error);
    bool ready =
        out->view && (!table || lvds_view_set_table(out->view, 0, table, &error) == LVDS_OK);
    if (!ready) {
        cli_failed(&error);
    }
    lvds_overdrive_table_free(table);
    monitor->on_frame = lvds_view_put;
    monitor->frame_user = out->view;
    return ready;
}

static void print_notes(const cli_frames_out *out, FILE *stream, const char *lead)
{
    for (size_t i = 0; out->view && lvds_view_note(out->view, i); i++) {
        fprintf(stream, "%-9s %s\n", lead, lvds_view_note(out->view, i));
    }
}

bool cli_frames_open(cli_frames_out *out, const cli_call *call, lvds_monitor_config *config)
{
    config->on_frame = take_frame;
    config->frame_user = out;
    out->json = call->json;
    out->folder = cli_value(call, "out", 0);
    if (!open_view(out, call, config)) {
        return false;
    }
    if (!out->folder) {
        return true;
    }
    lvds_error error;
    out->writer = lvds_frame_writer_create(out->folder, true, &error);
    if (!out->writer) {
        cli_failed(&error);
    }
    return out->writer != NULL;
}

static bool remove_earlier(const char *folder, const char *name)
{
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    if (unlink(path) != 0 && errno != ENOENT) {
        cli_refuse("%s: cannot remove this earlier picture: %s", path, strerror(errno));
        return false;
    }
    return true;
}

bool cli_frames_finish(cli_frames_out *out)
{
    lvds_error error;
    bool written = !out->writer || cli_ok(lvds_frame_writer_finish(out->writer, &error), &error);
    cli_progress_end();
    if (out->json) {
        print_notes(out, stderr, "lvdsim: note:");
    }
    return written && (!out->folder || (remove_earlier(out->folder, CLI_PARTIAL) &&
                                        remove_earlier(out->folder, CLI_DIFFERENCE)));
}

void cli_frames_print(const cli_frames_out *out, uint64_t frames)
{
    printf("%-9s %" PRIu64, "Frames", frames);
    if (out->folder && frames > 0) {
        printf(", in %s/frame-0000.png%s", out->folder, frames > 1 ? " onward" : "");
    }
    if (out->view) {
        printf(", %s view", lvds_view_name(out->kind));
    }
    putchar('\n');
    print_notes(out, stdout, "Note");
}

void cli_frames_release(cli_frames_out *out)
{
    lvds_view_free(out->view);
    lvds_frame_writer_free(out->writer);
}
