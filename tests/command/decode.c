#include "support/dump.h"
#include "support/shell.h"

#ifdef SANITIZED /* whose shadow memory does not fit under a cap */
#define CAPPED ""
#else
#define CAPPED "ulimit -v 262144; "
#endif

static void dump_noise(uint32_t channels, const char *signals)
{
    uint64_t seed = 9;
    lvds_image *picture = random_image(32, 12, &seed);
    write_dump("a.vcd", picture, channels, signals, 0);
    ck_assert_int_eq(lvds_image_save(picture, "in.png", NULL), LVDS_OK);
    lvds_image_free(picture);
}

START_TEST(frames_and_timing_need_no_panel_and_no_names)
{
    static const char *const calls[] = {"lvdsim decode a.vcd", "lvdsim decode - < a.vcd",
                                        "cat a.vcd | lvdsim decode -",
                                        "gzip < a.vcd | lvdsim decode - --clock clk --lanes d"};
    dump_noise(1, "{tb;clk=c;d=3210;}");
    const outcome *r = assert_status(shell("%s --out o --expect in.png --json", calls[_i]), 0);
    ck_assert(number_at(r, "frames") == 2 && number_at(r, "timings.0.htotal") == 52);
    ck_assert_str_eq(text_at(r, "capture.channels.0.lanes.3"), "tb.d[3]");
    ck_assert_uint_eq(json_array_size(json_at(r, "diagnosis")), 0);
    assert_status(shell("cmp in.png o/frame-0001.png"), 0);
}
END_TEST

START_TEST(a_whole_frame_streams_from_a_pipe_in_little_memory)
{
    const outcome *r =
        shell("lvdsim run --panel V230W1-L01 --vcd /dev/fd/3 --out sent 3>&1 >/dev/null | "
              "lvdsim decode - --panel V230W1-L01 --out got --json");
    assert_status(r, 0);
    ck_assert(number_at(r, "timings.0.clock_hz") == 75e6 &&
              number_at(r, "timings.0.vtotal") == 746);
#ifndef SANITIZED
    ck_assert_int_lt(r->peak_kib, 65536);
#endif
    assert_status(shell("cmp sent/frame-0000.png got/frame-0000.png"), 0);
}
END_TEST

START_TEST(a_short_capture_gives_its_lines_until_a_later_one_replaces_them)
{
    dump_noise(1, "clk=c;d=3210");
    assert_status(shell("lvdsim run --panel V320B1-L05 --vcd s.vcd --vcd-lines 3 --out o"), 0);
    const outcome *r = assert_status(shell("lvdsim decode s.vcd --out o --json"), 1);
    ck_assert(json_finding(r, "no-frame", "error") && number_at(r, "timings.0.htotal") == 1560);
    lvds_image *lines = load_image(text_at(r, "partial"));
    ck_assert(lines->width == 1366 && lines->height == 3 && !file_exists("o/frame-0000.png"));
    lvds_image_free(lines);
    assert_contains(assert_status(shell("lvdsim decode a.vcd --out o"), 0)->out,
                    "Found     --clock clk --lanes d[0],d[1],d[2],d[3]");
    ck_assert(!file_exists("o/partial.png"));
}
END_TEST

START_TEST(a_panel_reads_its_own_mapping)
{
    dump_noise(1, "clk=c;d=3210");
    const outcome *r =
        shell("lvdsim decode a.vcd --panel V320B1-L05 --mapping jeida-24 --out o --json");
    ck_assert(json_finding(assert_status(r, 1), "mapping-mismatch", "error"));
    assert_status(shell("cmp in.png o/frame-0000.png"), 0);
    r = shell("lvdsim decode a.vcd --panel V320B1-L05 --mapping vesa-24 --json");
    ck_assert(!json_finding(r, "mapping-mismatch", "error"));
}
END_TEST

START_TEST(another_number_of_channels_is_refused)
{
    dump_noise(1, "clk=c;d=3210");
    assert_contains(assert_status(shell("lvdsim decode a.vcd --panel V460H1-L04"), 2)->err,
                    "takes two channels, but the capture has one");
    dump_noise(2, "clk=c;d=76543210");
    assert_contains(assert_status(shell("lvdsim decode a.vcd --panel V320B1-L05"), 2)->err,
                    "takes one channel, but the capture has two");
    assert_status(shell("lvdsim decode a.vcd --clock clk --lanes d[3:0] --lanes2 d[7:4] "
                        "--expect in.png"),
                  0);
}
END_TEST

START_TEST(a_fault_is_diagnosed_on_lanes_that_were_found)
{
    dump_noise(1, "clk=c;d=3~210");
    const outcome *r = assert_status(shell("lvdsim decode a.vcd --expect in.png --json"), 1);
    ck_assert_str_eq(text_at(r, "diagnosis.0.cause"), "lane-inverted");
}
END_TEST

START_TEST(three_lanes_match_the_picture_on_a_jeida_panel)
{
    assert_status(shell("lvdsim run --panel V320B1-L05 --pin SELLVDS=H --pattern noise --vcd s.vcd "
                        "--vcd-lines 3"),
                  0);
    const outcome *r = shell("lvdsim decode s.vcd --panel V320B1-L05 --pin SELLVDS=H --expect "
                             "noise --clock ch0_clk --lanes ch0_d0,ch0_d1,ch0_d2 --json");
    ck_assert(json_finding(r, "mapping-mismatch", "warning"));
    ck_assert_uint_eq(json_array_size(json_at(r, "diagnosis")), 0);
}
END_TEST

START_TEST(a_bench_without_a_time_scale_gives_frames_but_no_pass)
{
    dump_noise(1, "clk=c;d=3210");
    const outcome *r =
        shell("sed s/1ps/%s/ a.vcd | lvdsim decode - --panel V320B1-L05 --json", _i ? "1fs" : "1s");
    ck_assert(json_finding(assert_status(r, 1), "input", "error") && number_at(r, "frames") == 2);
}
END_TEST

START_TEST(a_clock_that_stops_before_the_dump_ends_is_an_error)
{
    dump_noise(1, "clk=c;d=3210");
    const outcome *r = shell("sed '$a #90000000' a.vcd | lvdsim decode - --json");
    ck_assert(json_finding(assert_status(r, 1), "clock-pattern", "error"));
}
END_TEST

START_TEST(input_past_a_limit_is_refused)
{
    static const char *const cases[][2] = {
        {"yes '$scope module a $end'", "nest past the limit of 256"},
        {"yes '$var wire 1 ! a $end'", "limit of 1000000 signals"},
        {"yes | tr -d '\\n'", "limit of 1048576 characters"},
        {"printf '$var wire 1 ! %03000d $end\\n' 1", "limit of 2000 characters"},
        {"{ echo '$comment'; cat /dev/zero; }", "limit of 100 MiB"},
        {"{ head -n 4 a.vcd; cat /dev/zero; } | gzip", "limit of 250 times"},
        {"sed '$a #9000000000000000 0! #9000000000000001 1!' a.vcd", "limit of 75 minutes"}};
    dump_noise(1, "clk=c;d=3210");
    const outcome *r = shell(CAPPED "%s | lvdsim decode -", cases[_i][0]);
    assert_contains(assert_status(r, 2)->err, cases[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, frames_and_timing_need_no_panel_and_no_names, 0, 4);
    tcase_add_test(tests, a_whole_frame_streams_from_a_pipe_in_little_memory);
    tcase_add_test(tests, a_short_capture_gives_its_lines_until_a_later_one_replaces_them);
    tcase_add_test(tests, a_panel_reads_its_own_mapping);
    tcase_add_test(tests, another_number_of_channels_is_refused);
    tcase_add_test(tests, a_fault_is_diagnosed_on_lanes_that_were_found);
    tcase_add_loop_test(tests, a_bench_without_a_time_scale_gives_frames_but_no_pass, 0, 2);
    tcase_add_test(tests, three_lanes_match_the_picture_on_a_jeida_panel);
    tcase_add_test(tests, a_clock_that_stops_before_the_dump_ends_is_an_error);
    tcase_add_loop_test(tests, input_past_a_limit_is_refused, 0, 7);
}
