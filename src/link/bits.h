/* The wire table and the colour mappings, as runs of bits that move together.
 * Sources: the datasheets' TxIN tables (5.4 or 5.5); the slot order is in docs/link.md. */
#ifndef LVDS_LINK_BITS_H
#define LVDS_LINK_BITS_H

#include <lvdsim/link.h>

/* Each row is (first bit in the word or pixel, lane, slot of that bit, length); higher bits go in
 * earlier slots. The macros work on integers and on vectors of them. */
// clang-format off
#define LVDS_TXIN_RUNS(MOVE, v) (                                                                  \
    MOVE(v,  0, 0, 6, 5) | MOVE(v,  6, 0, 1, 2) |                                                  \
    MOVE(v,  8, 1, 6, 2) | MOVE(v, 12, 1, 4, 4) | MOVE(v, 18, 1, 0, 1) |                           \
    MOVE(v, 19, 2, 6, 4) | MOVE(v, 24, 2, 2, 3) |                                                  \
    MOVE(v, 27, 3, 6, 1) | MOVE(v,  5, 3, 5, 1) | MOVE(v, 10, 3, 4, 2) | MOVE(v, 16, 3, 2, 2) |    \
    MOVE(v, 23, 3, 0, 1))

/* Six bits of each colour, from bit `low` up, on lanes 0 to 2; two, from `low` up, on lane 3. */
#define LVDS_SIX_BIT_RUNS(MOVE, v, low) (                                                          \
    MOVE(v, 16 + (low), 0, 6, 6) | MOVE(v, 8 + (low), 0, 0, 1) |                                   \
    MOVE(v,  9 + (low), 1, 6, 5) | MOVE(v, 0 + (low), 1, 1, 2) |                                   \
    MOVE(v,  2 + (low), 2, 6, 4))
#define LVDS_TWO_BIT_RUNS(MOVE, v, low) (                                                          \
    MOVE(v, 16 + (low), 3, 6, 2) | MOVE(v, 8 + (low), 3, 4, 2) | MOVE(v, 0 + (low), 3, 2, 2))
// clang-format on

#define LVDS_VESA_24_RUNS(MOVE, v) (LVDS_SIX_BIT_RUNS(MOVE, v, 0) | LVDS_TWO_BIT_RUNS(MOVE, v, 6))
#define LVDS_JEIDA_24_RUNS(MOVE, v) (LVDS_SIX_BIT_RUNS(MOVE, v, 2) | LVDS_TWO_BIT_RUNS(MOVE, v, 0))
#define LVDS_JEIDA_18_RUNS(MOVE, v) LVDS_SIX_BIT_RUNS(MOVE, v, 2)

#define LVDS_EXCESS(a, b) (((a) > (b)) * ((a) - (b)))
#define LVDS_MOVE_BITS(v, from, to, length)                                                        \
    (((v) >> LVDS_EXCESS(from, to) << LVDS_EXCESS(to, from)) & (((1U << (length)) - 1) << (to)))
#define LVDS_TO_WIRE(v, bit, lane, slot, length)                                                   \
    LVDS_MOVE_BITS(v, bit, 8 * (lane) + 6 - (slot), length)
#define LVDS_FROM_WIRE(v, bit, lane, slot, length)                                                 \
    LVDS_MOVE_BITS(v, 8 * (lane) + 6 - (slot), bit, length)

#define LVDS_WIRE_DE LVDS_WIRE_BIT(2, 0)
#define LVDS_WIRE_VSYNC LVDS_WIRE_BIT(2, 1)
#define LVDS_WIRE_HSYNC LVDS_WIRE_BIT(2, 2)

/* The clock lane over slots 0 to 6, laid out as a data lane is. It rises at the start of slot 5. */
#define LVDS_CLOCK_PATTERN 0x63U

static inline lvds_wire lvds_serialize(lvds_word word)
{
    return LVDS_TXIN_RUNS(LVDS_TO_WIRE, word) | (word & LVDS_UNLOCKED);
}

static inline lvds_word lvds_deserialize(lvds_wire wire)
{
    return LVDS_TXIN_RUNS(LVDS_FROM_WIRE, wire) | (wire & LVDS_UNLOCKED);
}

/* Mapping and serializer in one step, with DE high. */
static inline lvds_wire lvds_pack(lvds_pixel pixel, lvds_mapping mapping)
{
    switch (mapping) {
    case LVDS_MAPPING_JEIDA_24:
        return LVDS_JEIDA_24_RUNS(LVDS_TO_WIRE, pixel) | LVDS_WIRE_DE;
    case LVDS_MAPPING_JEIDA_18:
        return LVDS_JEIDA_18_RUNS(LVDS_TO_WIRE, pixel) | LVDS_WIRE_DE;
    default:
        return LVDS_VESA_24_RUNS(LVDS_TO_WIRE, pixel) | LVDS_WIRE_DE;
    }
}

static inline lvds_pixel lvds_unpack(lvds_wire wire, lvds_mapping mapping)
{
    switch (mapping) {
    case LVDS_MAPPING_JEIDA_24:
        return LVDS_JEIDA_24_RUNS(LVDS_FROM_WIRE, wire);
    case LVDS_MAPPING_JEIDA_18:
        return LVDS_JEIDA_18_RUNS(LVDS_FROM_WIRE, wire);
    default:
        return LVDS_VESA_24_RUNS(LVDS_FROM_WIRE, wire);
    }
}

/* One channel's data and clock lanes during a slot. The product gathers bit 0 of each byte. */
static inline lvds_lanes lvds_lanes_in_slot(lvds_wire wire, unsigned slot)
{
    uint32_t data = (wire >> (6 - slot) & 0x01010101U) * 0x10204080U >> 28;
    return (lvds_lanes)(data | (LVDS_CLOCK_PATTERN >> (6 - slot) & 1U) << 4);
}

/* Shifts one slot of a channel's data lanes in. The product spreads four bits over four bytes. */
static inline lvds_wire lvds_shift_in(lvds_wire wire, unsigned lanes)
{
    return (wire << 1 & 0x7E7E7E7EU) | ((lanes & 0xFU) * 0x00204081U & 0x01010101U);
}

#endif
