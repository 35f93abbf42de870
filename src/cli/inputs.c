/* The panel and the report, as the options describe them. */
#include "cli.h"

lvds_panel *cli_open_panel(const cli_call *call)
{
    const char *name = cli_value(call, "panel", 0);
    if (!name) {
        cli_refuse("%s needs --panel; lvdsim panels lists the built-in ones", call->command->name);
        return NULL;
    }
    lvds_error error;
    lvds_panel *panel = lvds_panel_open(name, &error);
    for (size_t i = 0; panel && cli_value(call, "pin", i); i++) {
        if (lvds_panel_set_pins(panel, cli_value(call, "pin", i), &error) != LVDS_OK) {
            lvds_panel_free(panel);
            panel = NULL;
        }
    }
    if (!panel) {
        cli_failed(&error);
    }
    return panel;
}

lvds_report *cli_create_report(const cli_call *call)
{
    lvds_error error;
    lvds_report *report = lvds_report_create(&error);
    for (size_t i = 0; report && cli_value(call, "allow", i); i++) {
        lvds_rule rule = LVDS_RULE_CLOCK;
        if (lvds_rule_parse(cli_value(call, "allow", i), &rule, &error) == LVDS_OK) {
            lvds_report_allow(report, rule);
        } else {
            lvds_report_free(report);
            report = NULL;
        }
    }
    if (!report) {
        cli_failed(&error);
    }
    return report;
}
