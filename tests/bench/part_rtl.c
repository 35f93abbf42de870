/* The Verilog receiver against its bare model, and the C levels against the Verilog pair. */
#include "bench.h"

#include <stdio.h>

#ifdef LVDSIM_WITH_RTL

#include "rtl_baselines.h"

#include <lvdsim/rtl.h>
#include <stdlib.h>

enum {
    FRAMES = 2,
    TURNS = 11
};

/* Every row carries the same stream: FRAMES different pictures, with their blanking. */
typedef struct trial {
    lvds_source_config sent;
    size_t clocks;
    lvds_lanes *slots;
    lvds_pixel *raster;
    uint64_t sum; /* of the pixels */
    void (*feed)(const struct trial *t, lvds_source *source, lvds_monitor *monitor);
} trial;

static lvds_source *open_source(const trial *t)
{
    lvds_error error;
    lvds_source *source = lvds_source_create(&t->sent, &error);
    bench_require(source != NULL, "making the source", &error);
    return source;
}

static void record_stream(trial *t, size_t most_clocks)
{
    t->slots = malloc(most_clocks * LVDS_SLOTS * sizeof *t->slots);
    t->raster = malloc(most_clocks * sizeof *t->raster);
    bench_require(t->slots && t->raster, "holding the stream", NULL);
    lvds_source *sources[2] = {open_source(t), open_source(t)};
    t->clocks = lvds_source_words(sources[0], t->raster, most_clocks);
    lvds_source_slots(sources[1], t->slots, t->clocks * LVDS_SLOTS);
    lvds_source_free(sources[0]);
    lvds_source_free(sources[1]);
    for (size_t i = 0; i < t->clocks; i++) {
        lvds_word word = t->raster[i];
        t->raster[i] =
            word & LVDS_WORD_DE ? lvds_pixel_from_word(word, LVDS_MAPPING_VESA_24) : BENCH_BLANKING;
        /* The pair's latency keeps back the last three clocks. */
        t->sum += word & LVDS_WORD_DE && i + 3 < t->clocks ? t->raster[i] : 0;
    }
}

static void empty_loop(void *user)
{
    const trial *t = user;
    bench_require(bench_empty_loop(t->slots, t->clocks * LVDS_SLOTS) == FRAMES, "the empty loop",
                  NULL);
}

static void verilog_pair(void *user)
{
    const trial *t = user;
    uint64_t sum = 0;
    bench_require(bench_verilog_pair(t->raster, t->clocks, &sum) == FRAMES && sum == t->sum,
                  "the Verilog pair", NULL);
}

static void feed_verilog(const trial *t, lvds_source *source, lvds_monitor *monitor)
{
    (void)t;
    lvds_error error;
    lvds_rtl_receiver *receiver = lvds_rtl_receiver_create(NULL, monitor, &error);
    bench_require(receiver && lvds_rtl_run(source, receiver, &error) == LVDS_OK, "the run", &error);
    lvds_rtl_receiver_free(receiver);
}

static inline lvds_word word_for(lvds_pixel pixel)
{
    return pixel == BENCH_BLANKING ? 0 : lvds_word_from_pixel(pixel, LVDS_MAPPING_VESA_24);
}

static void feed_words(const trial *t, lvds_source *source, lvds_monitor *monitor)
{
    (void)source;
    const lvds_pixel *end = t->raster + t->clocks;
    for (const lvds_pixel *pixel = t->raster; pixel < end; pixel++) {
        lvds_monitor_word(monitor, word_for(*pixel), 0);
    }
}

static void feed_slots(const trial *t, lvds_source *source, lvds_monitor *monitor)
{
    (void)source;
    lvds_serializer *chip = lvds_serializer_create(NULL, NULL);
    bench_require(chip != NULL, "making the serializer", NULL);
    for (size_t i = 0; i < t->clocks; i++) {
        lvds_word word = word_for(t->raster[i]);
        for (int slot = 0; slot < LVDS_SLOTS; slot++) {
            lvds_monitor_slot(monitor, lvds_serializer_tick(chip, word));
        }
    }
    lvds_serializer_free(chip);
}

static lvds_status check_last_line(void *user, const lvds_frame *frame, lvds_error *error)
{
    (void)error;
    const lvds_image *sent = &((const trial *)user)->sent.images[frame->index];
    size_t last = (size_t)sent->width * (sent->height - 1);
    bench_require(memcmp(frame->image.pixels + last, sent->pixels + last,
                         sent->width * sizeof(lvds_pixel)) == 0,
                  "a check of the frame's last line", NULL);
    return LVDS_OK;
}

static void into_monitor(void *user)
{
    const trial *t = user;
    lvds_monitor_config config = lvds_monitor_defaults(t->sent.panel);
    config.clock_hz = t->sent.timing.clock_hz;
    config.on_frame = check_last_line;
    config.frame_user = user;
    lvds_error error;
    lvds_report *report = lvds_report_create(&error);
    lvds_monitor *monitor = report ? lvds_monitor_create(&config, report, &error) : NULL;
    bench_require(monitor != NULL, "making the monitor", &error);
    lvds_source *source = open_source(t);
    t->feed(t, source, monitor);
    bench_require(lvds_monitor_finish(monitor, NULL) == LVDS_OK && lvds_report_passed(report) &&
                      lvds_monitor_measurement(monitor)->frames == FRAMES,
                  "the verdict", NULL);
    lvds_source_free(source);
    lvds_monitor_free(monitor);
    lvds_report_free(report);
}

void bench_rtl(const bench *b)
{
    trial t = {.sent = b->sent};
    t.sent.frames = FRAMES;
    record_stream(&t, (size_t)b->frame_pixels * (FRAMES + 1));
    const double clocks = (double)t.clocks;
    const double real_time = clocks / (double)t.sent.timing.clock_hz;

    trial verilog = t;
    trial words = t;
    trial slots = t;
    verilog.feed = feed_verilog;
    words.feed = feed_words;
    slots.feed = feed_slots;
    bench_entrant race[] = {{empty_loop, &t, 0},       {into_monitor, &verilog, 0},
                            {verilog_pair, &t, 0},     {into_monitor, &words, 0},
                            {into_monitor, &slots, 0}, {bench_memcpy, b->rasters, 0}};
    bench_race(race, sizeof race / sizeof race[0], TURNS);

    double empty = race[0].seconds;
    double seconds = race[1].seconds;
    bench_row("Verilated receiver, empty loop", clocks, empty, "baseline");
    bench_row("--receiver rtl", clocks, seconds,
              "%.0f %% of the empty loop's speed; %.0f x the memcpy's time", 100 * empty / seconds,
              seconds / clocks * b->frame_pixels / (race[5].seconds / BENCH_COPIES));
    double pair = race[2].seconds;
    seconds = race[3].seconds;
    bench_row("Verilog transmitter and receiver, Verilator", clocks, pair, "baseline");
    bench_row("one word a call", clocks, seconds, "%.1f x the pair's speed; %.1f x real time",
              pair / seconds, real_time / seconds);
    seconds = race[4].seconds;
    bench_row("one slot a call", clocks, seconds, "%.1f x the pair's speed", pair / seconds);
    free(t.slots);
    free(t.raster);
}

#else

void bench_rtl(const bench *b)
{
    (void)b;
    puts("The rtl part was left out: it needs a build with -DLVDSIM_RTL=ON.");
}

#endif
