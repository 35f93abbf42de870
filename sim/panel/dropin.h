/* One lvdsim_panel instance, whatever the simulator. It uses the public API only. */
#ifndef LVDSIM_DROPIN_H
#define LVDSIM_DROPIN_H

#include <lvdsim/diagnosis.h>
#include <lvdsim/lvdsim.h>

enum {
    DROPIN_BATCH = 512
};

/* The module's parameters. Text is never NULL, and is read during dropin_open() only. */
typedef struct dropin_settings {
    const char *name, *panel, *pins, *out, *mapping, *expected, *allow;
    int channels, lanes, fail, frames, timeout_ms, lock_clocks, time_step_fs;
    int precision; /* a time step is ten to this power, in seconds */
    void (*print)(const char *line);
} dropin_settings;

typedef struct dropin {
    lvds_edge *write; /* into the batch */
    uint64_t step_fs;
    lvds_edge batch[DROPIN_BATCH];

    struct dropin *next;
    char name[256];
    void (*print)(const char *line);
    int64_t timeout_fs, progress_fs;
    uint64_t frames_wanted, frames, lines_in_frames;
    bool may_fail, awaited, stopped;
    size_t findings_printed, batches_at_0;
    lvds_error failure;
    lvds_panel *panel;
    lvds_report *report;
    lvds_frame_writer *writer;
    lvds_monitor *monitor;
    lvds_image *expected;
    lvds_diagnoser *diagnoser;
} dropin;

/* Prints the cause and returns NULL if the settings are unusable. */
dropin *dropin_open(const dropin_settings *settings);

/* Feeds the batch, which ends at `step`. Not 0, once, when the simulation should end. */
int dropin_flush(dropin *d, uint64_t step);

/* Returns as dropin_flush() does. This runs in every slot of the user's simulation. */
static inline int dropin_change(dropin *d, uint64_t step, lvds_lanes levels, lvds_lanes unknown)
{
    lvds_edge *edge = d->write++;
    *edge = (lvds_edge){(int64_t)(step * d->step_fs), levels, unknown};
    return edge == &d->batch[DROPIN_BATCH - 1] ? dropin_flush(d, step) : 0;
}

/* Prints the verdict and frees the instance. The simulation ended at `step`; 0 if not known. */
void dropin_close(dropin *d, uint64_t step);

/* Closes those that are still open. */
void dropin_close_all(uint64_t step);

/* For the process: 0, 1 if a panel failed the design, or 2 if one could not do its work. */
int dropin_exit_status(void);

#endif
