/* What lvdsim_panel.v imports. The C types are those of IEEE 1800, table H.1; none needs svdpi.h.
 */
#ifndef LVDSIM_DPI_H
#define LVDSIM_DPI_H

#ifdef __cplusplus
extern "C" {
#endif

void *lvdsim_dpi_open(const char *name, const char *panel, const char *pins, const char *out,
                      const char *mapping, const char *expected, const char *allow, int channels,
                      int lane_count, int fail, int frames, int timeout_ms, int lock_clocks,
                      int time_step_fs, int precision);

/* Not 0 when the simulation should end. */
int lvdsim_dpi_change(void *handle, unsigned long long now, unsigned short levels);

/* Not 0 if the simulation has failed. */
int lvdsim_dpi_close(void *handle, unsigned long long now);

#ifdef __cplusplus
}
#endif
#endif
