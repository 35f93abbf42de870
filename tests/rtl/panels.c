/* Each built-in panel at full size and typical timing, in both directions. */
#include "rig.h"

/* From the datasheets: Thd, Th, Tvd and Tv of one channel. */
static const struct {
    const char *model, *pins;
    uint32_t counts[4];
} panels[] = {
    {"V230W1-L01", "RPF=H ODSEL1=H", {1280, 1664, 720, 746}},
    {"V201B1-L01", "", {1366, 1798, 768, 795}},
    {"V320B1-L05", "SELLVDS=H", {1366, 1560, 768, 806}},
    {"V315H1-L01", "", {960, 1100, 1080, 1125}},
    {"V460H1-L04", "", {960, 1100, 1080, 1125}},
};

START_TEST(c_to_verilog)
{
    lvds_panel *panel = open_panel(panels[_i / 2].model, panels[_i / 2].pins);
    const uint32_t *counts = panels[_i / 2].counts;
    lvds_source_config sent = lvds_source_defaults(panel);
    sent.pattern = LVDS_PATTERN_NOISE;
    rig r = make_rig(lvds_monitor_defaults(panel), _i % 2 ? in_lockstep() : lvds_rtl_defaults());
    run_rig(r, &sent);
    assert_same_as_c(r, lvds_monitor_defaults(panel), &sent);
    ck_assert(lvds_report_passed(r.seen->report));

    const lvds_rtl_counters *counters = lvds_rtl_receiver_counters(r.receiver);
    ck_assert_uint_eq(counters->frames, 1);
    ck_assert_uint_eq(counters->h_active, counts[0]);
    ck_assert_uint_eq(counters->h_total, counts[1]);
    ck_assert_uint_eq(counters->v_active, counts[2]);
    ck_assert_uint_eq(counters->v_total, counts[3]);
    if (_i % 2) {
        const lvds_panel_info *info = lvds_panel_get_info(panel);
        ck_assert_uint_gt(counters->clocks_compared, (uint64_t)counts[1] * counts[3]);
        ck_assert_uint_ge(counters->look_ups_compared, UINT64_C(3) * info->width * info->height);
    }
    free_rig(r);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(verilog_to_c)
{
    lvds_panel *panel = open_panel(panels[_i].model, "");
    const lvds_panel_info *info = lvds_panel_get_info(panel);
    uint64_t seed = (uint64_t)_i;
    lvds_image *picture = random_image(info->width, info->height, &seed);
    lvds_source_config sent = lvds_source_defaults(panel);
    sent.images = picture;
    sent.image_count = 1;
    lvds_source *source = make_source(&sent);
    watcher *seen = watch(lvds_monitor_defaults(panel));
    ck_assert_int_eq(lvds_monitor_connect(seen->monitor, source, NULL), LVDS_OK);

    lvds_rtl_serializer *first = lvds_rtl_serializer_create(NULL, NULL);
    lvds_rtl_serializer *second = lvds_rtl_serializer_create(NULL, NULL);
    for (lvds_word words[2] = {0, 0}; lvds_source_words(source, words, 1);) {
        for (int slot = 0; slot < LVDS_SLOTS; slot++) {
            unsigned lanes = lvds_rtl_serializer_tick(first, words[0]);
            if (info->channels == 2) {
                lanes |= (unsigned)lvds_rtl_serializer_tick(second, words[1]) << 8;
            }
            lvds_monitor_slot(seen->monitor, (lvds_lanes)lanes);
        }
    }
    finish_watching(seen);
    ck_assert_str_eq(rules_with(seen->report, LVDS_ERROR), "");
    ck_assert_uint_eq(seen->frame_count, 1);
    ck_assert(same_image(&seen->frames[0].image, picture));
    ck_assert_uint_eq(lvds_monitor_measurement(seen->monitor)->timing.vtotal, panels[_i].counts[3]);

    lvds_rtl_serializer_free(first);
    lvds_rtl_serializer_free(second);
    free_watcher(seen);
    lvds_source_free(source);
    lvds_image_free(picture);
    lvds_panel_free(panel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, c_to_verilog, 0, 2 * COUNT(panels));
    tcase_add_loop_test(tests, verilog_to_c, 0, COUNT(panels));
}
