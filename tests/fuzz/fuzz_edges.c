/* The edge level. After the settings, a byte below 128 is a run of clean clocks. Any other takes
 * four more with it: a time of any size, which is a step or the new length of a slot, and lanes. */
#include "monitored.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    monitored m;
    start_monitor(&m, size > 0 ? data[0] : 0);
    uint64_t now_fs = 0; /* wraps, and so goes backwards too */
    uint64_t slot_fs = 1924000;
    for (size_t i = 1; i < size; i++) {
        unsigned code = data[i];
        if (code >= 128 && i + 4 < size) {
            uint64_t time_fs = (uint64_t)data[i + 1] << (code & 63);
            slot_fs = code & 64 ? time_fs : slot_fs;
            now_fs += code & 64 ? 0 : time_fs;
            lvds_monitor_edge(m.monitor, (int64_t)now_fs,
                              (lvds_lanes)(data[i + 2] | data[i + 3] << 8),
                              (lvds_lanes)((data[i + 4] & 31) << (data[i + 4] & 32 ? 8 : 0)));
            i += 4;
            continue;
        }
        lvds_edge run[32 * LVDS_SLOTS];
        const unsigned count = code % 32 * LVDS_SLOTS;
        for (unsigned slot = 0; slot < count; slot++) {
            now_fs += slot_fs;
            run[slot] = (lvds_edge){(int64_t)now_fs, clean_slot(slot % LVDS_SLOTS, code & 32), 0};
        }
        lvds_monitor_edges(m.monitor, run, count);
    }
    end_monitor(&m);
    return 0;
}
