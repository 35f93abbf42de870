/* The TIMING argument. */
#ifndef LVDS_CLI_TIMING_INPUT_H
#define LVDS_CLI_TIMING_INPUT_H

#include "cli.h"

/* Puts the timing that run was given, if any, into `sent`. */
bool cli_run_timing(const cli_call *call, const lvds_panel *panel, lvds_source_config *sent,
                    lvds_report *report);

#endif
