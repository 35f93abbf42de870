/* Keeps solve's answer legal in a format that rounds the clock. */
#ifndef LVDS_CLI_ROUNDING_H
#define LVDS_CLI_ROUNDING_H

#include "cli.h"

#include <lvdsim/solve.h>

typedef struct cli_problem {
    const lvds_panel *const *panels;
    size_t panel_count;
    const lvds_solve_config *config;
    lvds_timing_format format;
} cli_problem;

/* Leaves `best` alone if it is still legal as written. Otherwise replaces it by a close answer
 * that is, with a note; or by zeros, with an error. */
bool cli_survive_rounding(const cli_problem *problem, lvds_timing *best, lvds_report *report);

#endif
