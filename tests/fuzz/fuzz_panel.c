/* A panel file that opens must be usable by everything that takes a panel. */
#include "panels.h"

#include <lvdsim/connector.h>
#include <lvdsim/power.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lvds_error error = {LVDS_OK, ""};
    lvds_panel *panel = lvds_panel_parse(data, size, "input", &error);
    if (!panel) {
        REQUIRE(error.status != LVDS_OK && strncmp(error.message, "input", 5) == 0);
        return 0;
    }
    lvds_report *report = lvds_report_create(NULL);
    lvds_panel *other = kept_panel(size);
    REQUIRE(report);
    lvds_timing typical = lvds_panel_typical(panel);
    REQUIRE(lvds_check_timing(panel, &typical, report, NULL) == LVDS_OK);
    lvds_check_lamp(panel, &typical, report);
    REQUIRE(lvds_check_replacement(panel, other, report, NULL) == LVDS_OK);
    REQUIRE(lvds_check_replacement(other, panel, report, NULL) == LVDS_OK);
    REQUIRE(lvds_check_replacement(panel, panel, report, NULL) == LVDS_OK);
    lvds_report_free(report);
    lvds_panel_free(panel);
    return 0;
}
