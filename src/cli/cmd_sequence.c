#include "table_check.h"

#include <lvdsim/power.h>

static int check(const cli_call *call, const char *path, lvds_panel *panel, lvds_report *report)
{
    lvds_error error;
    lvds_sequence *sequence = lvds_sequence_load(path, &error);
    if (!sequence) {
        return cli_failed(&error);
    }
    lvds_status status = lvds_check_sequence(panel, sequence, report, &error);
    lvds_sequence_free(sequence);
    return status == LVDS_OK ? cli_show_table_report(call, panel, report, cli_json_root())
                             : cli_refuse("%s: %s", path, error.message);
}

static int run(const cli_call *call)
{
    return cli_check_table(call, "time_ms,signal,level", check);
}

const cli_command cli_sequence = {
    .name = "sequence",
    .usage = "--panel P EVENTS.csv [OPTIONS]",
    .summary = "Check a power sequence: a time_ms,signal,level table of VCC, LVDS, VBL and BLON",
    .options = (const cli_option[]){CLI_OPTION_PANEL, CLI_OPTION_ALLOW, {0}},
    .max_operands = 1,
    .examples = "  lvdsim sequence --panel V230W1-L01 examples/sequence.csv\n",
    .run = run,
};
