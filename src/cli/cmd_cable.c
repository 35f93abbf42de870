#include "table_check.h"

#include <lvdsim/connector.h>

static void add_straps(json_t *root, const lvds_panel *panel)
{
    const lvds_straps *straps = lvds_panel_straps(panel);
    json_t *pins = json_object();
    for (size_t i = 0; lvds_panel_pin(panel, i); i++) {
        const lvds_pin *pin = lvds_panel_pin(panel, i);
        json_object_set_new(pins, pin->name, json_string(lvds_level_name(pin->level)));
    }
    json_object_set_new(root, "pins", pins);
    json_object_set_new(root, "mapping", json_string(lvds_mapping_name(straps->mapping)));
    json_object_set_new(root, "rotated", json_boolean(straps->rotated));
    json_object_set_new(root, "overdrive_hz",
                        straps->overdrive_hz ? json_integer(straps->overdrive_hz) : json_null());
}

static int check(const cli_call *call, const char *path, lvds_panel *panel, lvds_report *report)
{
    lvds_error error;
    lvds_cable *cable = lvds_cable_load(path, &error);
    bool judged = cable && lvds_check_cable(panel, cable, report, &error) == LVDS_OK;
    lvds_cable_free(cable);
    if (!judged) {
        return cli_failed(&error);
    }
    json_t *root = cli_json_root();
    add_straps(root, panel);
    return cli_show_table_report(call, panel, report, root);
}

static int run(const cli_call *call)
{
    return cli_check_table(call, "pin,signal", check);
}

const cli_command cli_cable = {
    .name = "cable",
    .usage = "--panel P WIRING.csv [OPTIONS]",
    .summary = "Check a cable's pin,signal table against a panel's connector",
    .options = (const cli_option[]){CLI_OPTION_PANEL, CLI_OPTION_PIN, CLI_OPTION_ALLOW, {0}},
    .max_operands = 1,
    .examples = "  lvdsim cable --panel V320B1-L05 examples/cable.csv\n",
    .run = run,
};
