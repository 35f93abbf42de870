/* No cable suits two of V230W1-L01, V315H1-L01 and V320B1-L05, whose pairs are on different pins.
 */
#include "panels.h"

#include <lvdsim/connector.h>

static bool suits(size_t index, const lvds_cable *cable)
{
    lvds_panel *panel = kept_panel(index);
    lvds_report *report = lvds_report_create(NULL);
    REQUIRE(report && lvds_check_cable(panel, cable, report, NULL) == LVDS_OK);
    bool passed = lvds_report_passed(report);
    lvds_report_free(report);
    return passed;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lvds_error error = {LVDS_OK, ""};
    lvds_cable *cable = lvds_cable_parse(data, size, "input", &error);
    REQUIRE(cable || error.message[0]);
    if (cable) {
        REQUIRE(suits(1, cable) + suits(2, cable) + suits(3, cable) <= 1);
    }
    lvds_cable_free(cable);
    return 0;
}
