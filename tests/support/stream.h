/* Word streams built by hand, and a monitor that keeps what it sees. */
#ifndef LVDS_TESTS_STREAM_H
#define LVDS_TESTS_STREAM_H

#include "support/suite.h"

enum {
    KEPT_FRAMES = 8
};

typedef struct stream {
    lvds_word *words;
    size_t clocks;
    uint32_t channels;
} stream;

/* `frames` times (vertical blanking, then the picture's lines with their blanking after them), and
 * vertical blanking once more. Blanking is in clocks and lines. The caller frees `words`. */
stream make_stream(const lvds_image *picture, lvds_mapping mapping, uint32_t channels,
                   uint32_t hblank, uint32_t vblank, uint32_t frames);

/* Every channel's lanes during a slot, counted from the stream's start, by the wire model. */
lvds_lanes stream_lanes(stream s, size_t slot);

typedef struct watcher {
    lvds_monitor *monitor;
    lvds_report *report;
    size_t frame_count;
    lvds_frame frames[KEPT_FRAMES]; /* the first few, with copies of their pixels */
    uint64_t digest;                /* of all frames and their times */
} watcher;

watcher *watch(lvds_monitor_config config);
void finish_watching(watcher *w);
void free_watcher(watcher *w);

/* Feeds the stream from slot number `first_slot` on, through the independent wire model. */
void feed_slots(watcher *w, stream s, size_t first_slot);

/* Frames, measurement and every field of every finding. */
void assert_same_results(watcher *a, watcher *b);

#endif
