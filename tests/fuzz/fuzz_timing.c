/* Every text format of timings, and compiled device trees. */
#include "timing_list.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    exercise_timing_list(data, size);
    return 0;
}
