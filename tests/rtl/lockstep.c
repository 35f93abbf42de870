/* The whole Verilog receiver on small rasters, good and bad. */
#include "rig.h"
#include "support/small_panel.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_SLOTS = 40000
};

static lvds_source_config noise_for(const lvds_panel *panel, uint64_t frames)
{
    lvds_source_config sent = lvds_source_defaults(panel);
    sent.pattern = LVDS_PATTERN_NOISE;
    sent.frames = frames;
    return sent;
}

static lvds_monitor_config small_link(const lvds_panel *panel, uint32_t channels)
{
    lvds_monitor_config link = lvds_monitor_defaults(panel);
    link.channels = channels;
    link.max_width = 64;
    link.max_height = 32;
    return link;
}

/* Odd widths, no blanking and single lines included. */
START_TEST(any_raster_gives_the_results_of_c)
{
    uint64_t seed = (uint64_t)_i;
    for (int trial = 0; trial < 100; trial++) {
        lvds_source_config sent = noise_for(NULL, random_between(&seed, 1, 3));
        sent.channels = random_between(&seed, 1, 2);
        sent.mapping = (lvds_mapping)random_between(&seed, 1, 3);
        lvds_timing *t = &sent.timing;
        t->clock_hz = 74250000;
        t->hactive = random_between(&seed, 1, 70);
        t->htotal = t->hactive + random_between(&seed, 0, 12);
        t->vactive = random_between(&seed, 1, 12);
        t->vtotal = t->vactive + random_between(&seed, 0, 5);
        lvds_monitor_config link = small_link(NULL, sent.channels);
        link.mapping = (lvds_mapping)random_between(&seed, 0, 3);
        link.lock_clocks = random_between(&seed, 0, 40);
        rig r = make_rig(link, trial % 4 ? in_lockstep() : lvds_rtl_defaults());
        run_rig(r, &sent);
        assert_same_as_c(r, link, &sent);
        free_rig(r);
    }
}
END_TEST

static size_t read_slots(const lvds_source_config *sent, lvds_lanes *slots)
{
    lvds_source *source = make_source(sent);
    size_t count = lvds_source_slots(source, slots, MOST_SLOTS);
    ck_assert_uint_lt(count, MOST_SLOTS);
    lvds_source_free(source);
    return count;
}

static rig receive(const lvds_panel *panel, const lvds_lanes *slots, size_t count)
{
    lvds_error error;
    rig r = make_rig(small_link(panel, 0), in_lockstep());
    lvds_rtl_receiver_slots(r.receiver, slots, count);
    assert_ok(lvds_rtl_receiver_finish(r.receiver, &error));
    assert_no_mismatch(r);
    return r;
}

static void assert_shows_noise(const watcher *seen, size_t kept, uint64_t frame)
{
    lvds_image *noise = lvds_image_create(32, 12, NULL);
    lvds_pattern_draw(LVDS_PATTERN_NOISE, frame, noise);
    ck_assert(same_image(&seen->frames[kept].image, noise));
    lvds_image_free(noise);
}

/* Every slot of a clock, and every part of a frame. */
START_TEST(a_stream_may_start_at_any_slot)
{
    static lvds_lanes slots[MOST_SLOTS];
    lvds_panel *panel = small_panel((uint32_t)_i, true);
    lvds_source_config sent = noise_for(panel, 3);
    size_t count = read_slots(&sent, slots);
    for (size_t first = 0; first < count / 3; first += first < LVDS_SLOTS ? 1 : 53) {
        rig r = receive(panel, slots + first, count - first);
        ck_assert_str_eq(rules_with(r.seen->report, LVDS_ERROR), "");
        ck_assert_uint_ge(r.seen->frame_count, first < LVDS_SLOTS ? 3 : 2);
        assert_shows_noise(r.seen, r.seen->frame_count - 1, 2);
        free_rig(r);
    }
    lvds_panel_free(panel);
}
END_TEST

/* In the middle frame: a slip of 1 to 6 slots, a wrong clock bit or a transmitter's power-down. */
START_TEST(a_disturbance_costs_one_frame)
{
    static lvds_lanes slots[MOST_SLOTS];
    const uint32_t channels = (uint32_t)_i % 2 + 1;
    const size_t kind = (size_t)_i / 2;
    lvds_panel *panel = small_panel(channels, true);
    lvds_source_config sent = noise_for(panel, 3);
    size_t count = read_slots(&sent, slots);
    lvds_lanes *middle = slots + count / 2;
    if (kind == 0) {
        *middle ^= (lvds_lanes)LVDS_LANE_CLOCK(channels - 1);
    } else if (kind < LVDS_SLOTS) {
        count -= kind;
        memmove(middle, middle + kind, (size_t)(slots + count - middle) * sizeof *slots);
    } else {
        for (size_t i = 0; i < 100; i++) {
            middle[i] = LVDS_LANE_FLOATING(0) | LVDS_LANE_FLOATING(1);
        }
    }
    rig r = receive(panel, slots, count);
    ck_assert_str_eq(rules_with(r.seen->report, LVDS_ERROR), "clock-pattern");
    ck_assert_uint_eq(r.seen->frame_count, 2);
    ck_assert_uint_eq(lvds_rtl_receiver_counters(r.receiver)->frames, 2);
    assert_shows_noise(r.seen, 0, 0);
    assert_shows_noise(r.seen, 1, 2);
    free_rig(r);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(noise_on_every_lane_is_no_mismatch)
{
    static lvds_lanes slots[MOST_SLOTS];
    uint64_t seed = (uint64_t)_i;
    lvds_panel *panel = small_panel((uint32_t)_i % 2 + 1, true);
    lvds_source_config sent = noise_for(panel, 6);
    for (int trial = 0; trial < 40; trial++) {
        size_t count = read_slots(&sent, slots);
        for (uint32_t flips = 1U << random_between(&seed, 0, 12); flips > 0; flips--) {
            slots[random_bits(&seed) % count] ^= (lvds_lanes)(1U << random_between(&seed, 0, 13));
        }
        rig r = receive(panel, slots, count);
        ck_assert_uint_ge(lvds_rtl_receiver_counters(r.receiver)->clocks_compared,
                          count / LVDS_SLOTS);
        free_rig(r);
    }
    lvds_panel_free(panel);
}
END_TEST

/* At 100 MHz on each channel, slot n starts at n x 10 ns / 7. The source leads in with the
 * vertical and horizontal blanking and 16 clocks more: 4 x 36 + 20 + 16. */
START_TEST(a_planted_bit_is_found_with_its_time_lane_and_slot)
{
    const unsigned channel = (unsigned)_i / 28;
    const unsigned lane = (unsigned)_i % 28 / LVDS_SLOTS;
    const unsigned slot = (unsigned)_i % LVDS_SLOTS;
    const uint64_t clock = 180 + 16 * 36 + 5 * 36 + 3; /* frame 1, line 5 */
    lvds_source_config sent = noise_for(NULL, 2);
    sent.channels = 2;
    sent.timing = parse_timing("200MHz 32/72 12/16");
    lvds_rtl_config config = in_lockstep();
    config.planted_lanes = (lvds_lanes)LVDS_LANE_DATA(channel, lane);
    config.planted_slot = clock * LVDS_SLOTS + slot;
    rig r = make_rig(small_link(NULL, 2), config);
    run_rig(r, &sent);

    const lvds_finding *found = lvds_report_find(r.seen->report, LVDS_RULE_RECEIVER_MISMATCH);
    ck_assert(found && found->severity == LVDS_ERROR && found->count == 1);
    char where[64];
    snprintf(where, sizeof where, "channel %u, lane %u, slot %u ", channel, lane, slot);
    assert_contains(found->message, where);
    ck_assert_int_le(llabs(found->place.time_fs - (int64_t)config.planted_slot * 10000000 / 7), 1);
    ck_assert_int_eq(found->place.frame, 1);
    ck_assert_int_eq(found->place.line, 5);
    free_rig(r);
}
END_TEST

START_TEST(a_planted_clock_bit_is_found_as_a_lost_lock)
{
    lvds_panel *panel = small_panel(1, true);
    lvds_source_config sent = noise_for(panel, 1);
    lvds_rtl_config config = in_lockstep();
    config.planted_lanes = LVDS_LANE_CLOCK(0);
    config.planted_slot = 703;
    rig r = make_rig(small_link(panel, 0), config);
    run_rig(r, &sent);
    const lvds_finding *found = lvds_report_find(r.seen->report, LVDS_RULE_RECEIVER_MISMATCH);
    ck_assert_ptr_nonnull(found);
    assert_contains(found->message,
                    "clock lane, slot 6 (slot 706 of the stream): the lock is 1 in C and 0 in");
    free_rig(r);
    lvds_panel_free(panel);
}
END_TEST

/* Slot 6 of lane 0 is the lowest red bit under VESA; the lead-in is 4 x 52 + 20 + 16 clocks. */
START_TEST(the_frames_are_the_verilogs)
{
    lvds_panel *panel = small_panel(1, true);
    lvds_source_config sent = lvds_source_defaults(panel);
    sent.pattern = LVDS_PATTERN_BLACK;
    lvds_rtl_config config = lvds_rtl_defaults();
    config.planted_lanes = LVDS_LANE_DATA(0, 0);
    config.planted_slot = (244 + 52 + 9) * LVDS_SLOTS + 6;
    rig r = make_rig(small_link(panel, 0), config);
    run_rig(r, &sent);
    for (int i = 0; i < 32 * 12; i++) {
        ck_assert_uint_eq(r.seen->frames[0].image.pixels[i], i == 32 + 9 ? 0x010000 : 0);
    }
    free_rig(r);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(what_cannot_be_simulated_is_refused)
{
    lvds_error error;
    lvds_panel *panel = small_panel(1, true);
    lvds_fault fault = {.kind = _i ? LVDS_FAULT_CLOCK_JITTER : LVDS_FAULT_LANE_SKEW, .amount = 900};
    lvds_source_config sent = noise_for(panel, 1);
    sent.faults = &fault;
    sent.fault_count = 1;
    lvds_source *source = make_source(&sent);
    rig r = make_rig(small_link(panel, 0), lvds_rtl_defaults());
    ck_assert_int_eq(lvds_rtl_run(source, r.receiver, &error), LVDS_ERR_ARGUMENT);
    assert_contains(error.message, "use the C receiver");

    lvds_monitor_word(r.seen->monitor, 0, 0);
    ck_assert_ptr_null(lvds_rtl_receiver_create(NULL, r.seen->monitor, &error));
    assert_contains(error.message, "has not been fed");
    free_rig(r);
    lvds_source_free(source);
    lvds_panel_free(panel);
}
END_TEST

typedef struct job {
    lvds_source *source;
    watcher *seen;
    lvds_status status;
} job;

static void *work(void *user)
{
    job *j = user;
    lvds_rtl_config config = in_lockstep();
    lvds_rtl_receiver *receiver = lvds_rtl_receiver_create(&config, j->seen->monitor, NULL);
    j->status = receiver ? lvds_rtl_run(j->source, receiver, NULL) : LVDS_ERR_MEMORY;
    lvds_rtl_receiver_free(receiver);
    return NULL;
}

START_TEST(two_threads_are_independent)
{
    lvds_panel *panels[2] = {small_panel(1, true), small_panel(2, true)};
    lvds_source_config sent[2] = {noise_for(panels[0], 100), noise_for(panels[1], 100)};
    job jobs[2];
    pthread_t threads[2];
    for (int i = 0; i < 2; i++) {
        jobs[i] = (job){make_source(&sent[i]), watch(small_link(panels[i], 0)), LVDS_OK};
    }
    ck_assert_int_eq(pthread_create(&threads[0], NULL, work, &jobs[0]) |
                         pthread_create(&threads[1], NULL, work, &jobs[1]),
                     0);
    ck_assert_int_eq(pthread_join(threads[0], NULL) | pthread_join(threads[1], NULL), 0);
    for (int i = 0; i < 2; i++) {
        ck_assert_int_eq(jobs[i].status, LVDS_OK);
        assert_same_as_c((rig){jobs[i].seen, NULL}, small_link(panels[i], 0), &sent[i]);
        free_watcher(jobs[i].seen);
        lvds_source_free(jobs[i].source);
        lvds_panel_free(panels[i]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, any_raster_gives_the_results_of_c, 0, 8);
    tcase_add_loop_test(tests, a_stream_may_start_at_any_slot, 1, 3);
    tcase_add_loop_test(tests, a_disturbance_costs_one_frame, 0, 16);
    tcase_add_loop_test(tests, noise_on_every_lane_is_no_mismatch, 0, 4);
    tcase_add_loop_test(tests, a_planted_bit_is_found_with_its_time_lane_and_slot, 0, 56);
    tcase_add_test(tests, a_planted_clock_bit_is_found_as_a_lost_lock);
    tcase_add_test(tests, the_frames_are_the_verilogs);
    tcase_add_loop_test(tests, what_cannot_be_simulated_is_refused, 0, 2);
    tcase_add_test(tests, two_threads_are_independent);
}
