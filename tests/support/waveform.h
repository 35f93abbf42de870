/* Time-stamped edges of a small link, drawn through the independent wire model. */
#ifndef LVDS_TESTS_WAVEFORM_H
#define LVDS_TESTS_WAVEFORM_H

#include "support/stream.h"

#define PS INT64_C(1000)
#define PERIOD (13468 * PS)
#define SLOT (1924 * PS)

enum {
    WIDTH = 32,
    HEIGHT = 12,
    LINE = 40, /* clocks on one channel */
    FRAME = LINE * 16,
    FRAMES = 3,
    BITS = 13, /* of an lvds_lanes that carry a signal */
    CLOCK = 4
};

/* How a stream is drawn. All 0 is a clean one at 74.25 MHz. */
typedef struct drawing {
    uint32_t channels;
    lvds_mapping mapping;
    double period_fs, later_period_fs; /* the second from the last frame's first line on */
    int64_t wobble_fs;                 /* periods are longer and shorter by this, in turn */
    int64_t delay_fs[BITS];
    int64_t fall_delay_fs;
    int64_t step_fs; /* time stamps are rounded down to this */
} drawing;

typedef struct waveform {
    drawing how;
    lvds_image *picture;
    lvds_edge *edges;
    size_t count, clocks;
} waveform;

int64_t slot_start(const drawing *how, int64_t slot);

/* One edge for each change of each lane, so that many share a time stamp. */
waveform draw(drawing how);

/* The first edge of a clock's slot 0 or later. */
size_t edge_at(const waveform *w, int64_t clock);

void make_unknown(waveform *w, unsigned lanes, int64_t from_clock, int64_t to_clock);

#endif
