/* Faults to plant on the link, through lvds_source_config. docs/faults.md shows each one. */
#ifndef LVDSIM_FAULT_H
#define LVDSIM_FAULT_H

#include "connector.h"

LVDS_BEGIN_DECLS

#define LVDS_MAX_FAULTS 16        /* in one source */
#define LVDS_FAULT_ALL UINT32_MAX /* as a channel: every channel; as a lane: every data lane */

/* Each comment names the fields that the kind reads, besides `channel` and `frame`. */
typedef enum lvds_fault_kind {
    LVDS_FAULT_LANE_INVERTED = 0, /* lane, which may be LVDS_PAIR_CLOCK */
    LVDS_FAULT_LANES_SWAPPED,     /* lane, other_lane */
    LVDS_FAULT_LANE_STUCK,        /* lane, which may be the clock; amount: the level, 0 or 1 */
    LVDS_FAULT_LANE_SKEW,         /* lane, which may be the clock; amount: ps late, or early */
    LVDS_FAULT_CHANNELS_SWAPPED,
    LVDS_FAULT_SLOTS_MIRRORED, /* lane */
    LVDS_FAULT_CLOCK_JITTER,   /* amount: ps between neighbouring periods; the data follow */
    LVDS_FAULT_CLOCK_DROPPED,  /* amount: the active line in whose middle one pulse is missing */
    LVDS_FAULT_BIT_ERRORS,     /* lane, seed; amount: one bit in this many flips, at least 28 */
    LVDS_FAULT_SLOT_OFFSET,    /* lane; amount: whole slots late, from -7 to 7 */
    LVDS_FAULT_BIT_MISPLACED   /* lane and slot carry the bit of other_lane and other_slot */
} lvds_fault_kind;

/* Channels, lanes, slots, frames and lines count from 0. This struct will not grow. */
typedef struct lvds_fault {
    lvds_fault_kind kind;
    uint32_t channel;
    uint32_t lane, slot;
    uint32_t other_lane, other_slot;
    int64_t amount;
    uint64_t seed;
    uint64_t frame; /* the fault sets in during the blanking before this frame, and stays */
} lvds_fault;

/* A kind's name, such as "lane-inverted"; NULL past the last. Static storage. */
LVDS_API const char *lvds_fault_name(lvds_fault_kind kind);

/* Reads a text such as "lane-inverted:1" or "lane-skew:lane=2,ps=-400,channel=1", in any letter
 * case. Fails with LVDS_ERR_ARGUMENT, and leaves `fault` alone. */
LVDS_API lvds_status lvds_fault_parse(const char *text, lvds_fault *fault, lvds_error *error);

LVDS_END_DECLS
#endif
