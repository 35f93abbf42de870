/* The input is what follows an EDID's header: as bytes, and as the rest of a hex dump. */
#include "timing_list.h"

static void exercise_after(const char *header, size_t length, const uint8_t *data, size_t size)
{
    uint8_t *edid = malloc(length + size);
    REQUIRE(edid);
    memcpy(edid, header, length);
    memcpy(edid + length, data, size);
    exercise_timing_list(edid, length + size);
    free(edid);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char dump[] = "0000000 00 ff ff ff ff ff ff 00";
    exercise_after("\x00\xFF\xFF\xFF\xFF\xFF\xFF\x00", 8, data, size);
    exercise_after(dump, sizeof dump - 1, data, size);
    return 0;
}
