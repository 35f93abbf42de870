#include "fuzz.h"

#include <lvdsim/overdrive.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lvds_error error = {0};
    lvds_overdrive_table *table = lvds_overdrive_table_parse(data, size, "fuzz.csv", &error);
    REQUIRE(table || (error.status != LVDS_OK && strstr(error.message, "fuzz.csv")));
    for (int level = 0; table && level < 256; level++) {
        REQUIRE(lvds_overdrive_lookup(table, (uint8_t)level, (uint8_t)level) == level);
    }
    lvds_overdrive_table_free(table);
    return 0;
}
