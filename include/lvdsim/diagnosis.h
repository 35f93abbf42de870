/* Compares what is on the wire with the picture that the host sent, and says why they differ.
 *
 * It works from the lanes' raw bits, so it needs no DE and no decoded frame. Make
 * lvds_diagnoser_wire() a monitor's on_wire. Memory does not grow with the stream, feeding
 * allocates nothing, and the result does not depend on how the stream is split.
 */
#ifndef LVDSIM_DIAGNOSIS_H
#define LVDSIM_DIAGNOSIS_H

#include "monitor.h"

LVDS_BEGIN_DECLS

typedef enum lvds_cause {
    LVDS_CAUSE_UNKNOWN = 0,
    LVDS_CAUSE_MAPPING,
    LVDS_CAUSE_LANE_INVERTED,
    LVDS_CAUSE_LANES_SWAPPED,
    LVDS_CAUSE_LANE_STUCK,
    LVDS_CAUSE_CHANNELS_SWAPPED,
    LVDS_CAUSE_BIT_ORDER,
    LVDS_CAUSE_SLOT_OFFSET,
    LVDS_CAUSE_BIT_MISPLACED
} lvds_cause;

/* A cause's id, such as "lane-inverted"; NULL past the last. Static storage. */
LVDS_API const char *lvds_cause_name(lvds_cause cause);

typedef struct lvds_diagnosis {
    lvds_cause cause;
    const char *message; /* what is wrong and what to change */
    lvds_lanes lanes;    /* those at fault, as they reach the panel; 0 if none can be named */
    /* Entries with the same number hold together. 0 is the likeliest explanation; any others fit
     * this picture just as well. */
    uint32_t explanation;
} lvds_diagnosis;

typedef struct lvds_diagnoser_config {
    size_t size;
    /* For defaults and connector pins; may be NULL. Borrowed until the diagnoser is freed. */
    const lvds_panel *panel;
    uint32_t channels;         /* 0: the panel's, or else 1 */
    lvds_mapping mapping;      /* how the panel reads the lanes */
    lvds_mapping sent_mapping; /* what the host is known to send; the default is "not known" */
    /* What the host sent, before any rotation by the panel: as in lvds_source_config. */
    lvds_pattern pattern;
    const lvds_image *images;
    size_t image_count;
    /* The active size, on which images are centred. 0: the first image's; for a pattern the
     * panel's, or else as measured. */
    uint32_t width, height;
} lvds_diagnoser_config;

static inline lvds_diagnoser_config lvds_diagnoser_defaults(const lvds_panel *panel)
{
    lvds_diagnoser_config config;
    memset(&config, 0, sizeof config);
    config.size = sizeof config;
    config.panel = panel;
    return config;
}

typedef struct lvds_diagnoser lvds_diagnoser;

/* The images are borrowed until the diagnoser is freed. Fails with LVDS_ERR_ARGUMENT,
 * LVDS_ERR_LIMIT or LVDS_ERR_MEMORY. */
LVDS_API lvds_diagnoser *lvds_diagnoser_create(const lvds_diagnoser_config *config,
                                               lvds_error *error);
LVDS_API void lvds_diagnoser_free(lvds_diagnoser *diagnoser);

/* An lvds_wire_callback, with the diagnoser as `user`. */
LVDS_API void lvds_diagnoser_wire(void *diagnoser, const lvds_wire *wire, size_t clocks);

/* Ends the stream; call it after lvds_monitor_finish(), with the monitor's report. Unless the
 * picture arrived as sent, it adds the error picture-mismatch. Later input and calls are ignored.
 */
LVDS_API void lvds_diagnoser_finish(lvds_diagnoser *diagnoser, lvds_report *report);

/* After the finish: the causes, likeliest first; NULL past the last. There are none if the picture
 * matches, and otherwise at least one. Borrowed until the diagnoser is freed. */
LVDS_API const lvds_diagnosis *lvds_diagnoser_result(const lvds_diagnoser *diagnoser, size_t index);

/* After the finish: the first wrong picture, turned as the panel shows it, with right pixels in dim
 * gray and wrong ones in red, and those that never came in dark blue. NULL if the picture matches,
 * or if the size of a pattern could not be measured. Borrowed as above. */
LVDS_API const lvds_image *lvds_diagnoser_difference(const lvds_diagnoser *diagnoser);

LVDS_END_DECLS
#endif
