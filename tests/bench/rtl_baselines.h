/* Verilated models in bare loops. Both return the number of frames that the Verilog counted. */
#ifndef LVDS_BENCH_RTL_BASELINES_H
#define LVDS_BENCH_RTL_BASELINES_H

#include <lvdsim/link.h>

#define BENCH_BLANKING UINT32_MAX /* in place of a pixel */

LVDS_BEGIN_DECLS

/* The library's receiver model, clocked as the library does it, with no output read. */
uint32_t bench_empty_loop(const lvds_lanes *slots, size_t count);

/* Transmitter and receiver, with an eval() for each clock edge. Adds up the pixels received. */
uint32_t bench_verilog_pair(const lvds_pixel *raster, size_t clocks, uint64_t *sum);

LVDS_END_DECLS
#endif
