/* What the commands that judge a table against a panel share. */
#ifndef LVDS_CLI_TABLE_CHECK_H
#define LVDS_CLI_TABLE_CHECK_H

#include "cli.h"

/* Opens the panel and the report, and returns what `check` makes of the operand. */
int cli_check_table(const cli_call *call, const char *columns,
                    int (*check)(const cli_call *call, const char *path, lvds_panel *panel,
                                 lvds_report *report));

/* Prints the report, as part of `root` with --json. Releases `root`; returns the exit status. */
int cli_show_table_report(const cli_call *call, const lvds_panel *panel, const lvds_report *report,
                          json_t *root);

#endif
