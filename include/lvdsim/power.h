/* A panel's supplies and backlight, and the order in which they come and go. */
#ifndef LVDSIM_POWER_H
#define LVDSIM_POWER_H

#include "panel.h"
#include "report.h"

LVDS_BEGIN_DECLS

/* Any figure may be LVDS_UNSTATED, and is then not checked. */
typedef struct lvds_power_info {
    const char *supply_section, *sequence_section, *backlight_section; /* or "" */
    lvds_range vcc_mv;
    lvds_range logic_high_mv, logic_low_mv; /* on the option pins */
    lvds_range vcc_rise_ns;
    lvds_range vcc_to_lvds_ns;      /* VCC on, to signal on */
    lvds_range lvds_to_light_ns;    /* signal on, to backlight lit */
    lvds_range dark_to_lvds_off_ns; /* backlight dark, to signal off */
    lvds_range lvds_off_to_vcc_ns;  /* signal off, to VCC off */
    lvds_range vcc_off_ns;          /* VCC off, to VCC on again */

    bool has_blon;     /* the backlight has an on/off pin */
    bool blon_open_on; /* which lights it when open; otherwise it must not float */
    bool has_sel;      /* a pin selects internal or external dimming */
    lvds_range vbl_mv;
    lvds_range vbl_rise_ns;
    lvds_range blon_delay_ns; /* assumed to run from VBL on to BLON on */
    lvds_range blon_off_ns;   /* assumed to run from BLON off to VBL off */
    lvds_range control_high_mv, control_low_mv;
    lvds_range analog_dimming_mv;
    lvds_range dimming_millihz;
    lvds_range duty_ppm;
    lvds_range lamp_hz;
    int64_t lamp_guard_hz;   /* how near to the lamp frequency a harmonic may lie; always set */
    bool lamp_guard_assumed; /* the panel file gives none, and 1 kHz is taken */
} lvds_power_info;

/* Never NULL. Borrowed until the panel is freed. */
LVDS_API const lvds_power_info *lvds_panel_power(const lvds_panel *panel);

/* Adds a lamp-beat warning to `report` if the timing's line rate, or a multiple of it, lies within
 * lamp_guard_hz of the typical lamp frequency, and a note if it lies only within the lamp's
 * tolerance. Adds nothing if the lamp frequency, the clock or the line total is not known. */
LVDS_API void lvds_check_lamp(const lvds_panel *panel, const lvds_timing *timing,
                              lvds_report *report);

LVDS_END_DECLS
#endif
