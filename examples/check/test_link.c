/* A Check test of a driver's video mode: it is sent word by word, and the panel must accept it. */
#include <check.h>
#include <lvdsim/lvdsim.h>

static lvds_panel *panel;
static lvds_report *report;

static void set_up(void)
{
    panel = lvds_panel_open("V320B1-L05", NULL);
    report = lvds_report_create(NULL);
    ck_assert(panel && report);
}

static void tear_down(void)
{
    lvds_report_free(report);
    lvds_panel_free(panel);
}

/* Stands for your model of the display controller: blanking, a grey frame, and one more line. */
static void send_mode(uint32_t htotal, uint32_t vtotal)
{
    lvds_monitor_config config = lvds_monitor_defaults(panel);
    config.clock_hz = 74500000;
    lvds_monitor *monitor = lvds_monitor_create(&config, report, NULL);
    ck_assert_ptr_nonnull(monitor);
    const lvds_word grey = lvds_word_from_pixel(0x808080, LVDS_MAPPING_VESA_24);
    for (uint32_t y = 768; y <= 2 * vtotal; y++) {
        for (uint32_t x = 0; x < htotal; x++) {
            lvds_monitor_word(monitor, x < 1366 && y % vtotal < 768 ? grey : 0, 0);
        }
    }
    ck_assert_int_eq(lvds_monitor_finish(monitor, NULL), LVDS_OK);
    lvds_monitor_free(monitor);
}

START_TEST(the_mode_suits_the_panel)
{
    send_mode(1560, 806);
    ck_assert_msg(lvds_report_passed(report), "%s", lvds_report_finding(report, 0)->message);
}
END_TEST

START_TEST(a_short_line_is_caught)
{
    send_mode(1440, 860);
    ck_assert_ptr_nonnull(lvds_report_find(report, LVDS_RULE_H_TOTAL));
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("modes");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_set_timeout(tests, 60);
    tcase_add_test(tests, the_mode_suits_the_panel);
    tcase_add_test(tests, a_short_line_is_caught);
    Suite *suite = suite_create("link");
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_NORMAL);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed != 0;
}
