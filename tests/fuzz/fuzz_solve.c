/* The PLL and tolerance texts, and the solver on whatever they let through. */
#include "fuzz.h"

#include <lvdsim/solve.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    lvds_solve_config config = lvds_solve_defaults();
    lvds_pll pll;
    bool has_pll = text && lvds_pll_parse(text, &pll, NULL) == LVDS_OK;
    bool has_tolerance =
        text && lvds_tolerance_parse(text, &config.clock_tolerance_ppb, NULL) == LVDS_OK;
    free(text);
    if (!has_pll && !has_tolerance) {
        return 0;
    }
    config.pll = has_pll ? &pll : NULL;
    lvds_panel *panel = lvds_panel_open(lvds_panel_builtin(0), NULL);
    lvds_report *report = lvds_report_create(NULL);
    lvds_solutions *solutions = lvds_solve((const lvds_panel *[]){panel}, 1, &config, report, NULL);
    const lvds_solution *best = lvds_solutions_get(solutions, 0);
    lvds_check_config check = lvds_check_defaults();
    check.clock_tolerance_ppb = config.clock_tolerance_ppb;
    REQUIRE(!best || lvds_check_timing_with(panel, &best->timing, &check, report, NULL) == LVDS_OK);
    REQUIRE(lvds_report_passed(report) == (best != NULL));
    lvds_solutions_free(solutions);
    lvds_report_free(report);
    lvds_panel_free(panel);
    return 0;
}
