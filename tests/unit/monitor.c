/* A monitor's config and callbacks, and a source run into it. */
#include "support/small_panel.h"
#include "support/stream.h"
#include "support/wire_model.h"

#include <stdio.h>
#include <stdlib.h>

static watcher *run(const lvds_source_config *sent, lvds_monitor_config config)
{
    lvds_error error;
    lvds_source *source = lvds_source_create(sent, &error);
    ck_assert_msg(source, "%s", error.message);
    watcher *w = watch(config);
    assert_ok(lvds_run(source, w->monitor, &error));
    lvds_source_free(source);
    return w;
}

START_TEST(every_builtin_panel_shows_its_picture_at_full_size)
{
    uint64_t seed = (uint64_t)_i;
    lvds_panel *panel = open_panel(lvds_panel_builtin((size_t)_i), "");
    const lvds_panel_info *info = lvds_panel_get_info(panel);
    lvds_image *pictures[] = {random_image(info->width, info->height, &seed),
                              random_image(info->width, info->height, &seed)};
    lvds_source_config sent = lvds_source_defaults(panel);
    sent.images = (lvds_image[]){*pictures[0], *pictures[1]};
    sent.image_count = 2;
    sent.frames = 3;
    watcher *w = run(&sent, lvds_monitor_defaults(panel));
    ck_assert_str_eq(rules_with(w->report, LVDS_ERROR), "");
    ck_assert_uint_eq(w->frame_count, 3);
    for (size_t i = 0; i < 3; i++) {
        ck_assert(same_image(&w->frames[i].image, pictures[i % 2]));
    }
    const lvds_timing *measured = &lvds_monitor_measurement(w->monitor)->timing;
    ck_assert_int_eq(measured->htotal, info->h_total.typ * info->channels);
    ck_assert_int_eq(measured->vtotal, info->v_total.typ);
    free_watcher(w);
    lvds_image_free(pictures[0]);
    lvds_image_free(pictures[1]);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(a_source_sends_the_models_slots)
{
    uint64_t seed = 1;
    uint32_t channels = (uint32_t)_i;
    lvds_panel *panel = small_panel(channels, true);
    lvds_image *picture = random_image(32, 12, &seed);
    lvds_source_config sent = lvds_source_defaults(panel);
    sent.mapping = LVDS_MAPPING_JEIDA_24;
    sent.images = picture;
    sent.image_count = 1;
    lvds_source *by_word = lvds_source_create(&sent, NULL);
    lvds_source *by_slot = lvds_source_create(&sent, NULL);
    size_t pixels = 0;
    for (lvds_word words[2] = {0}; lvds_source_words(by_word, words, 1) == 1;) {
        lvds_lanes slots[LVDS_SLOTS];
        ck_assert_uint_eq(lvds_source_slots(by_slot, slots, LVDS_SLOTS), LVDS_SLOTS);
        for (uint32_t channel = 0; channel < channels; channel++) {
            ck_assert(words[channel] == 0 ||
                      words[channel] == model_word(picture->pixels[pixels++ % 384], sent.mapping));
            for (int slot = 0; slot < LVDS_SLOTS; slot++) {
                ck_assert_uint_eq(slots[slot] >> 8 * channel & 0xFF,
                                  model_lanes(words[channel], slot));
            }
        }
    }
    ck_assert_uint_gt(pixels, 384);
    lvds_source_free(by_word);
    lvds_source_free(by_slot);
    lvds_image_free(picture);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(a_picture_of_another_size_is_centred_and_cropped)
{
    uint64_t seed = 2;
    lvds_panel *panel = small_panel(1, true);
    lvds_image *picture = random_image(40, 6, &seed);
    lvds_source_config sent = lvds_source_defaults(panel);
    sent.images = picture;
    sent.image_count = 1;
    watcher *w = run(&sent, lvds_monitor_defaults(panel));
    ck_assert_str_eq(rules_with(w->report, LVDS_NOTE), "picture-size");
    for (size_t i = 0; i < 384; i++) {
        size_t y = i / 32;
        ck_assert_uint_eq(w->frames[0].image.pixels[i],
                          y >= 3 && y < 9 ? picture->pixels[(y - 3) * 40 + i % 32 + 4] : 0);
    }
    free_watcher(w);
    lvds_image_free(picture);
    lvds_panel_free(panel);
}
END_TEST

static const struct {
    const char *timing, *errors;
} unsendable[] = {{"0.04992MHz 32/52 12/12", "frame-rate v-total no-frame"},
                  {"0.04992MHz 32/32 12/16", "frame-rate h-total no-frame"},
                  {"0.04992MHz 32/52 12/16 interlaced", "interlaced"}};

START_TEST(what_the_wire_cannot_show_is_judged_as_stated)
{
    lvds_panel *panel = small_panel(1, true);
    lvds_source_config sent = lvds_source_defaults(panel);
    sent.timing = parse_timing(unsendable[_i].timing);
    sent.frames = 2;
    watcher *w = run(&sent, lvds_monitor_defaults(panel));
    ck_assert_str_eq(rules_with(w->report, LVDS_ERROR), unsendable[_i].errors);
    free_watcher(w);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(a_frame_larger_than_the_store_is_cropped_but_judged_whole)
{
    lvds_panel *panel = small_panel(2, true);
    lvds_source_config sent = lvds_source_defaults(panel);
    lvds_monitor_config config = lvds_monitor_defaults(panel);
    config.max_width = 9;
    config.max_height = 5;
    watcher *w = run(&sent, config);
    ck_assert_str_eq(rules_with(w->report, LVDS_ERROR), "");
    ck_assert_str_eq(rules_with(w->report, LVDS_WARNING), "picture-size");
    ck_assert(w->frames[0].image.height == 5 && w->frames[0].timing.vactive == 12);
    free_watcher(w);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(the_frame_gap_is_configurable)
{
    lvds_panel *panel = small_panel(1, true);
    lvds_source_config sent = lvds_source_defaults(panel);
    lvds_monitor_config config = lvds_monitor_defaults(panel);
    config.frame_gap_lines = (uint32_t)_i; /* DE is low for 4 lines and 20 clocks */
    watcher *w = run(&sent, config);
    ck_assert_uint_eq(w->frame_count, _i <= 4);
    free_watcher(w);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(words_without_a_clock_leave_it_unchecked_and_say_so)
{
    uint64_t seed = 3;
    lvds_panel *panel = small_panel(1, true);
    lvds_image *picture = random_image(32, 12, &seed);
    stream s = make_stream(picture, LVDS_MAPPING_VESA_24, 1, 20, 4, 2);
    watcher *w = watch(lvds_monitor_defaults(panel));
    lvds_monitor_words(w->monitor, s.words, s.clocks);
    finish_watching(w);
    ck_assert_str_eq(rules_with(w->report, LVDS_WARNING), "not-checked");
    ck_assert_int_eq(w->frames[0].time_fs, -1);
    lvds_monitor_words(w->monitor, s.words, s.clocks);
    feed_slots(w, s, 0);
    ck_assert_uint_eq(w->frame_count, 2);
    free_watcher(w);
    free(s.words);
    lvds_image_free(picture);
    lvds_panel_free(panel);
}
END_TEST

static lvds_status refuse_frame(void *user, const lvds_frame *frame, lvds_error *error)
{
    ++*(int *)user;
    snprintf(error->message, sizeof error->message, "frame %d is enough", (int)frame->index);
    return LVDS_ERR_IO;
}

START_TEST(a_callback_can_stop_the_run)
{
    int calls = 0;
    lvds_panel *panel = small_panel(1, true);
    lvds_source_config sent = lvds_source_defaults(panel);
    sent.frames = 1000000000;
    lvds_monitor_config config = lvds_monitor_defaults(panel);
    config.on_frame = refuse_frame;
    config.frame_user = &calls;
    lvds_report *report = new_report();
    lvds_source *source = lvds_source_create(&sent, NULL);
    lvds_monitor *monitor = lvds_monitor_create(&config, report, NULL);
    lvds_error error;
    ck_assert_int_eq(lvds_run(source, monitor, &error), LVDS_ERR_IO);
    ck_assert_str_eq(error.message, "frame 0 is enough");
    ck_assert_int_eq(lvds_monitor_status(monitor), LVDS_ERR_IO);
    ck_assert_int_eq(calls, 1);
    ck_assert_int_eq(lvds_run(source, monitor, &error), LVDS_ERR_ARGUMENT);
    lvds_monitor_free(monitor);
    lvds_source_free(source);
    lvds_report_free(report);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(bad_configs_are_refused)
{
    lvds_panel *panel = small_panel(2, true);
    lvds_report *report = new_report();
    lvds_monitor_config configs[5];
    lvds_source_config sources[5];
    for (int i = 0; i < 5; i++) {
        configs[i] = lvds_monitor_defaults(panel);
        sources[i] = lvds_source_defaults(panel);
    }
    configs[0].channels = sources[0].channels = 1;
    configs[1].mapping = sources[1].mapping = (lvds_mapping)9;
    configs[2].frame_gap_lines = 0;
    configs[3].max_width = 20000;
    configs[4].clock_hz = LVDS_MAX_CLOCK_HZ + 1;
    sources[2].frames = 0;
    sources[3].timing = parse_timing("1GHz 20000/21000 100/110");
    sources[4].image_count = 1;
    for (int i = 0; i < 5; i++) {
        lvds_error error = {0};
        ck_assert(!lvds_monitor_create(&configs[i], report, &error) && error.message[0]);
        error.message[0] = '\0';
        ck_assert(!lvds_source_create(&sources[i], &error) && error.message[0]);
    }
    lvds_report_free(report);
    lvds_panel_free(panel);
}
END_TEST

/* Sends JEIDA words of one colour into a panel that reads VESA. */
static watcher *send_jeida(lvds_monitor_config config)
{
    lvds_image *picture = lvds_image_create(32, 12, NULL);
    picture->pixels[0] = 0x800000;
    stream s = make_stream(picture, LVDS_MAPPING_JEIDA_24, 1, 8, 4, 2);
    watcher *w = watch(config);
    lvds_monitor_words(w->monitor, s.words, s.clocks);
    free(s.words);
    lvds_image_free(picture);
    return w;
}

START_TEST(an_unfinished_monitor_never_passes)
{
    watcher *w = send_jeida(lvds_monitor_defaults(NULL));
    ck_assert_uint_eq(lvds_report_count(w->report, LVDS_ERROR), 0);
    ck_assert(!lvds_report_passed(w->report));
    finish_watching(w);
    ck_assert(lvds_report_passed(w->report));
    free_watcher(w);
}
END_TEST

START_TEST(the_hosts_mapping_does_not_overrule_the_panels)
{
    lvds_panel *panel = small_panel(1, true);
    lvds_monitor_config config = lvds_monitor_defaults(panel);
    config.mapping = LVDS_MAPPING_JEIDA_24;
    watcher *w = send_jeida(config);
    finish_watching(w);
    ck_assert_int_eq(lvds_report_find(w->report, LVDS_RULE_MAPPING_MISMATCH)->severity, LVDS_ERROR);
    /* JEIDA's R7 lies where VESA has R5. */
    ck_assert_uint_eq(w->frames[0].image.pixels[0], 0x200000);
    free_watcher(w);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(one_frame_gives_tv_through_the_slowest_serializer)
{
    lvds_panel *panel = small_panel(1, true);
    lvds_source_config sent = lvds_source_defaults(panel);
    lvds_source *source = lvds_source_create(&sent, NULL);
    lvds_chip_config slowest = lvds_serializer_defaults();
    slowest.latency_clocks = LVDS_MAX_LATENCY_CLOCKS;
    lvds_serializer *chip = lvds_serializer_create(&slowest, NULL);
    watcher *w = watch(lvds_monitor_defaults(panel));
    for (lvds_word word = 0; lvds_source_words(source, &word, 1) == 1;) {
        for (int slot = 0; slot < LVDS_SLOTS; slot++) {
            lvds_monitor_slot(w->monitor, lvds_serializer_tick(chip, word));
        }
    }
    finish_watching(w);
    ck_assert_uint_eq(lvds_monitor_measurement(w->monitor)->timing.vtotal, 16);
    free_watcher(w);
    lvds_serializer_free(chip);
    lvds_source_free(source);
    lvds_panel_free(panel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_unfinished_monitor_never_passes);
    tcase_add_test(tests, the_hosts_mapping_does_not_overrule_the_panels);
    tcase_add_loop_test(tests, every_builtin_panel_shows_its_picture_at_full_size, 0, 5);
    tcase_add_loop_test(tests, a_source_sends_the_models_slots, 1, 3);
    tcase_add_test(tests, a_picture_of_another_size_is_centred_and_cropped);
    tcase_add_loop_test(tests, what_the_wire_cannot_show_is_judged_as_stated, 0, COUNT(unsendable));
    tcase_add_test(tests, a_frame_larger_than_the_store_is_cropped_but_judged_whole);
    tcase_add_loop_test(tests, the_frame_gap_is_configurable, 4, 6);
    tcase_add_test(tests, words_without_a_clock_leave_it_unchecked_and_say_so);
    tcase_add_test(tests, a_callback_can_stop_the_run);
    tcase_add_test(tests, bad_configs_are_refused);
    tcase_add_test(tests, one_frame_gives_tv_through_the_slowest_serializer);
}
