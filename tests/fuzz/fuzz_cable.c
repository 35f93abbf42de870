/* No cable suits both V230W1-L01 and V320B1-L05, whose supplies are at opposite ends. */
#include "fuzz.h"

#include <lvdsim/connector.h>

static bool suits(const char *model, const lvds_cable *cable)
{
    lvds_panel *panel = lvds_panel_open(model, NULL);
    lvds_report *report = lvds_report_create(NULL);
    REQUIRE(panel && report && lvds_check_cable(panel, cable, report, NULL) == LVDS_OK);
    bool passed = lvds_report_passed(report);
    lvds_report_free(report);
    lvds_panel_free(panel);
    return passed;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lvds_error error = {LVDS_OK, ""};
    lvds_cable *cable = lvds_cable_parse(data, size, "input", &error);
    REQUIRE(cable || error.message[0]);
    if (cable) {
        REQUIRE(suits("V230W1-L01", cable) + suits("V320B1-L05", cable) +
                    suits("V315H1-L01", cable) <=
                1);
    }
    lvds_cable_free(cable);
    return 0;
}
