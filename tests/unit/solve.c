/* The solver and the nearest timing, against brute force over the typed-in datasheets. */
#include "support/datasheets.h"
#include "support/suite.h"

#include <lvdsim/solve.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    KEYS = 7,
    WANTED = 12
};

typedef struct puzzle {
    const datasheet *sheets[2]; /* may be the same */
    lvds_solve_config config;
    lvds_pll pll;
    uint64_t clocks[64]; /* all that the host has */
    size_t clock_count;
} puzzle;

typedef struct ranked {
    long keys[KEYS]; /* as docs/solve.md orders them; less is better */
    lvds_timing timing;
} ranked;

static long room(double value, double min, double max)
{
    return lround(fmax(0, fmin(value / min - 1, 1 - value / max)) * 10000);
}

static int by_keys(const void *left, const void *right)
{
    const ranked *a = left;
    const ranked *b = right;
    int i = 0;
    while (i < KEYS - 1 && a->keys[i] == b->keys[i]) {
        i++;
    }
    return (a->keys[i] > b->keys[i]) - (a->keys[i] < b->keys[i]);
}

static ranked rank(const puzzle *z, lvds_timing t)
{
    double slow = 1 - z->config.clock_tolerance_ppb / 1e9;
    double fast = 2 - slow;
    double asked = z->config.rate_millihz / 1e3;
    double rate = (double)t.clock_hz / t.htotal / t.vtotal;
    long m[4] = {10000, 10000, 10000, 10000};
    for (int i = 0; i < 2; i++) {
        const datasheet *d = z->sheets[i];
        const int64_t *band = d->rates_hz[d->rates_hz[1][0] && rate > 55];
        double n = (double)d->channels;
        long own[] = {room((double)t.clock_hz / n, (double)d->clock_hz[0] / slow,
                           (double)d->clock_hz[1] / fast),
                      room(t.htotal / n, (double)d->th[0], (double)d->th[1]),
                      room(t.vtotal, (double)d->tv[0], (double)d->tv[1]),
                      room(rate, (double)band[0] / slow, (double)band[1] / fast),
                      room(asked, (double)band[0] / slow, (double)band[1] / fast)};
        for (int j = 0; j < 5; j++) {
            long *least = &m[j < 4 ? j : 3];
            *least = own[j] < *least ? own[j] : *least;
        }
    }
    for (int i = 0; i < 3; i++) { /* sorts the first three */
        if (m[i % 2] > m[i % 2 + 1]) {
            long larger = m[i % 2];
            m[i % 2] = m[i % 2 + 1];
            m[i % 2 + 1] = larger;
        }
    }
    return (ranked){{-(m[0] < m[3] ? m[0] : m[3]), lround(fabs(rate / asked - 1) * 10000), -m[0],
                     -m[1], -m[2], t.htotal, t.vtotal},
                    t};
}

static bool is_answer(const puzzle *z, const lvds_timing *t)
{
    int64_t ideal = (int64_t)z->config.rate_millihz * t->htotal * t->vtotal;
    return llabs((int64_t)t->clock_hz * 1000 - ideal) * 200 < ideal &&
           t->htotal % z->config.h_align == 0 &&
           model_accepts(z->sheets[0], t, z->config.clock_tolerance_ppb) &&
           model_accepts(z->sheets[1], t, z->config.clock_tolerance_ppb);
}

/* With any clock on offer, the nearest legal one is the ideal one or lies on a limit. */
static size_t free_clocks(const puzzle *z, int64_t pixels, uint64_t *clocks)
{
    size_t count = 0;
    int64_t ppb = z->config.clock_tolerance_ppb;
    clocks[count++] = (uint64_t)(z->config.rate_millihz * pixels + 499) / 1000;
    for (int i = 0; i < 4; i++) {
        const datasheet *d = z->sheets[i / 2];
        int end = i % 2;
        int64_t edges[] = {d->clock_hz[end] * d->channels, d->rates_hz[0][end] * pixels,
                           d->rates_hz[1][end] * pixels};
        for (int j = 0; j < 3; j++) {
            int64_t under = 1000000000 + (end ? ppb : -ppb);
            clocks[count++] = (uint64_t)((edges[j] * 1000000000 + (end ? 0 : under - 1)) / under);
        }
    }
    return count;
}

static size_t brute_force(const puzzle *z, ranked best[WANTED + 1])
{
    const datasheet *d = z->sheets[0];
    size_t found = 0;
    for (int64_t h = d->th[0] * d->channels; h <= d->th[1] * d->channels; h++) {
        for (int64_t v = d->tv[0]; h % z->config.h_align == 0 && v <= d->tv[1]; v++) {
            uint64_t edges[16];
            const uint64_t *clocks = z->clock_count ? z->clocks : edges;
            size_t count = z->clock_count ? z->clock_count : free_clocks(z, h * v, edges);
            lvds_timing chosen = {0};
            int64_t least = INT64_MAX;
            for (size_t i = 0; i < count; i++) {
                lvds_timing t = {clocks[i],           (uint32_t)d->width, (uint32_t)h,
                                 (uint32_t)d->height, (uint32_t)v,        false};
                int64_t miss = llabs((int64_t)clocks[i] * 1000 - z->config.rate_millihz * h * v);
                if ((miss < least || (miss == least && t.clock_hz < chosen.clock_hz)) &&
                    is_answer(z, &t)) {
                    least = miss;
                    chosen = t;
                }
            }
            if (chosen.clock_hz) {
                best[found] = rank(z, chosen);
                if (found < WANTED || by_keys(&best[found], &best[found - 1]) < 0) {
                    qsort(best, found + 1, sizeof *best, by_keys);
                }
                found += found < WANTED;
            }
        }
    }
    return found;
}

/* The reference divides by every n x p here, so each clock is whole. */
static void add_pll(puzzle *z, uint64_t *seed)
{
    uint32_t m = random_between(seed, 10, 30);
    z->pll = (lvds_pll){12000000 * (uint64_t)z->sheets[0]->channels, 1, 2, m, m + 9, 2, 4, 0, 0};
    z->pll.vco_max_hz = random_between(seed, 0, 1) * z->pll.reference_hz * (m + 4);
    z->config.pll = &z->pll;
    for (uint64_t i = 0; i < 60; i++) {
        uint64_t vco = z->pll.reference_hz * (m + i / 6) / (1 + i % 2);
        if (!z->pll.vco_max_hz || vco <= z->pll.vco_max_hz) {
            z->clocks[z->clock_count++] = vco / (2 + i / 2 % 3);
        }
    }
}

static void make_puzzle(puzzle *z, int number, uint64_t *seed)
{
    static const int second_source[DATASHEETS] = {3, 1, 4, 0, 2};
    static const uint32_t rates[] = {60000, 50000, 59940, 60000, 63200, 47000, 55000, 56900};
    static const uint32_t aligns[] = {1, 3, 4, 8, 8, 64};
    static const uint32_t tolerances[] = {0, 0, 50000, 7300000};
    uint32_t first = random_between(seed, 0, DATASHEETS - 1);
    *z = (puzzle){{&datasheets[first], &datasheets[number % 4 ? (int)first : second_source[first]]},
                  .config = lvds_solve_defaults()};
    z->config.rate_millihz = rates[random_between(seed, 0, COUNT(rates) - 1)];
    z->config.h_align = aligns[random_between(seed, 0, COUNT(aligns) - 1)];
    z->config.clock_tolerance_ppb = tolerances[random_between(seed, 0, COUNT(tolerances) - 1)];
    z->config.max_solutions = WANTED;
    if (number % 3 == 1) {
        z->config.clocks_hz = z->clocks;
        z->config.clock_count = z->clock_count = random_between(seed, 1, 3);
        for (size_t i = 0; i < z->clock_count; i++) {
            z->clocks[i] =
                (uint64_t)(z->sheets[0]->channels * random_between(seed, 55000000, 89000000));
        }
    } else if (number % 3 == 2) {
        add_pll(z, seed);
    }
}

START_TEST(the_solver_agrees_with_brute_force)
{
    uint64_t seed = 3;
    int answered = 0;
    for (int number = 0; number < 240; number++) {
        puzzle z;
        make_puzzle(&z, number, &seed);
        ranked best[WANTED + 1];
        size_t count = brute_force(&z, best);
        lvds_panel *a = open_panel(z.sheets[0]->model, "");
        lvds_panel *b = open_panel(z.sheets[1]->model, "");
        lvds_report *report = new_report();
        lvds_solutions *solutions =
            lvds_solve((const lvds_panel *[]){a, b}, 2, &z.config, report, NULL);
        ck_assert_ptr_nonnull(solutions);
        for (size_t i = 0; i < count; i++) {
            const lvds_solution *s = lvds_solutions_get(solutions, i);
            const lvds_timing *t = &best[i].timing;
            ck_assert_msg(s && s->timing.clock_hz == t->clock_hz && s->timing.htotal == t->htotal &&
                              s->timing.vtotal == t->vtotal && is_answer(&z, &s->timing),
                          "puzzle %d: answer %zu is not %u x %u", number, i, t->htotal, t->vtotal);
            ck_assert_int_eq(lround(s->margin * 10000), -best[i].keys[0]);
            ck_assert(!z.config.pll ||
                      z.pll.reference_hz * s->pll_m == t->clock_hz * s->pll_n * s->pll_p);
        }
        ck_assert_ptr_null(lvds_solutions_get(solutions, count));
        ck_assert(lvds_report_passed(report) == (count > 0));
        answered += count > 0;
        lvds_solutions_free(solutions);
        lvds_report_free(report);
        lvds_panel_free(a);
        lvds_panel_free(b);
    }
    ck_assert_msg(answered > 100 && answered < 220, "%d puzzles had an answer", answered);
}
END_TEST

START_TEST(the_nearest_timing_is_legal_and_keeps_what_it_can)
{
    const datasheet *d = &datasheets[_i];
    lvds_panel *panel = open_panel(d->model, "");
    uint64_t seed = 5;
    int legal = 0;
    for (int i = 0; i < 4000; i++) {
        lvds_check_config config = lvds_check_defaults();
        config.clock_tolerance_ppb = i % 2 ? random_between(&seed, 0, 40000000) : 0;
        uint32_t reach = i % 5 ? 30 : 60000;
        lvds_timing t = {
            (uint64_t)d->channels * random_between(&seed, i % 7 ? 50000000 : 1, 90000000),
            (uint32_t)d->width,
            random_between(&seed, (uint32_t)d->width, (uint32_t)(d->th[1] * d->channels) + reach),
            (uint32_t)d->height,
            random_between(&seed, (uint32_t)d->height, (uint32_t)d->tv[1] + reach),
            i % 50 == 0};
        lvds_timing near;
        lvds_error error;
        assert_ok(lvds_nearest_timing(panel, &t, &config, &near, &error));
        ck_assert_msg(model_accepts(d, &near, config.clock_tolerance_ppb), "timing %d", i);
        if (model_accepts(d, &t, config.clock_tolerance_ppb)) {
            ck_assert(near.clock_hz == t.clock_hz && near.htotal == t.htotal &&
                      near.vtotal == t.vtotal);
            legal++;
        }
        double rate = lvds_timing_rate_hz(&t);
        if (!t.interlaced && rate > 59.5 && rate < 60.5) {
            ck_assert_double_eq_tol(lvds_timing_rate_hz(&near), rate, rate * 0.005);
        }
    }
    ck_assert_int_gt(legal, 10);
    lvds_panel_free(panel);
}
END_TEST

/* Made-up panels whose limits leave few legal timings, or none. */
START_TEST(the_nearest_timing_exists_if_any_does)
{
    uint64_t seed = 9;
    int possible = 0;
    for (int i = 0; i < 1500; i++) {
        datasheet d = {.width = 32, .height = 12, .channels = 1 + i % 2};
        int64_t *ranges[] = {d.th, d.tv, d.rates_hz[0], d.clock_hz};
        const uint32_t shapes[][3] = {{33, 36, 3}, {13, 15, 2}, {57, 60, 2}, {25000, 36000, 40}};
        for (int j = 0; j < COUNT(ranges); j++) {
            ranges[j][0] = random_between(&seed, shapes[j][0], shapes[j][1]);
            ranges[j][1] = ranges[j][0] + random_between(&seed, 0, shapes[j][2]);
        }
        char text[512];
        int size =
            snprintf(text, sizeof text,
                     "[panel]\nformat=1\nmodel=X\nwidth=32\nheight=12\nchannels=%d\n"
                     "mapping=vesa-24\n[timing]\nclock_mhz=0.0%d/0.0%d/0.0%d\n"
                     "frame_rate_hz=%d/-/%d\nh_total=%d/%d/%d\nv_total=%d/%d/%d\n",
                     (int)d.channels, (int)d.clock_hz[0], (int)d.clock_hz[0], (int)d.clock_hz[1],
                     (int)d.rates_hz[0][0], (int)d.rates_hz[0][1], (int)d.th[0], (int)d.th[0],
                     (int)d.th[1], (int)d.tv[0], (int)d.tv[0], (int)d.tv[1]);
        lvds_error error;
        lvds_panel *panel = lvds_panel_parse(text, (size_t)size, "made up", &error);
        ck_assert_msg(panel, "%s", error.message);
        lvds_check_config config = lvds_check_defaults();
        config.clock_tolerance_ppb = i % 3 ? 0 : random_between(&seed, 0, 500000);
        bool any = false;
        for (int64_t hz = d.clock_hz[0] * d.channels; hz <= d.clock_hz[1] * d.channels; hz++) {
            for (int64_t pair = 0; pair < 12; pair++) {
                lvds_timing t = {(uint64_t)hz,
                                 32,
                                 (uint32_t)((d.th[0] + pair % 4) * d.channels),
                                 12,
                                 (uint32_t)(d.tv[0] + pair / 4),
                                 false};
                any |= model_accepts(&d, &t, config.clock_tolerance_ppb);
            }
        }
        lvds_timing t = {random_between(&seed, 20000, 90000), 32,
                         random_between(&seed, 32, 80),       12,
                         random_between(&seed, 12, 20),       false};
        assert_ok(lvds_nearest_timing(panel, &t, &config, &t, &error));
        ck_assert_msg(any ? model_accepts(&d, &t, config.clock_tolerance_ppb) : t.clock_hz == 0,
                      "%s", text);
        possible += any;
        lvds_panel_free(panel);
    }
    ck_assert_msg(possible > 150 && possible < 1350, "%d panels had a timing", possible);
}
END_TEST

static const char wide_panel[] =
    "[panel]\nformat=1\nmodel=Wide\nwidth=640\nheight=480\nchannels=1\n"
    "mapping=vesa-24\n[timing]\nclock_mhz=1/25/5000\n"
    "frame_rate_hz=1/60/1000\nh_total=641/800/65535\nv_total=481/525/65535\n";

/* Four billion pairs of totals: trying each would take the search past its limit of steps. */
START_TEST(wide_ranges_are_searched_within_the_limit)
{
    static const char *const plls[] = {NULL, "ref=27MHz,m=7", "ref=24MHz,n=1-64,m=2-1024,p=1-128",
                                       "ref=25MHz,n=1-4096,m=1-1000000,p=1-4096"};
    lvds_error error;
    lvds_panel *panel = lvds_panel_parse(wide_panel, sizeof wide_panel - 1, "wide", &error);
    ck_assert_msg(panel, "%s", error.message);
    lvds_solve_config config = lvds_solve_defaults();
    lvds_pll pll;
    if (plls[_i]) {
        assert_ok(lvds_pll_parse(plls[_i], &pll, &error));
        config.pll = &pll;
    }
    lvds_report *report = new_report();
    lvds_solutions *solutions =
        lvds_solve((const lvds_panel *[]){panel}, 1, &config, report, &error);
    ck_assert_msg(solutions, "%s", error.message);
    ck_assert_str_eq(rules_with(report, LVDS_NOTE), _i >= 2 ? "not-checked" : "");
    const lvds_solution *last = lvds_solutions_get(solutions, 9);
    ck_assert_ptr_nonnull(last);
    assert_ok(lvds_check_timing(panel, &last->timing, report, &error));
    ck_assert(lvds_report_passed(report));
    ck_assert_double_eq_tol(lvds_timing_rate_hz(&last->timing), 60, 0.3);
    lvds_solutions_free(solutions);
    lvds_report_free(report);
    lvds_panel_free(panel);
}
END_TEST

/* 246.000001 MHz / 3 rounds to V320B1's limit of 82 MHz, and is above it. */
START_TEST(a_pll_clock_is_judged_before_rounding)
{
    lvds_panel *panel = open_panel("V320B1-L05", "");
    lvds_pll pll = {246000000 + (uint64_t)_i, 1, 1, 1, 1, 3, 3, 0, 0};
    lvds_solve_config config = lvds_solve_defaults();
    config.pll = &pll;
    lvds_solutions *solutions = lvds_solve((const lvds_panel *[]){panel}, 1, &config, NULL, NULL);
    ck_assert((lvds_solutions_get(solutions, 0) != NULL) == (_i == 0));
    lvds_solutions_free(solutions);
    lvds_panel_free(panel);
}
END_TEST

START_TEST(panels_that_differ_in_one_side_collide)
{
    lvds_panel *panels[2] = {open_panel("V320B1-L05", ""), NULL};
    char *text = strdup(lvds_panel_text(panels[0]));
    strstr(text, _i ? "height = 768" : "width = 1366")[11] = '0';
    panels[1] = lvds_panel_parse(text, strlen(text), "other", NULL);
    lvds_report *report = new_report();
    lvds_solutions *solutions =
        lvds_solve((const lvds_panel *[]){panels[0], panels[1]}, 2, NULL, report, NULL);
    ck_assert_ptr_null(lvds_solutions_get(solutions, 0));
    ck_assert_str_eq(rules_with(report, LVDS_ERROR), _i ? "v-active" : "h-active");
    lvds_solutions_free(solutions);
    lvds_report_free(report);
    lvds_panel_free(panels[0]);
    lvds_panel_free(panels[1]);
    free(text);
}
END_TEST

START_TEST(a_malformed_pll_is_refused)
{
    lvds_pll pll;
    lvds_error error;
    ck_assert_int_eq(lvds_pll_parse("ref=24MHz,m=20.5", &pll, &error), LVDS_ERR_INPUT);
    assert_contains(error.message, "\"20.5\" is no whole number");
    char text[128];
    snprintf(text, sizeof text, "ref=24MHz,m=%093d", 7);
    assert_ok(lvds_pll_parse(text, &pll, &error));
    ck_assert_uint_eq(pll.m_max, 7);
    snprintf(text, sizeof text, "ref=24MHz,m=%094d", 7);
    ck_assert_int_eq(lvds_pll_parse(text, &pll, &error), LVDS_ERR_LIMIT);
    assert_contains(error.message, "longer than 95 bytes");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_solver_agrees_with_brute_force);
    tcase_add_loop_test(tests, the_nearest_timing_is_legal_and_keeps_what_it_can, 0, DATASHEETS);
    tcase_add_test(tests, the_nearest_timing_exists_if_any_does);
    tcase_add_loop_test(tests, wide_ranges_are_searched_within_the_limit, 0, 4);
    tcase_add_loop_test(tests, a_pll_clock_is_judged_before_rounding, 0, 2);
    tcase_add_loop_test(tests, panels_that_differ_in_one_side_collide, 0, 2);
    tcase_add_test(tests, a_malformed_pll_is_refused);
}
