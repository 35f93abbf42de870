/* The edge level, on waveforms that are drawn here from the independent wire model. */
#include "support/small_panel.h"
#include "support/stream.h"

#include <stdlib.h>

START_TEST(a_source_gives_the_same_results_as_edges_and_as_words)
{
    uint64_t seed = (uint64_t)_i;
    lvds_panel *panel = small_panel(1 + (uint32_t)_i % 2, true);
    lvds_image *picture = random_image(32, 12, &seed);
    const lvds_image *pictures[] = {picture};
    lvds_source_config sent = lvds_source_defaults(panel);
    sent.timing = lvds_panel_typical(panel);
    sent.timing.clock_hz = random_between(&seed, 30000, 170000000);
    sent.images = pictures;
    sent.image_count = 1;
    sent.frames = 3;
    lvds_error error;
    lvds_source *source = lvds_source_create(&sent, &error);
    watcher *words = watch(lvds_monitor_defaults(panel));
    assert_ok(lvds_run(source, words->monitor, &error));
    lvds_source_free(source);

    source = lvds_source_create(&sent, &error);
    watcher *edges = watch(lvds_monitor_defaults(panel));
    lvds_edge buffer[50];
    for (size_t got = 1; got > 0;) {
        got = lvds_source_edges(source, buffer, random_between(&seed, 1, COUNT(buffer)));
        lvds_monitor_edges(edges->monitor, buffer, got);
    }
    finish_watching(edges);
    const lvds_measurement *seen = lvds_monitor_measurement(edges->monitor);
    ck_assert_uint_eq(seen->timing.clock_hz, sent.timing.clock_hz);
    ck_assert_uint_eq(seen->clocks, lvds_monitor_measurement(words->monitor)->clocks);
    ck_assert_uint_eq(edges->frame_count, 3);
    for (size_t i = 0; i < 3; i++) {
        ck_assert(same_image(&edges->frames[i].image, picture));
        ck_assert_int_le(llabs(edges->frames[i].time_fs - words->frames[i].time_fs), 2);
    }
    for (size_t i = 0;; i++) {
        const lvds_finding *a = lvds_report_finding(edges->report, i);
        const lvds_finding *b = lvds_report_finding(words->report, i);
        ck_assert_pstr_eq(a ? a->message : NULL, b ? b->message : NULL);
        if (!a || !b) {
            break;
        }
        ck_assert_uint_eq(a->count, b->count);
    }
    free_watcher(edges);
    free_watcher(words);
    lvds_source_free(source);
    lvds_image_free(picture);
    lvds_panel_free(panel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_source_gives_the_same_results_as_edges_and_as_words, 0, 40);
}
