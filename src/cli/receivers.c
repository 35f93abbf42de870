#include "receivers.h"

static const char *const names[] = {"c"};

bool cli_choose_receivers(const cli_call *call, cli_receivers *receivers)
{
    const char *name = cli_value(call, "receiver", 0);
    *receivers = CLI_RECEIVER_C;
    if (name && strcmp(name, names[CLI_RECEIVER_C]) != 0) {
        cli_refuse("--receiver %s: the choice is c", name);
        return false;
    }
    return true;
}

lvds_status cli_receive(cli_receivers receivers, lvds_source *source, lvds_monitor *monitor,
                        lvds_report *report, lvds_error *error)
{
    (void)receivers;
    (void)report;
    return lvds_run(source, monitor, error);
}

json_t *cli_json_receivers(cli_receivers receivers)
{
    return json_pack("[s]", names[receivers]);
}

void cli_print_receivers(cli_receivers receivers)
{
    printf("%-9s %s\n", "Receiver", names[receivers]);
}
