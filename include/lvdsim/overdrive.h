/* Overdrive: the tables that hurry the liquid crystal along, and its response under them.
 *
 * A timing controller keeps the previous frame as it was received. For each of red, green and blue
 * it looks up (previous level, target level) in a coarse table, and drives the result for one
 * frame.
 */
#ifndef LVDSIM_OVERDRIVE_H
#define LVDSIM_OVERDRIVE_H

#include "panel.h"

LVDS_BEGIN_DECLS

/* A square of drive levels with 17 or 33 knots a side. Knot n stands for level n x 16 (17 knots)
 * or n x 8 (33 knots), and the last for 255. The diagonal holds the knots' own levels. A table
 * never changes, so threads may share one. */
typedef struct lvds_overdrive_table lvds_overdrive_table;

/* A table with a copy of knots x knots `entries`: a row for each previous level, and in it an entry
 * for each target. Fails with LVDS_ERR_ARGUMENT (another size, or a wrong diagonal) or
 * LVDS_ERR_MEMORY. */
LVDS_API lvds_overdrive_table *lvds_overdrive_table_create(uint32_t knots, const uint8_t *entries,
                                                           lvds_error *error);

/* The 17x17 table that brings the panel to each target in one frame at `rate_hz`. The vendors'
 * tables are not published: this one comes from a model fitted to the datasheet's response times.
 * Fails with LVDS_ERR_ARGUMENT (a rate outside 1 to 1000 Hz), LVDS_ERR_INPUT (the panel file has no
 * response time, or ones that cannot be fitted) or LVDS_ERR_MEMORY. */
LVDS_API lvds_overdrive_table *lvds_overdrive_table_derive(const lvds_panel *panel,
                                                           uint32_t rate_hz, lvds_error *error);
LVDS_API void lvds_overdrive_table_free(lvds_overdrive_table *table);

/* 17 or 33, and the entries in the order above, borrowed until the table is freed. */
LVDS_API uint32_t lvds_overdrive_table_knots(const lvds_overdrive_table *table);
LVDS_API const uint8_t *lvds_overdrive_table_entries(const lvds_overdrive_table *table);

/* The level to drive. What is interpolated is the boost, over the half of the cell that holds the
 * point, so that an unchanged level comes out unchanged between the knots too. Exactly, with
 * S = 4 for 17 knots and 3 for 33:
 *
 *     boost(i, j) = entry[i][j] - min(j << S, 255)              from -255 to 255
 *     i = previous >> S     p = previous == 255 ? 1 << S : previous & ((1 << S) - 1)
 *     j = target >> S       t = target == 255 ? 1 << S : target & ((1 << S) - 1)
 *     high = max(p, t)      low = min(p, t)
 *     sum = boost(i, j) * ((1 << S) - high)
 *         + (p > t ? boost(i + 1, j) : boost(i, j + 1)) * (high - low)
 *         + boost(i + 1, j + 1) * low
 *     drive = target + ((sum + (1 << (S - 1))) >> S)            held within 0 to 255
 *
 * The last shift is arithmetic: it rounds down, so halves round up. */
LVDS_API uint8_t lvds_overdrive_lookup(const lvds_overdrive_table *table, uint8_t previous,
                                       uint8_t target);

LVDS_END_DECLS
#endif
