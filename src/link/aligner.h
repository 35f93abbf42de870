/* Finds the word boundary of one channel from its clock lane alone. */
#ifndef LVDS_LINK_ALIGNER_H
#define LVDS_LINK_ALIGNER_H

#include "link/bits.h"

typedef struct lvds_aligner {
    lvds_wire data;   /* the last seven slots of each data lane */
    uint32_t clock;   /* and of the clock lane */
    uint32_t slots;   /* since the last clock ended */
    uint64_t regular; /* clock patterns in a row at seven-slot steps */
    uint32_t lock_clocks;
} lvds_aligner;

/* Takes one slot. True at the end of a clock, with its bits or LVDS_UNLOCKED in *wire. */
static inline bool lvds_align(lvds_aligner *aligner, unsigned lanes, lvds_wire *wire)
{
    aligner->data = lvds_shift_in(aligner->data, lanes);
    aligner->clock = (aligner->clock << 1 | (lanes >> 4 & 1U)) & 0x7FU;
    if (lanes & LVDS_LANE_FLOATING(0)) {
        aligner->clock = 0;
    }
    bool on_step = ++aligner->slots == LVDS_SLOTS;
    bool pattern = aligner->clock == LVDS_CLOCK_PATTERN;
    if (!on_step && (!pattern || aligner->regular > aligner->lock_clocks)) {
        return false;
    }
    aligner->slots = 0;
    aligner->regular = !pattern ? 0 : on_step ? aligner->regular + 1 : 1;
    *wire = aligner->regular > aligner->lock_clocks ? aligner->data : LVDS_UNLOCKED;
    return true;
}

#endif
