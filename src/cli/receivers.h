/* The --receiver option of run. */
#ifndef LVDS_CLI_RECEIVERS_H
#define LVDS_CLI_RECEIVERS_H

#include "cli.h"

// clang-format off
#define CLI_OPTION_RECEIVER {"receiver", "R", false, "c (default), rtl (the Verilog one) or both (compared at every clock)"}
// clang-format on

typedef struct cli_receivers {
    bool c, rtl;
    const char *table; /* --table, which the Verilog is given too; or NULL */
} cli_receivers;

bool cli_choose_receivers(const cli_call *call, cli_receivers *receivers);
lvds_status cli_receive(cli_receivers receivers, lvds_source *source, lvds_monitor *monitor,
                        lvds_report *report, lvds_error *error);
json_t *cli_json_receivers(cli_receivers receivers);
void cli_print_receivers(cli_receivers receivers);

#endif
