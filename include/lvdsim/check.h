/* The rule engine. The monitor judges what it measures with these same rules. */
#ifndef LVDSIM_CHECK_H
#define LVDSIM_CHECK_H

#include "panel.h"
#include "report.h"

LVDS_BEGIN_DECLS

/* Judges a timing against the panel's limits and pins, and adds a margin for every limit and a
 * finding for every broken rule to `report`. Limits are compared exactly.
 * Fails with LVDS_ERR_INPUT or LVDS_ERR_LIMIT if the figures are no timing at all, such as a total
 * below its active count. A timing that breaks rules gives LVDS_OK: see lvds_report_passed(). */
LVDS_API lvds_status lvds_check_timing(const lvds_panel *panel, const lvds_timing *timing,
                                       lvds_report *report, lvds_error *error);

/* Judges the mapping that a host sends against the one that the panel's pins select. A finding
 * names the pin level that mends it. LVDS_MAPPING_DEFAULT always matches. */
LVDS_API void lvds_check_mapping(const lvds_panel *panel, lvds_mapping sent, lvds_report *report);

LVDS_END_DECLS
#endif
