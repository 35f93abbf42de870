/* lvdsim run --receiver. */
#include "support/shell.h"
#include "support/small_panel.h"

static void write_panel(uint32_t channels)
{
    lvds_panel *panel = small_panel(channels, true);
    write_text("small.ini", lvds_panel_text(panel));
    lvds_panel_free(panel);
}

static const struct {
    const char *options;
    int status;
} runs[] = {
    {"", 0},
    {"--pin RPF=H --pin SELLVDS=H --mapping jeida-18", 0},
    {"--mapping jeida-24", 1},
    {"--timing '50kHz 32/120 12/16'", 1},
    {"--timing '50kHz 32/32 12/12'", 1},
};

START_TEST(every_receiver_gives_the_same_report_and_frames)
{
    static const char *const receivers[] = {"c", "rtl", "BOTH"};
    static const char *const listed[] = {"[\"c\"]", "[\"rtl\"]", "[\"c\",\"rtl\"]"};
    write_panel((uint32_t)_i % 2 + 1);
    json_t *first = NULL;
    for (int i = 0; i < COUNT(receivers); i++) {
        const outcome *r = shell("lvdsim run --panel small.ini --pattern noise --frames 3 --json "
                                 "--receiver %s --out %s %s",
                                 receivers[i], receivers[i], runs[_i / 2].options);
        ck_assert_str_eq(assert_status(r, runs[_i / 2].status)->err, "");
        json_t *wanted = json_loads(listed[i], 0, NULL);
        ck_assert(json_equal(json_at(r, "receivers"), wanted));
        json_decref(wanted);
        json_object_del(r->json, "receivers");
        first = first ? first : json_deep_copy(r->json);
        ck_assert_msg(json_equal(first, r->json), "%.3000s", r->out);
    }
    json_decref(first);
    assert_status(shell("diff -r c rtl && diff -r c BOTH"), 0);
}
END_TEST

START_TEST(the_report_names_the_receivers)
{
    write_panel(1);
    assert_contains(shell("lvdsim run --panel small.ini --receiver rtl")->out, "Receiver  rtl\n");
    assert_contains(shell("lvdsim run --panel small.ini --receiver both")->out, "c and rtl");
    const outcome *r = shell("lvdsim run --panel small.ini --receiver verilog");
    assert_contains(assert_status(r, 2)->err, "c, rtl and both");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_receiver_gives_the_same_report_and_frames, 0, 2 * COUNT(runs));
    tcase_add_test(tests, the_report_names_the_receivers);
}
