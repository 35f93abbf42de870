#include "cli.h"

static int check(const cli_call *call, const lvds_panel *panel, lvds_report *report)
{
    if (!cli_has(call, "timing")) {
        return cli_refuse("check needs a timing; see lvdsim check --help");
    }
    lvds_error error;
    lvds_timing timing;
    if (lvds_timing_parse(cli_value(call, "timing", 0), &timing, &error) != LVDS_OK ||
        lvds_check_timing(panel, &timing, report, &error) != LVDS_OK) {
        return cli_failed(&error);
    }
    if (call->json) {
        json_t *root = cli_json_root();
        json_object_set_new(root, "timings", json_pack("[o]", cli_json_timing(&timing, false)));
        cli_json_add_report(root, report);
        cli_json_print(root);
    } else {
        cli_print_panel(panel);
        cli_print_timing("Timing", &timing, lvds_panel_get_info(panel)->channels);
        cli_print_margins(report);
        cli_print_findings(report);
        cli_print_verdict(report);
    }
    return cli_status(report);
}

static int run(const cli_call *call)
{
    lvds_panel *panel = cli_open_panel(call);
    lvds_report *report = panel ? cli_create_report(call) : NULL;
    int status = report ? check(call, panel, report) : CLI_UNUSABLE;
    lvds_report_free(report);
    lvds_panel_free(panel);
    return status;
}

const cli_command cli_check = {
    .name = "check",
    .usage = "--panel P --timing TEXT [OPTIONS]",
    .summary = "Judge a timing against a panel's limits",
    .options =
        (const cli_option[]){
            CLI_OPTION_PANEL, CLI_OPTION_TIMING, CLI_OPTION_PIN, CLI_OPTION_ALLOW, {0}},
    .examples = "  lvdsim check --panel V320B1-L05 --timing \"74.5MHz 1366/1560 768/806\"\n",
    .run = run,
};
