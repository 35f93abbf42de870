/* Section 6.1 of the five datasheets, typed in apart from the panel files. Per channel. */
#ifndef LVDS_TESTS_DATASHEETS_H
#define LVDS_TESTS_DATASHEETS_H

#include <lvdsim/timing.h>

typedef struct datasheet {
    const char *model;
    int64_t width, height, channels;
    int64_t clock_hz[2], th[2], tv[2];
    int64_t thb[2], tvb[2]; /* a max of 0 is not stated */
    int64_t rates_hz[2][2]; /* the second band may be zeros */
} datasheet;

enum {
    DATASHEETS = 5
};
extern const datasheet datasheets[DATASHEETS];

/* Whether the clock, over its whole tolerance, is within the limits; and the rate within a band. */
bool model_clock_holds(const datasheet *d, const lvds_timing *t, int64_t tolerance_ppb);
bool model_rate_holds(const datasheet *d, const lvds_timing *t, int64_t tolerance_ppb);

bool model_accepts(const datasheet *d, const lvds_timing *t, int64_t tolerance_ppb);

#endif
