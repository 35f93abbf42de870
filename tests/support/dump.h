/* Value change dumps of a link, written through the independent wire model. */
#ifndef LVDS_TESTS_DUMP_H
#define LVDS_TESTS_DUMP_H

#include "support/stream.h"

/* Writes two frames of `picture` as vesa-24, with slots of 2000 ps, 20 clocks of blanking in a line
 * and 4 lines in a frame. With `sample_ps`, edges are moved onto that grid.
 *
 * `signals` is a list with ';' between: "{name" opens a scope, "}" closes it, and "name=BITS"
 * declares a signal, leftmost bit first. A bit is 0 to 7 for a data lane (4 to 7 are the second
 * channel's), c the clock lane, d that lane a slot later, _ low, p a bit of a parallel bus, or x, y
 * and z the bits of a slot counter. "~" inverts the next bit. */
void write_dump(const char *path, const lvds_image *picture, uint32_t channels, const char *signals,
                uint32_t sample_ps);

#endif
