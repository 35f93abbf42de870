/* Panels with other optical figures, and the liquid crystal integrated step by step. */
#ifndef LVDS_TESTS_OPTICS_H
#define LVDS_TESTS_OPTICS_H

#include "support/suite.h"

/* A built-in panel whose [optics] section holds `lines` instead. */
lvds_panel *panel_with_optics(const char *model, const char *lines);

/* The time constant of each drive level, from the panel's fit. */
typedef struct time_constants {
    double ms[256];
} time_constants;
time_constants fitted_constants(const lvds_panel *panel);

/* Where `level` gets to under `drive`, by midpoint steps of 10 us or less. */
double integrate(const time_constants *tau, double level, int drive, double time_ms);

#endif
