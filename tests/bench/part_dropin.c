/* The edge level, and what the drop-in module costs a Verilated transmitter. */
#include "bench.h"
#include "dropin_models.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct recording {
    const lvds_panel *panel;
    lvds_edge *edges;
    size_t count;
} recording;

static void feed_edges(void *user)
{
    const recording *r = user;
    lvds_error error;
    lvds_monitor_config config = lvds_monitor_defaults(r->panel);
    lvds_report *report = lvds_report_create(&error);
    lvds_monitor *monitor = report ? lvds_monitor_create(&config, report, &error) : NULL;
    bench_require(monitor != NULL, "setting up", &error);
    lvds_monitor_edges(monitor, r->edges, r->count);
    bench_require(lvds_monitor_finish(monitor, NULL) == LVDS_OK && lvds_report_passed(report),
                  "the verdict", NULL);
    lvds_monitor_free(monitor);
    lvds_report_free(report);
}

static void measure_edges(const bench *b)
{
    lvds_source_config sent = b->sent;
    sent.frames = 1;
    lvds_error error;
    lvds_source *source = lvds_source_create(&sent, &error);
    bench_require(source != NULL, "setting up", &error);
    const size_t room = (size_t)b->frame_pixels * (LVDS_SLOTS + 1);
    recording r = {b->panel, malloc(room * sizeof(lvds_edge)), 0};
    bench_require(r.edges != NULL, "allocating the edges", NULL);
    r.count = lvds_source_edges(source, r.edges, room);
    double seconds = bench_best(feed_edges, &r, 5);
    bench_row("edges, in runs", b->frame_pixels, seconds, "%.0f M edges a second; %.2f x real time",
              (double)r.count / seconds / 1e6,
              b->frame_pixels / seconds / (double)sent.timing.clock_hz);
    free(r.edges);
    lvds_source_free(source);
}

#ifdef BENCH_DROPIN_MODELS
enum {
    CLOCKS = 1560 * 812 /* a frame, and the start of the next */
};

static void run_transmitter(void *watched)
{
    bench_require(bench_run_transmitter(*(bool *)watched, CLOCKS), "the panel's verdict", NULL);
}

/* The panel's report stays out of the table. */
static void measure_module(void)
{
    fflush(stdout);
    int table = dup(STDOUT_FILENO);
    int nowhere = open("/dev/null", O_WRONLY);
    bench_require(table >= 0 && nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0, "muting", NULL);
    bool watched[] = {false, true};
    bench_entrant race[] = {{run_transmitter, &watched[0], 0}, {run_transmitter, &watched[1], 0}};
    bench_race(race, 2, 9);
    dup2(table, STDOUT_FILENO);
    close(table);
    close(nowhere);
    bench_row("Verilated transmitter alone", CLOCKS, race[0].seconds, "baseline");
    bench_row("the same with the drop-in panel", CLOCKS, race[1].seconds, "%.0f %% more time",
              (race[1].seconds / race[0].seconds - 1) * 100);
}
#endif

void bench_dropin(const bench *b)
{
    measure_edges(b);
#ifdef BENCH_DROPIN_MODELS
    measure_module();
#endif
}
