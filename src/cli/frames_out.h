/* Where run and decode send their frames: the progress line, --view and --out. */
#ifndef LVDS_CLI_FRAMES_OUT_H
#define LVDS_CLI_FRAMES_OUT_H

#include "table_input.h"

#include <lvdsim/view.h>

// clang-format off
#define CLI_OPTIONS_FRAMES_OUT \
    {"out", "DIR", false, "write frame-0000.png onward, replacing earlier frames there"}, \
    {"view", "V", false, "what they show: decoded (default), drive (after overdrive and FRC) or light"}, \
    CLI_OPTIONS_TABLE, \
    {"backlight", "PERCENT", false, "the dimming duty in the light view (default 100)"}
// clang-format on

/* What else --out may get. cli_frames_finish() removes those of an earlier run. */
#define CLI_PARTIAL "partial.png"
#define CLI_DIFFERENCE "difference.png"

typedef struct cli_frames_out {
    const char *folder; /* NULL without --out */
    lvds_frame_writer *writer;
    lvds_view_kind kind;
    lvds_view *view; /* NULL for the decoded view */
    bool json;
    uint64_t expected; /* for the progress line; 0 if not known */
} cli_frames_out;

/* Fills in a zeroed `out` from the options, and makes it the monitor's frame callback. */
bool cli_frames_open(cli_frames_out *out, const cli_call *call, lvds_monitor_config *config);

/* Waits for the last frame to be written. With --json, the view's notes go to standard error. */
bool cli_frames_finish(cli_frames_out *out);
void cli_frames_print(const cli_frames_out *out, uint64_t frames);
void cli_frames_release(cli_frames_out *out);

#endif
