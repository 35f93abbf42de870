/* The THC63LVDM83A. */
#include "link/bits.h"
#include "link/chip.h"

#include <stdlib.h>

struct lvds_serializer {
    lvds_wire sending; /* LVDS_UNLOCKED while the outputs float */
    unsigned slot;
    bool powered;
    uint32_t lock_clocks, clocks_to_lock;
    lvds_pipeline pipeline;
};

lvds_serializer *lvds_serializer_create(const lvds_chip_config *config, lvds_error *error)
{
    lvds_chip_config settings = lvds_serializer_defaults();
    if (lvds_read_chip_config(&settings, config, 0, error) != LVDS_OK) {
        return NULL;
    }
    lvds_serializer *chip = lvds_allocate(1, sizeof *chip, error);
    if (chip) {
        chip->powered = true;
        chip->lock_clocks = settings.lock_clocks;
        chip->clocks_to_lock = settings.lock_clocks;
        chip->pipeline.depth = settings.latency_clocks;
    }
    return chip;
}

void lvds_serializer_free(lvds_serializer *chip)
{
    free(chip);
}

void lvds_serializer_power(lvds_serializer *chip, bool on)
{
    chip->powered = on;
    if (!on) {
        chip->sending = LVDS_UNLOCKED;
        chip->clocks_to_lock = chip->lock_clocks;
        lvds_pipeline_fill(&chip->pipeline, 0);
    }
}

lvds_lanes lvds_serializer_tick(lvds_serializer *chip, lvds_word tx_in)
{
    unsigned slot = chip->slot;
    chip->slot = slot == LVDS_SLOTS - 1 ? 0 : slot + 1;
    if (slot == 0 && chip->powered) {
        chip->sending = lvds_pipeline_step(&chip->pipeline, lvds_serialize(tx_in & ~LVDS_UNLOCKED));
        if (chip->clocks_to_lock > 0) {
            chip->clocks_to_lock--;
            chip->sending = LVDS_UNLOCKED;
        }
    }
    return chip->sending & LVDS_UNLOCKED ? (lvds_lanes)LVDS_LANE_FLOATING(0)
                                         : lvds_lanes_in_slot(chip->sending, slot);
}
