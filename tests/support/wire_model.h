/* The wire as the datasheets' tables give it, bit by bit and with none of the library's code. */
#ifndef LVDS_TESTS_WIRE_MODEL_H
#define LVDS_TESTS_WIRE_MODEL_H

#include <lvdsim/link.h>

lvds_word model_word(lvds_pixel pixel, lvds_mapping mapping);
lvds_pixel model_pixel(lvds_word word, lvds_mapping mapping);

/* One channel's data and clock lanes during a slot of this word. */
lvds_lanes model_lanes(lvds_word word, int slot);

#endif
