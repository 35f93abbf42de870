#ifndef LVDS_TESTS_SMALL_PANEL_H
#define LVDS_TESTS_SMALL_PANEL_H

#include <lvdsim/panel.h>

/* A 32x12 panel with 60 Hz typical timing: on each channel, 20 clocks of blanking, and 4 lines.
 * Its pins are SELLVDS (H: JEIDA) and RPF. */
lvds_panel *small_panel(uint32_t channels, bool syncs_must_be_low);

#endif
