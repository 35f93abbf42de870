#include "support/suite.h"
#include "support/wire_model.h"

enum {
    CLOCKS = 60,
    FLOATING = LVDS_LANE_FLOATING(0)
};

static lvds_word words[CLOCKS];

static void draw_words(void)
{
    uint64_t seed = 7;
    for (int i = 0; i < CLOCKS; i++) {
        words[i] = random_bits(&seed) >> 4;
    }
}

START_TEST(serializer_floats_until_lock_then_sends_with_its_latency)
{
    draw_words();
    lvds_chip_config config = lvds_serializer_defaults();
    ck_assert_uint_eq(config.latency_clocks, 1);
    config.lock_clocks = 9;
    config.latency_clocks = (uint32_t)_i;
    lvds_serializer *chip = lvds_serializer_create(&config, NULL);
    for (int clock = 0; clock < CLOCKS; clock++) {
        for (int slot = 0; slot < LVDS_SLOTS; slot++) {
            lvds_lanes lanes = lvds_serializer_tick(chip, slot == 0 ? words[clock] : ~0U);
            ck_assert_uint_eq(lanes, clock < 9 ? FLOATING : model_lanes(words[clock - _i], slot));
        }
    }
    lvds_serializer_free(chip);
}
END_TEST

START_TEST(serializer_floats_in_power_down_and_locks_anew)
{
    lvds_serializer *chip = lvds_serializer_create(NULL, NULL);
    for (int i = 0; i < CLOCKS * LVDS_SLOTS; i++) {
        if (i == 20 * LVDS_SLOTS + 3 || i == 30 * LVDS_SLOTS) {
            lvds_serializer_power(chip, i == 30 * LVDS_SLOTS);
        }
        bool floats = i < 8 * LVDS_SLOTS || (i >= 20 * LVDS_SLOTS + 3 && i < 38 * LVDS_SLOTS);
        ck_assert_uint_eq(lvds_serializer_tick(chip, 0x1234567),
                          floats ? FLOATING : model_lanes(0x1234567, i % LVDS_SLOTS));
    }
    lvds_serializer_free(chip);
}
END_TEST

/* Feeds slots `from` to `to` and returns the first clock whose word came out. From then on, every
 * word must follow, `delay` clocks after its last slot. */
static int first_word_out(lvds_deserializer *chip, int from, int to, int delay)
{
    int first = -1;
    for (int i = from; i < to; i++) {
        lvds_word out = 0;
        bool ends = lvds_deserializer_tick(chip, model_lanes(words[i / 7], i % 7), &out);
        if (first < 0 && ends && out != LVDS_UNLOCKED) {
            first = i / 7 - delay;
        }
        ck_assert(first < 0 || ends == (i % 7 == 6));
        ck_assert(first < 0 || !ends || out == words[i / 7 - delay]);
    }
    return first;
}

START_TEST(deserializer_finds_the_boundary_from_any_slot)
{
    draw_words();
    lvds_deserializer *chip = lvds_deserializer_create(NULL, NULL);
    ck_assert_int_eq(first_word_out(chip, _i, CLOCKS * 7, 1), _i == 0 ? 8 : 9);
    lvds_deserializer_free(chip);
}
END_TEST

START_TEST(deserializer_finds_it_again_after_lost_slots)
{
    draw_words();
    lvds_chip_config config = lvds_deserializer_defaults();
    config.lock_clocks = 3;
    config.latency_clocks = 1;
    lvds_deserializer *chip = lvds_deserializer_create(&config, NULL);
    ck_assert_int_eq(first_word_out(chip, 0, 20 * 7, 0), 3);
    int first = first_word_out(chip, 20 * 7 + _i, CLOCKS * 7, 0);
    /* Where up to two slots are lost, the old clock's last slots stand in for them. */
    ck_assert_int_ge(first, 23);
    ck_assert_int_le(first, 24);
    lvds_deserializer_free(chip);
}
END_TEST

START_TEST(deserializer_ignores_its_lanes_in_power_down)
{
    draw_words();
    lvds_deserializer *chip = lvds_deserializer_create(NULL, NULL);
    ck_assert_int_eq(first_word_out(chip, 0, 15 * 7, 1), 8);
    lvds_deserializer_power(chip, false);
    ck_assert_int_eq(first_word_out(chip, 15 * 7, 30 * 7, 1), -1);
    lvds_deserializer_power(chip, true);
    ck_assert_int_eq(first_word_out(chip, 30 * 7, CLOCKS * 7, 1), 38);
    lvds_deserializer_free(chip);
}
END_TEST

START_TEST(deserializer_never_locks_to_an_inverted_or_floating_clock)
{
    lvds_deserializer *chip = lvds_deserializer_create(NULL, NULL);
    for (int i = 0; i < CLOCKS * 7; i++) {
        lvds_word out = LVDS_UNLOCKED;
        lvds_lanes spoilt = _i ? FLOATING : LVDS_LANE_CLOCK(0);
        ck_assert(lvds_deserializer_tick(chip, model_lanes(0, i % 7) ^ spoilt, &out) ==
                  (i % 7 == 6));
        ck_assert_uint_eq(out, LVDS_UNLOCKED);
    }
    lvds_deserializer_free(chip);
}
END_TEST

START_TEST(bad_configs_are_refused)
{
    lvds_error error;
    lvds_chip_config config = lvds_deserializer_defaults();
    config.latency_clocks = 0;
    ck_assert_ptr_null(lvds_deserializer_create(&config, &error));
    assert_contains(error.message, "use 1 to 7");
    config.latency_clocks = 8;
    ck_assert_ptr_null(lvds_serializer_create(&config, NULL));
    config = (lvds_chip_config){0};
    ck_assert_ptr_null(lvds_serializer_create(&config, &error));
    assert_contains(error.message, "_defaults()");
}
END_TEST

START_TEST(a_shorter_config_keeps_the_defaults_of_later_fields)
{
    lvds_chip_config old = {offsetof(lvds_chip_config, latency_clocks), 0, 99};
    lvds_serializer *chip = lvds_serializer_create(&old, NULL);
    ck_assert_ptr_nonnull(chip);
    for (int i = 0; i < 14; i++) {
        ck_assert_uint_eq(lvds_serializer_tick(chip, 0xFFFFFFF),
                          model_lanes(i < 7 ? 0 : 0xFFFFFFF, i % 7));
    }
    lvds_serializer_free(chip);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, serializer_floats_until_lock_then_sends_with_its_latency, 0, 8);
    tcase_add_test(tests, serializer_floats_in_power_down_and_locks_anew);
    tcase_add_loop_test(tests, deserializer_finds_the_boundary_from_any_slot, 0, LVDS_SLOTS);
    tcase_add_loop_test(tests, deserializer_finds_it_again_after_lost_slots, 1, LVDS_SLOTS);
    tcase_add_test(tests, deserializer_ignores_its_lanes_in_power_down);
    tcase_add_loop_test(tests, deserializer_never_locks_to_an_inverted_or_floating_clock, 0, 2);
    tcase_add_test(tests, bad_configs_are_refused);
    tcase_add_test(tests, a_shorter_config_keeps_the_defaults_of_later_fields);
}
