/* The options that choose an overdrive table, for run, decode and response. */
#ifndef LVDS_CLI_TABLE_INPUT_H
#define LVDS_CLI_TABLE_INPUT_H

#include "cli.h"

#include <lvdsim/overdrive.h>

// clang-format off
#define CLI_OPTIONS_TABLE \
    {"table", "CSV", false, "your own overdrive table, in place of the one that the pins select"}, \
    {"no-overdrive", NULL, false, "drive every level as it comes"}
// clang-format on

/* Loads --table into *table, which the caller frees; without that option it is left alone. */
bool cli_load_table(const cli_call *call, lvds_overdrive_table **table);

#endif
