/* The drop-in panel under Verilator. */
#include "dpi.h"

#include "dropin.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

static void print(const char *line)
{
    puts(line);
    fflush(stdout);
}

/* A harness that skips final(), or returns 0 whatever happened, must not pass a bad design. */
static void at_exit(void)
{
    dropin_close_all(0);
    if (dropin_exit_status() != 0) {
        fflush(NULL);
        _Exit(dropin_exit_status());
    }
}

static void watch_exit(void)
{
    atexit(at_exit);
}

void *lvdsim_dpi_open(const char *name, const char *panel, const char *pins, const char *out,
                      const char *mapping, const char *expected, const char *allow, int channels,
                      int lane_count, int fail, int frames, int timeout_ms, int lock_clocks,
                      int time_step_fs, int precision)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, watch_exit);
    dropin *d = dropin_open(&(dropin_settings){name, panel, pins, out, mapping, expected, allow,
                                               channels, lane_count, fail, frames, timeout_ms,
                                               lock_clocks, time_step_fs, precision, print});
    if (!d) {
        exit(dropin_exit_status());
    }
    return d;
}

/* Verilator may run logic with constant inputs before the instance is opened. */
int lvdsim_dpi_change(void *handle, unsigned long long now, unsigned short levels)
{
    return handle ? dropin_change(handle, now, levels, 0) : 0;
}

int lvdsim_dpi_close(void *handle, unsigned long long now)
{
    if (handle) {
        dropin_close(handle, now);
    }
    return dropin_exit_status();
}
