#include "expect.h"

bool cli_expect_open(cli_expect *expect, const cli_call *call, const lvds_source_config *sent,
                     lvds_monitor_config *config)
{
    (void)sent;
    (void)config;
    expect->name = cli_value(call, "expect", 0);
    if (expect->name) {
        cli_refuse("--expect is not available yet");
    }
    return !expect->name;
}

bool cli_expect_finish(cli_expect *expect, lvds_report *report)
{
    (void)expect;
    (void)report;
    return true;
}

void cli_expect_print(const cli_expect *expect)
{
    (void)expect;
}

void cli_expect_json(const cli_expect *expect, json_t *root)
{
    (void)expect;
    (void)root;
}

void cli_expect_release(cli_expect *expect)
{
    lvds_image_free(expect->image);
}
