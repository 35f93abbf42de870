/* lvdsim response, and --view on run. */
#include "support/shell.h"

#include <stdlib.h>

#define RESPONSE "lvdsim response --panel V230W1-L01 "
#define BOX "lvdsim run --panel V230W1-L01 --pattern moving-box --frames 2 "

START_TEST(response_reports_the_fit_and_the_wrong_table)
{
    const outcome *result = assert_status(shell(RESPONSE "--rate 50Hz"), 0);
    assert_contains(result->out, "a fit");
    assert_contains(result->out, "* 60 Hz table");
    assert_contains(result->out, "overshoots");

    result = assert_status(shell(RESPONSE "--json"), 0);
    ck_assert_double_eq_tol(number_at(result, "gray_to_gray_ms"), 12, 0.1);
    ck_assert_double_eq_tol(number_at(result, "first_frame_error"), 0, 0.5);
    ck_assert_double_eq(number_at(result, "overdrive_hz"), 60);
    ck_assert_double_eq(number_at(result, "times_ms.0.4"), 15);
    ck_assert_double_eq(number_at(result, "times_ms.4.0"), 10);
    double bare = number_at(result, "other_tables.1.first_frame_error");

    result = assert_status(shell(RESPONSE "--pin ODSEL2=H --json"), 0);
    ck_assert(json_is_null(json_at(result, "overdrive_hz")));
    ck_assert_double_eq(number_at(result, "first_frame_error"), bare);
    assert_contains(text_at(result, "notes.0"), "reserved code");

    result = assert_status(shell("lvdsim response --panel V320B1-L05 --json"), 0);
    ck_assert(json_is_null(json_at(result, "overdrive_hz")));
    ck_assert_double_eq(number_at(result, "rate_hz"), 50);
    ck_assert_double_eq(number_at(result, "table_hz"), 50);
}
END_TEST

START_TEST(an_exported_table_acts_as_its_pins_did)
{
    const outcome *result = shell(RESPONSE "--pin ODSEL1=H --export 50.csv --json");
    double lag = number_at(assert_status(result, 0), "first_frame_error");
    result = assert_status(shell(RESPONSE "--table 50.csv --json"), 0);
    ck_assert_str_eq(text_at(result, "table"), "file");
    ck_assert_double_eq(number_at(result, "first_frame_error"), lag);
    assert_status(shell(BOX "--view drive --out pins --pin ODSEL1=H && " BOX
                            "--view drive --out file --table 50.csv && " BOX
                            "--view drive --out own && diff -r pins file && ! diff -r pins own"),
                  0);
}
END_TEST

START_TEST(the_plot_keeps_a_model_name_as_text)
{
    assert_status(shell("lvdsim panels V230W1-L01 --export | sed 's/^model.*/model = <a>\\&b/' "
                        ">p.ini && lvdsim response --panel p.ini --svg plot.svg"),
                  0);
    char *svg = read_file("plot.svg", NULL);
    assert_contains(svg, "&lt;a&gt;&amp;b at 60 Hz");
    assert_contains(svg, "no overdrive");
    assert_contains(svg, "</svg>");
    free(svg);
}
END_TEST

/* How much brighter than the background the box's wake is, in green. */
static int trail(const char *panel, const char *options)
{
    assert_status(
        shell("lvdsim run --panel %s --pattern moving-box --frames 2 --view light --out out %s",
              panel, options),
        0);
    lvds_image *image = load_image("out/frame-0001.png");
    const lvds_pixel *middle = image->pixels + (size_t)image->width * (image->height / 2);
    int difference = (int)(middle[0] >> 8 & 255) - (int)(image->pixels[0] >> 8 & 255);
    lvds_image_free(image);
    return difference;
}

/* On a background of 63, 4 levels are 15 % more light, which is plain to see. */
static const struct {
    const char *panel, *wrong_table;
    int wrong, more_without;
} trails[] = {{"V230W1-L01", "--pin ODSEL1=H", 8, 20},
              {"V201B1-L01", "--pin ODSEL=H", 4, 8},
              {"V460H1-L04", "--pin ODSEL=H", 4, 8}};

START_TEST(the_moving_box_leaves_three_different_trails)
{
    const char *panel = trails[_i].panel;
    int right = trail(panel, "");
    int wrong = trail(panel, trails[_i].wrong_table);
    ck_assert_int_le(abs(right), 1);
    ck_assert_int_ge(wrong, right + trails[_i].wrong);
    ck_assert_int_ge(trail(panel, "--no-overdrive"), wrong + trails[_i].more_without);
}
END_TEST

START_TEST(notes_reach_the_user_with_and_without_json)
{
    const char *line = "lvdsim run --panel V320B1-L05 --view drive";
    assert_contains(assert_status(shell("%s", line), 0)->out, "one fixed table");
    const outcome *result = assert_status(shell("%s --json", line), 0);
    ck_assert_double_eq(number_at(result, "frames"), 1);
    assert_contains(result->err, "one fixed table");
}
END_TEST

#if !defined(SANITIZED) /* a sanitizer's own memory would be counted */
START_TEST(the_largest_view_stays_flat_and_under_64_mb)
{
    const char *call = "lvdsim run --panel V460H1-L04 --pattern moving-box --view light --out out";
    long few = assert_status(shell("%s --frames 3", call), 0)->peak_kib;
    long many = assert_status(shell("%s --frames 30", call), 0)->peak_kib;
    ck_assert_int_lt(many, 64000000 / 1024);
    ck_assert_int_lt(many, few + 1024);
}
END_TEST
#endif

static const char *const refusals[][2] = {
    {RESPONSE "--rate 0", "1 to 1000 Hz"},
    {RESPONSE "--rate fast", "--rate fast"},
    {RESPONSE "--table missing.csv", "missing.csv"},
    {RESPONSE "--table t.csv --no-overdrive", "either"},
    {RESPONSE "--no-overdrive --export out", "leave out --no-overdrive"},
    {RESPONSE "--pin ODSEL2=H --export out", "reserved code"},
    {RESPONSE "--svg /dev/full", "/dev/full"},
    {BOX "--out out --view ligth", "light"},
    {BOX "--out out --no-overdrive", "needs --view"},
    {BOX "--out out --view drive --backlight 50", "needs --view light"},
    {BOX "--out out --view light --backlight 101", "1 to 100"},
    {"lvdsim run --panel V320B1-L05 --out out --view light --backlight 1", "duty of 1 %"},
};

START_TEST(unusable_calls_say_why_and_write_nothing)
{
    const outcome *result = assert_status(shell("%s", refusals[_i][0]), 2);
    assert_contains(result->err, refusals[_i][1]);
    ck_assert(!file_exists("out"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, response_reports_the_fit_and_the_wrong_table);
    tcase_add_test(tests, an_exported_table_acts_as_its_pins_did);
    tcase_add_test(tests, the_plot_keeps_a_model_name_as_text);
    tcase_add_loop_test(tests, the_moving_box_leaves_three_different_trails, 0, COUNT(trails));
    tcase_add_test(tests, notes_reach_the_user_with_and_without_json);
#if !defined(SANITIZED)
    tcase_add_test(tests, the_largest_view_stays_flat_and_under_64_mb);
#endif
    tcase_add_loop_test(tests, unusable_calls_say_why_and_write_nothing, 0, COUNT(refusals));
}
