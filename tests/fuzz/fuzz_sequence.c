/* A table is refused with a cause, or judged; a margin that does not hold fails it. */
#include "panels.h"

#include <lvdsim/power.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lvds_error error = {LVDS_OK, ""};
    lvds_sequence *sequence = lvds_sequence_parse(data, size, "input", &error);
    if (!sequence) {
        REQUIRE(error.message[0]);
        return 0;
    }
    lvds_panel *panel = kept_panel(size);
    lvds_report *report = lvds_report_create(NULL);
    REQUIRE(report);
    if (lvds_check_sequence(panel, sequence, report, &error) != LVDS_OK) {
        REQUIRE(error.status == LVDS_ERR_INPUT && !lvds_report_finding(report, 0));
    }
    for (size_t i = 0; lvds_report_margin(report, i); i++) {
        REQUIRE(lvds_report_margin(report, i)->holds || !lvds_report_passed(report));
    }
    lvds_report_free(report);
    lvds_sequence_free(sequence);
    return 0;
}
