#include "timing_input.h"

bool cli_run_timing(const cli_call *call, const lvds_panel *panel, lvds_source_config *sent,
                    lvds_report *report)
{
    (void)panel;
    (void)report;
    if (cli_operand(call, 0)) {
        cli_refuse("give the timing as --timing TEXT");
        return false;
    }
    const char *text = cli_value(call, "timing", 0);
    lvds_error error;
    return !text || cli_ok(lvds_timing_parse(text, &sent->timing, &error), &error);
}
