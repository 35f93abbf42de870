/* What the Verilog deframer's counters must read after each clock.
 *
 * The monitor's deframer cannot say: it holds lines back and takes votes, to be of use on bad
 * input. This model keeps to the plain rule at the head of lvdsim_deframer.v, and works from the
 * times of DE's edges where the Verilog counts. */
#ifndef LVDS_SIM_RTL_RASTER_MODEL_H
#define LVDS_SIM_RTL_RASTER_MODEL_H

#include "models.h"

/* Starts zeroed. */
typedef struct lvds_raster_model {
    lvds_rx_counters counters;
    bool in_frame, complete;
    uint64_t clock, rose_at, low_since;
    uint64_t lead_in; /* clocks of blanking before the frame */
} lvds_raster_model;

void lvds_raster_model_clock(lvds_raster_model *model, bool locked, bool de);

#endif
