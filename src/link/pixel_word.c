/* lvds_word_from_pixel(), from tables that the compiler makes out of the runs in bits.h: a harness
 * calls it at every clock. */
#include "link/bits.h"

/* The pin of each of a pixel's bits, as VESA_PIN_0 and so on. */
#define PIN(MAPPING, bit) LVDS_TXIN_RUNS(LVDS_FROM_WIRE, (unsigned)MAPPING##_SLOT_##bit)
#define NAME_PIN(MAPPING, bit)                                                                     \
    MAPPING##_SLOT_##bit = LVDS_##MAPPING##_24_RUNS(LVDS_TO_WIRE, 1U << (bit)),                    \
    MAPPING##_PIN_##bit = PIN(MAPPING, bit),
#define NAME_PINS(M, a, b, c, d, e, f, g, h)                                                       \
    NAME_PIN(M, a)                                                                                 \
    NAME_PIN(M, b) NAME_PIN(M, c) NAME_PIN(M, d) NAME_PIN(M, e) NAME_PIN(M, f) NAME_PIN(M, g)      \
        NAME_PIN(M, h)
#define EACH_COLOUR(DO, M)                                                                         \
    DO(M, 0, 1, 2, 3, 4, 5, 6, 7)                                                                  \
    DO(M, 8, 9, 10, 11, 12, 13, 14, 15) DO(M, 16, 17, 18, 19, 20, 21, 22, 23)
enum {
    EACH_COLOUR(NAME_PINS, VESA) EACH_COLOUR(NAME_PINS, JEIDA)
};

/* The words for all levels of a colour, from the pins of its eight bits. */
#define LEVELS_4(v, a, b) (v), (v) | (a), (v) | (b), (v) | (a) | (b)
#define LEVELS_16(v, a, b, c, d)                                                                   \
    LEVELS_4(v, a, b), LEVELS_4((v) | (c), a, b), LEVELS_4((v) | (d), a, b),                       \
        LEVELS_4((v) | (c) | (d), a, b)
#define LEVELS_64(v, a, b, c, d, e, f)                                                             \
    LEVELS_16(v, a, b, c, d), LEVELS_16((v) | (e), a, b, c, d), LEVELS_16((v) | (f), a, b, c, d),  \
        LEVELS_16((v) | (e) | (f), a, b, c, d)
#define LEVELS_256(v, g, h, ...)                                                                   \
    LEVELS_64(v, __VA_ARGS__), LEVELS_64((v) | (g), __VA_ARGS__),                                  \
        LEVELS_64((v) | (h), __VA_ARGS__), LEVELS_64((v) | (g) | (h), __VA_ARGS__)
#define TABLE(M, a, b, c, d, e, f, g, h)                                                           \
    {LEVELS_256(LVDS_WORD_DE, M##_PIN_##g, M##_PIN_##h, M##_PIN_##a, M##_PIN_##b, M##_PIN_##c,     \
                M##_PIN_##d, M##_PIN_##e, M##_PIN_##f)},

static const lvds_word words[2][3][256] = {{EACH_COLOUR(TABLE, VESA)}, {EACH_COLOUR(TABLE, JEIDA)}};

lvds_word lvds_word_from_pixel(lvds_pixel pixel, lvds_mapping mapping)
{
    const lvds_word(*colours)[256] =
        words[mapping == LVDS_MAPPING_JEIDA_24 || mapping == LVDS_MAPPING_JEIDA_18];
    pixel &= mapping == LVDS_MAPPING_JEIDA_18 ? 0xFCFCFCU : 0xFFFFFFU;
    return colours[0][pixel & 0xFF] | colours[1][pixel >> 8 & 0xFF] | colours[2][pixel >> 16];
}
