/* The Verilog's table look-up and pin decode, in lockstep with C. */
#include "rig.h"

/* Wild entries, so that the result is held at both ends and every weight shows. */
static lvds_overdrive_table *random_table(uint32_t knots, uint64_t seed)
{
    uint8_t entries[33 * 33];
    for (uint32_t i = 0; i < knots * knots; i++) {
        uint32_t level = i % knots == knots - 1 ? 255 : i % knots * 256 / (knots - 1);
        uint32_t wild = random_between(&seed, 0, 3) ? random_bits(&seed) : i % 2 * 255;
        entries[i] = (uint8_t)(i / knots == i % knots ? level : wild);
    }
    lvds_error error;
    lvds_overdrive_table *table = lvds_overdrive_table_create(knots, entries, &error);
    ck_assert_msg(table, "%s", error.message);
    return table;
}

static void load_random_table(rig r, uint32_t rate_hz, uint32_t knots)
{
    lvds_error error;
    lvds_overdrive_table *table = random_table(knots, rate_hz + knots);
    assert_ok(lvds_rtl_receiver_set_table(r.receiver, rate_hz, table, &error));
    lvds_overdrive_table_free(table);
}

/* From the first picture to the second, each colour goes from every level to every level. */
START_TEST(all_65536_pairs_of_levels)
{
    lvds_image *pictures[2] = {lvds_image_create(256, 256, NULL),
                               lvds_image_create(256, 256, NULL)};
    for (uint32_t i = 0; i < 65536; i++) {
        pictures[0]->pixels[i] = i / 256 * 0x010101 ^ 0x00FF55;
        pictures[1]->pixels[i] = i % 256 * 0x010101 ^ 0x0F0033;
    }
    lvds_source_config sent = lvds_source_defaults(NULL);
    sent.timing = parse_timing("74.25MHz 256/260 256/258");
    sent.channels = (uint32_t)_i % 2 + 1;
    sent.images = (lvds_image[]){*pictures[0], *pictures[1]};
    sent.image_count = 2;
    sent.frames = 2;
    lvds_monitor_config link = lvds_monitor_defaults(NULL);
    link.channels = sent.channels;
    rig r = make_rig(link, in_lockstep());
    load_random_table(r, 0, _i < 2 ? 17 : 33);
    run_rig(r, &sent);
    assert_no_mismatch(r);
    ck_assert_uint_ge(lvds_rtl_receiver_counters(r.receiver)->look_ups_compared,
                      UINT64_C(2) * 3 * 65536);
    free_rig(r);
    lvds_image_free(pictures[0]);
    lvds_image_free(pictures[1]);
}
END_TEST

static lvds_source_config small_noise(const lvds_panel *panel)
{
    lvds_source_config sent = lvds_source_defaults(panel);
    sent.timing = parse_timing("74.25MHz 40/60 10/14");
    sent.pattern = LVDS_PATTERN_NOISE;
    sent.frames = 3;
    return sent;
}

/* From the datasheets' pin tables; 0 is a reserved code. */
static const struct {
    const char *model, *pins;
    uint32_t rate_hz;
} codes[] = {
    {"V230W1-L01", "ODSEL2=L ODSEL1=L", 60}, {"V230W1-L01", "ODSEL2=L ODSEL1=H", 50},
    {"V230W1-L01", "ODSEL2=H ODSEL1=L", 0},  {"V230W1-L01", "ODSEL2=H ODSEL1=H", 0},
    {"V201B1-L01", "ODSEL=L", 60},           {"V201B1-L01", "ODSEL=H", 50},
    {"V460H1-L04", "ODSEL=open", 60},        {"V460H1-L04", "ODSEL=H", 50},
};

START_TEST(the_pins_select_the_table)
{
    lvds_panel *panel = open_panel(codes[_i].model, codes[_i].pins);
    lvds_source_config sent = small_noise(panel);
    rig r = make_rig(lvds_monitor_defaults(panel), in_lockstep());
    run_rig(r, &sent);
    assert_no_mismatch(r);
    const lvds_rtl_counters *counters = lvds_rtl_receiver_counters(r.receiver);
    ck_assert_uint_eq(counters->overdrive_hz, codes[_i].rate_hz);
    ck_assert_int_eq(counters->look_ups_compared > 0, codes[_i].rate_hz > 0);
    free_rig(r);
    lvds_panel_free(panel);
}
END_TEST

static void feed_lines(rig r, lvds_source *source, int lines)
{
    lvds_lanes slots[30 * LVDS_SLOTS];
    for (int line = 0; line < lines; line++) {
        lvds_rtl_receiver_slots(r.receiver, slots, lvds_source_slots(source, slots, COUNT(slots)));
    }
}

START_TEST(pins_act_from_the_next_frame_on)
{
    lvds_error error;
    lvds_panel *panel = open_panel("V460H1-L04", "");
    lvds_source_config sent = small_noise(panel);
    lvds_source *source = make_source(&sent);
    rig r = make_rig(lvds_monitor_defaults(panel), in_lockstep());
    load_random_table(r, 50, 33);
    load_random_table(r, 60, 17);
    feed_lines(r, source, 8);
    assert_ok(lvds_panel_set_pins(panel, "ODSEL=H SELLVDS=H", &error));
    feed_lines(r, source, 6);
    ck_assert_uint_eq(lvds_rtl_receiver_counters(r.receiver)->overdrive_hz, 60);
    feed_lines(r, source, 8);
    ck_assert_uint_eq(lvds_rtl_receiver_counters(r.receiver)->overdrive_hz, 50);
    assert_no_mismatch(r);
    free_rig(r);
    lvds_source_free(source);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(a_table_that_cannot_be_used_is_refused)
{
    lvds_error error;
    lvds_panel *panel = open_panel("V460H1-L04", "");
    lvds_overdrive_table *table = random_table(17, 1);
    rig r = make_rig(lvds_monitor_defaults(panel), in_lockstep());
    ck_assert_int_eq(lvds_rtl_receiver_set_table(r.receiver, 75, table, &error), LVDS_ERR_ARGUMENT);
    assert_contains(error.message, "75 Hz");
    lvds_rtl_receiver_slots(r.receiver, &(lvds_lanes){0}, 1);
    ck_assert_int_eq(lvds_rtl_receiver_set_table(r.receiver, 50, table, &error), LVDS_ERR_ARGUMENT);
    assert_contains(error.message, "before feeding");
    free_rig(r);
    lvds_overdrive_table_free(table);
    lvds_panel_free(panel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, all_65536_pairs_of_levels, 0, 4);
    tcase_add_loop_test(tests, the_pins_select_the_table, 0, COUNT(codes));
    tcase_add_test(tests, pins_act_from_the_next_frame_on);
    tcase_add_test(tests, a_table_that_cannot_be_used_is_refused);
}
