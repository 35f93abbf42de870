/* The fit against the datasheets, with the model integrated here in small steps. */
#include "support/optics.h"

#include <lvdsim/overdrive.h>
#include <math.h>

static lvds_error error;

/* Section 7.2 of each datasheet; 0 where it is silent. 255 x 0.2^(1/2.2) is 123, and so on. */
static const struct sheet {
    const char *model;
    uint32_t rate_hz;
    double average_ms, rise_ms, fall_ms;
    size_t count;
    uint8_t levels[6];
} sheets[] = {
    {"V230W1-L01", 60, 12, 15, 10, 5, {0, 63, 127, 191, 255}},
    {"V201B1-L01", 60, 8, 0, 0, 5, {0, 63, 127, 191, 255}},
    {"V320B1-L05", 50, 8.5, 18, 6, 5, {0, 63, 127, 191, 255}},
    {"V315H1-L01", 60, 6.5, 0, 0, 6, {0, 123, 168, 202, 230, 255}},
    {"V460H1-L04", 60, 6.5, 0, 0, 5, {0, 63, 127, 191, 255}},
};

/* As with a photodiode: samples the light, and times it from 10 % to 90 %. */
static double measure_ms(const time_constants *tau, int from, int to, int drive, double frame_ms)
{
    double start = pow(from, 2.2);
    double change = pow(to, 2.2) - start;
    double level = from;
    int between = 0;
    for (int sample = 0; (pow(level, 2.2) - start) / change < 0.9; sample++) {
        between += (pow(level, 2.2) - start) / change >= 0.1;
        level = integrate(tau, level, sample < 4000 ? drive : to, frame_ms / 4000);
    }
    return between * frame_ms / 4000;
}

static lvds_response *respond(const lvds_panel *panel, uint32_t rate_hz)
{
    lvds_response_config config = lvds_response_defaults(panel);
    config.rate_millihz = rate_hz * 1000;
    lvds_response *response = lvds_response_create(&config, &error);
    ck_assert_msg(response, "%s", error.message);
    return response;
}

/* Checks both matrices of a case, and returns the mean of the times measured here. */
static double check_case(const struct sheet *sheet, const time_constants *tau,
                         const lvds_response_case *c, double frame_ms)
{
    double sum = 0;
    for (size_t at = 0; at < sheet->count * sheet->count; at++) {
        uint8_t from = sheet->levels[at / sheet->count];
        uint8_t to = sheet->levels[at % sheet->count];
        int drive = c->table ? lvds_overdrive_lookup(c->table, from, to) : to;
        double ms = from == to ? 0 : measure_ms(tau, from, to, drive, frame_ms);
        double beyond = (integrate(tau, from, drive, frame_ms) - to) * (to > from ? 1 : -1);
        ck_assert_double_eq_tol(c->times_ms[at], ms, 0.02);
        ck_assert_double_eq_tol(c->errors[at], beyond, 0.01);
        sum += ms;
    }
    return sum / (double)(sheet->count * (sheet->count - 1));
}

START_TEST(meets_the_datasheet_within_one_percent)
{
    const struct sheet *sheet = &sheets[_i];
    lvds_panel *panel = open_panel(sheet->model, "");
    time_constants tau = fitted_constants(panel);
    lvds_response *response = respond(panel, 0);
    const lvds_response_info *info = lvds_response_get_info(response);
    ck_assert_uint_eq(info->rate_millihz / 1000, sheet->rate_hz);
    ck_assert_uint_eq(info->level_count, sheet->count);
    ck_assert_mem_eq(info->levels, sheet->levels, sheet->count);

    const lvds_response_case *used = lvds_response_get_case(response, 0);
    ck_assert_uint_eq(used->table_hz, sheet->rate_hz);
    double average_ms = check_case(sheet, &tau, used, 1000.0 / sheet->rate_hz);
    ck_assert_double_eq_tol(average_ms, sheet->average_ms, sheet->average_ms / 100);
    ck_assert_double_eq_tol(used->gray_to_gray_ms, average_ms, 0.02);
    double rise_ms = sheet->rise_ms > 0 ? sheet->rise_ms : 1.5 * used->fall_ms;
    double fall_ms = sheet->fall_ms > 0 ? sheet->fall_ms : used->fall_ms;
    ck_assert_double_eq_tol(measure_ms(&tau, 0, 255, 255, 20), rise_ms, 0.02);
    ck_assert_double_eq_tol(measure_ms(&tau, 255, 0, 0, 20), fall_ms, 0.02);
    ck_assert_double_eq_tol(used->rise_ms, rise_ms, 0.001);
    ck_assert_double_eq_tol(used->fall_ms, fall_ms, 0.001);
    lvds_response_free(response);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(a_derived_table_lands_on_target_where_it_has_room)
{
    uint32_t rate_hz = _i % 2 ? 50 : 60;
    lvds_panel *panel = open_panel(sheets[_i / 2].model, "");
    time_constants tau = fitted_constants(panel);
    lvds_overdrive_table *table = lvds_overdrive_table_derive(panel, rate_hz, &error);
    ck_assert_msg(table, "%s", error.message);
    for (int at = 0; at < 17 * 17; at++) {
        int from = at / 17 == 16 ? 255 : at / 17 * 16;
        int to = at % 17 == 16 ? 255 : at % 17 * 16;
        int drive = lvds_overdrive_table_entries(table)[at];
        double beyond =
            (integrate(&tau, from, drive, 1000.0 / rate_hz) - to) * (to > from ? 1 : -1);
        ck_assert_msg(beyond < 1 && (beyond > -1 || drive == (to > from ? 255 : 0)),
                      "%d to %d by %d ends %g beyond", from, to, drive, beyond);
    }
    lvds_overdrive_table_free(table);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(the_wrong_table_overshoots_or_lags)
{
    static const int with_pins[] = {0, 1, 4};
    const struct sheet *sheet = &sheets[with_pins[_i / 2]];
    uint32_t rate_hz = _i % 2 ? 50 : 60;
    lvds_panel *panel = open_panel(sheet->model, "");
    time_constants tau = fitted_constants(panel);
    lvds_response *response = respond(panel, rate_hz);
    double errors[3];
    for (size_t i = 0; i < 3; i++) {
        const lvds_response_case *c = lvds_response_get_case(response, i);
        ck_assert_uint_eq(c->table_hz, i == 2 ? 0 : 60 - 10 * i);
        check_case(sheet, &tau, c, 1000.0 / rate_hz);
        errors[i] = c->first_frame_error;
        const double *e = c->errors;
        ck_assert_double_eq_tol(errors[i], (e[7] + e[8] + e[11] + e[13] + e[16] + e[17]) / 6, 1e-9);
    }
    ck_assert_ptr_null(lvds_response_get_case(response, 3));
    ck_assert_double_eq_tol(errors[rate_hz == 50], 0, 0.5);
    ck_assert(rate_hz == 50 ? errors[0] > 1 : errors[1] < -1);
    ck_assert_double_lt(errors[2], errors[1] - 1);
    lvds_response_free(response);
    lvds_panel_free(panel);
}
END_TEST

#define SLOW_ENDS "rise_ms = - / 20 / -\nfall_ms = - / 20 / -\n"
#define SLOW_GRAYS "gray_to_gray_ms = - / 30 / -\nrise_ms = - / 15 / -\nfall_ms = - / 10 / -\n"

static const struct own {
    const char *model, *optics;
    int cases;                  /* 0: refused */
    double average_ms, rise_ms; /* 0: not known in advance */
    const char *words;          /* of the last note, or of the refusal */
} owns[] = {
    {"V460H1-L04", "gray_to_gray_ms = - / 9 / -\nrise_ms = - / 12 / -\n", 3, 9, 12, "1.5 times"},
    {"V460H1-L04", "gray_to_gray_ms = - / 0.5 / -\n", 3, 0.5, 0, "1.5 times"},
    {"V460H1-L04", "gray_to_gray_ms = - / 40 / -\n", 3, 40, 0, "1.5 times"},
    {"V460H1-L04", "gray_to_gray_ms = - / - / 12\n", 3, 12, 0, "worst case"},
    {"V460H1-L04", "rise_ms = - / 4 / -\nfall_ms = - / 12 / -\n", 3, 0, 4, "No gray-to-gray"},
    {"V315H1-L01", "rise_ms = - / 4 / -\nfall_ms = - / 12 / -\n", 1, 0, 4, "No gray-to-gray"},
    {"V315H1-L01", SLOW_GRAYS, 1, 30, 15, "has no overdrive"},
    {"V460H1-L04", SLOW_GRAYS, 0, 0, 0, "does not go with"},
    /* With these ends, 8 of the 20 steps alone make an average of 7.8 ms: 5 % and 13 % too slow. */
    {"V460H1-L04", "gray_to_gray_ms = - / 7.4 / -\n" SLOW_ENDS, 3, 0, 20, ""},
    {"V460H1-L04", "gray_to_gray_ms = - / 6.9 / -\n" SLOW_ENDS, 0, 0, 0, "does not go with"},
    {"V460H1-L04", "", 0, 0, 0, "no response time"},
    {"V460H1-L04", "rise_ms = - / 4 / -\n", 0, 0, 0, "no response time"},
    {"V315H1-L01", "gray_to_gray_ms = - / 2 / -\n" SLOW_ENDS, 0, 0, 0, "does not go with"},
};

START_TEST(users_panels_fit_with_a_note_or_are_refused)
{
    const struct own *own = &owns[_i];
    lvds_panel *panel = panel_with_optics(own->model, own->optics);
    lvds_response_config config = lvds_response_defaults(panel);
    lvds_response *response = lvds_response_create(&config, &error);
    int cases = 0;
    while (response && lvds_response_get_case(response, (size_t)cases)) {
        cases++;
    }
    ck_assert_int_eq(cases, own->cases);
    const char *words = error.message;
    for (size_t i = 0; response && lvds_response_note(response, i); i++) {
        words = lvds_response_note(response, i);
    }
    assert_contains(words, own->words);
    if (response) {
        const lvds_response_case *used = lvds_response_get_case(response, 0);
        ck_assert(own->rise_ms == 0 || fabs(used->rise_ms - own->rise_ms) < 0.001);
        ck_assert(own->average_ms == 0 || fabs(used->gray_to_gray_ms / own->average_ms - 1) < 0.01);
    }
    lvds_response_free(response);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(wrong_calls_are_refused)
{
    lvds_panel *panel = open_panel("V230W1-L01", "");
    ck_assert_ptr_null(lvds_overdrive_table_derive(panel, 0, &error));
    ck_assert_ptr_null(lvds_overdrive_table_derive(panel, 1001, &error));
    assert_contains(error.message, "1 to 1000 Hz");
    ck_assert_ptr_null(lvds_response_create(NULL, &error));
    assert_contains(error.message, "needs a panel");
    lvds_overdrive_table *table = lvds_overdrive_table_derive(panel, 1000, &error);
    lvds_response_config config = lvds_response_defaults(panel);
    config.table = table;
    config.overdrive = false;
    ck_assert_ptr_null(lvds_response_create(&config, &error));
    assert_contains(error.message, "overdrive is off");
    lvds_overdrive_table_free(table);
    lvds_panel_free(panel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, meets_the_datasheet_within_one_percent, 0, COUNT(sheets));
    tcase_add_loop_test(tests, a_derived_table_lands_on_target_where_it_has_room, 0,
                        2 * COUNT(sheets));
    tcase_add_loop_test(tests, the_wrong_table_overshoots_or_lags, 0, 6);
    tcase_add_loop_test(tests, users_panels_fit_with_a_note_or_are_refused, 0, COUNT(owns));
    tcase_add_test(tests, wrong_calls_are_refused);
}
