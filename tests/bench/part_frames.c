/* Whole frames through lvds_run(), on each instruction set. */
#include "bench.h"
#include "monitor/monitor.h"
#include "source/source.h"

#include <stdio.h>

typedef struct trial {
    lvds_source_config sent;
    const lvds_kernels *kernels;
} trial;

static lvds_status check_frame(void *user, const lvds_frame *frame, lvds_error *error)
{
    (void)error;
    const lvds_source_config *sent = user;
    size_t at = frame->index * 7919 % ((size_t)frame->image.width * frame->image.height);
    bench_require(frame->image.pixels[at] ==
                      sent->images[frame->index % sent->image_count].pixels[at],
                  "a spot check of the frame", NULL);
    return LVDS_OK;
}

static void run_frames(void *user)
{
    trial *t = user;
    lvds_monitor_config config = lvds_monitor_defaults(t->sent.panel);
    config.on_frame = check_frame;
    config.frame_user = &t->sent;
    lvds_error error;
    lvds_report *report = lvds_report_create(&error);
    lvds_source *source = report ? lvds_source_create(&t->sent, &error) : NULL;
    lvds_monitor *monitor = source ? lvds_monitor_create(&config, report, &error) : NULL;
    bench_require(monitor != NULL, "setting up", &error);
    source->kernels = t->kernels;
    monitor->deframer.kernels = t->kernels;
    bench_require(lvds_run(source, monitor, &error) == LVDS_OK, "the run", &error);
    bench_require(lvds_report_passed(report) &&
                      lvds_monitor_measurement(monitor)->frames == t->sent.frames,
                  "the verdict", NULL);
    lvds_monitor_free(monitor);
    lvds_source_free(source);
    lvds_report_free(report);
}

static void measure(const bench *b, const lvds_kernels *kernels, uint64_t frames, int runs)
{
    trial t = {b->sent, kernels};
    t.sent.frames = frames;
    double seconds = bench_best(run_frames, &t, runs) / (double)frames;
    char path[64];
    snprintf(path, sizeof path, "whole frames, %s, %d frames", kernels->name, (int)frames);
    bench_row(path, b->frame_pixels, seconds, "%.1f x the memcpy's time; %.1f x real time",
              seconds / b->memcpy_seconds,
              b->frame_pixels / seconds / (double)b->sent.timing.clock_hz);
}

void bench_frames(const bench *b)
{
    for (size_t i = 0; lvds_kernels_at(i); i++) {
        measure(b, lvds_kernels_at(i), 100, 5);
    }
    measure(b, lvds_kernels_at(0), 1000, 3);
}
