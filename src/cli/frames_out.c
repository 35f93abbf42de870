#include "frames_out.h"

#include <inttypes.h>

static lvds_status take_frame(void *user, const lvds_frame *frame, lvds_error *error)
{
    cli_frames_out *out = user;
    cli_progress("frame", frame->index + 1, out->expected);
    return out->writer ? lvds_frame_writer_put(out->writer, frame, error) : LVDS_OK;
}

bool cli_frames_open(cli_frames_out *out, const cli_call *call, lvds_monitor_config *config)
{
    config->on_frame = take_frame;
    config->frame_user = out;
    out->folder = cli_value(call, "out", 0);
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

bool cli_frames_finish(cli_frames_out *out)
{
    lvds_error error;
    bool written = !out->writer || cli_ok(lvds_frame_writer_finish(out->writer, &error), &error);
    cli_progress_end();
    return written;
}

void cli_frames_print(const cli_frames_out *out, uint64_t frames)
{
    printf("%-9s %" PRIu64, "Frames", frames);
    if (out->folder && frames > 0) {
        printf(", in %s/frame-0000.png%s", out->folder, frames > 1 ? " onward" : "");
    }
    putchar('\n');
}

void cli_frames_release(cli_frames_out *out)
{
    lvds_frame_writer_free(out->writer);
}
