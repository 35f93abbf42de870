#ifndef LVDS_BENCH_DROPIN_MODELS_H
#define LVDS_BENCH_DROPIN_MODELS_H

#include <lvdsim/core.h>

LVDS_BEGIN_DECLS

/* Runs dropin_design.v for so many clocks, with the panel or without. False if the panel fails it.
 */
bool bench_run_transmitter(bool watched, uint64_t clocks);

LVDS_END_DECLS
#endif
