/* Any text as faults, one a line; those that are accepted are planted in a small source. */
#include "fuzz.h"

#include <lvdsim/fault.h>

static void read_edges(const lvds_fault *faults, size_t count)
{
    lvds_source_config config = lvds_source_defaults(NULL);
    config.timing =
        (lvds_timing){.clock_hz = 148500000, .hactive = 8, .htotal = 12, .vactive = 3, .vtotal = 5};
    config.channels = 2;
    config.pattern = LVDS_PATTERN_NOISE;
    config.frames = 2;
    config.faults = faults;
    config.fault_count = count;
    lvds_source *source = lvds_source_create(&config, NULL);
    int64_t time_fs = -1;
    for (lvds_edge edge; source && lvds_source_edges(source, &edge, 1); time_fs = edge.time_fs) {
        REQUIRE(edge.time_fs > time_fs);
    }
    lvds_source_free(source);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = calloc(size + 1, 1);
    REQUIRE(text);
    memcpy(text, data, size);
    lvds_fault faults[LVDS_MAX_FAULTS];
    size_t count = 0;
    for (char *rest = text; rest && count < LVDS_MAX_FAULTS;) {
        lvds_error error = {LVDS_OK, ""};
        if (lvds_fault_parse(strsep(&rest, "\n"), &faults[count], &error) == LVDS_OK) {
            count++;
        } else {
            REQUIRE(error.status == LVDS_ERR_ARGUMENT && error.message[0]);
        }
    }
    read_edges(faults, count);
    free(text);
    return 0;
}
