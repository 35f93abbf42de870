#include "receivers.h"

#include <lvdsim/rtl.h>
#include <strings.h>

#ifdef LVDSIM_WITH_RTL
static const bool built_with_rtl = true;

static lvds_status run_verilog(cli_receivers receivers, lvds_source *source, lvds_monitor *monitor,
                               lvds_error *error)
{
    lvds_rtl_config config = lvds_rtl_defaults();
    config.lockstep = receivers.c;
    lvds_rtl_receiver *receiver = lvds_rtl_receiver_create(&config, monitor, error);
    lvds_status status = receiver ? LVDS_OK : error->status;
    if (receiver && config.lockstep && receivers.table) {
        lvds_overdrive_table *table = lvds_overdrive_table_load(receivers.table, error);
        status = table ? lvds_rtl_receiver_set_table(receiver, 0, table, error) : error->status;
        lvds_overdrive_table_free(table);
    }
    if (status == LVDS_OK) {
        status = lvds_rtl_run(source, receiver, error);
    }
    lvds_rtl_receiver_free(receiver);
    return status;
}
#else
static const bool built_with_rtl = false;
#endif

bool cli_choose_receivers(const cli_call *call, cli_receivers *receivers)
{
    const char *name = cli_value(call, "receiver", 0);
    bool both = name && strcasecmp(name, "both") == 0;
    *receivers = (cli_receivers){.c = !name || both || strcasecmp(name, "c") == 0,
                                 .rtl = both || (name && strcasecmp(name, "rtl") == 0),
                                 .table = cli_value(call, "table", 0)};
    if (!receivers->c && !receivers->rtl) {
        cli_refuse("--receiver %s: the choices are c, rtl and both", name);
        return false;
    }
    if (receivers->rtl && !built_with_rtl) {
        cli_refuse("--receiver %s: this lvdsim was built without the Verilog receiver. Install "
                   "Verilator and configure with -DLVDSIM_RTL=ON, or use --receiver c",
                   name);
        return false;
    }
    return true;
}

lvds_status cli_receive(cli_receivers receivers, lvds_source *source, lvds_monitor *monitor,
                        lvds_report *report, lvds_error *error)
{
    (void)receivers;
    (void)report;
#ifdef LVDSIM_WITH_RTL
    if (receivers.rtl) {
        return run_verilog(receivers, source, monitor, error);
    }
#endif
    return lvds_run(source, monitor, error);
}

json_t *cli_json_receivers(cli_receivers receivers)
{
    return json_pack("[s*, s*]", receivers.c ? "c" : NULL, receivers.rtl ? "rtl" : NULL);
}

void cli_print_receivers(cli_receivers receivers)
{
    printf("%-9s %s\n", "Receiver",
           !receivers.rtl ? "c"
           : receivers.c  ? "c and rtl, compared at every clock"
                          : "rtl");
}
