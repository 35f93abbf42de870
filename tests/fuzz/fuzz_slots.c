/* The slot level. After the settings, a byte below 128 is a run of clean clocks, so that lines and
 * frames are within reach; any other takes the next byte with it as a raw slot. */
#include "monitored.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    monitored m;
    start_monitor(&m, size > 0 ? data[0] : 0);
    for (size_t i = 1; i < size; i++) {
        unsigned code = data[i];
        if (code >= 128 && i + 1 < size) {
            lvds_monitor_slot(m.monitor, (lvds_lanes)(code << 8 | data[++i]));
            continue;
        }
        for (unsigned slot = 0; slot < code % 32 * LVDS_SLOTS; slot++) {
            lvds_monitor_slot(m.monitor, clean_slot(slot % LVDS_SLOTS, code & 32));
        }
    }
    end_monitor(&m);
    return 0;
}
