#include "support/datasheets.h"

__extension__ typedef __int128 wide;

// clang-format off
const datasheet datasheets[DATASHEETS] = {
    {"V201B1-L01", 1366, 768, 1, {60000000, 88000000}, {1436, 1936}, {778, 888},
     {70, 570}, {10, 120}, {{47, 53}, {57, 63}}},
    {"V230W1-L01", 1280, 720, 1, {50000000, 85000000}, {1350, 1850}, {730, 840},
     {70, 570}, {10, 120}, {{47, 63}}},
    {"V315H1-L01", 1920, 1080, 2, {60000000, 80000000}, {1050, 1325}, {1115, 1410},
     {90, 365}, {35, 330}, {{57, 63}}},
    {"V320B1-L05", 1366, 768, 1, {51860000, 82000000}, {1442, 2000}, {776, 1000},
     {76, 0}, {8, 0}, {{47, 53}, {57, 63}}},
    {"V460H1-L04", 1920, 1080, 2, {60000000, 80000000}, {1050, 1150}, {1115, 1135},
     {90, 190}, {35, 55}, {{47, 53}, {57, 63}}},
};
// clang-format on

static bool sweep_within(const lvds_timing *t, int64_t ppb, const int64_t limits[2], int64_t scale)
{
    const wide one = 1000000000;
    return t->clock_hz * (one - ppb) >= limits[0] * one * scale &&
           t->clock_hz * (one + ppb) <= limits[1] * one * scale;
}

bool model_clock_holds(const datasheet *d, const lvds_timing *t, int64_t tolerance_ppb)
{
    return sweep_within(t, tolerance_ppb, d->clock_hz, d->channels);
}

bool model_rate_holds(const datasheet *d, const lvds_timing *t, int64_t tolerance_ppb)
{
    int64_t pixels = (int64_t)t->htotal * t->vtotal;
    return sweep_within(t, tolerance_ppb, d->rates_hz[0], pixels) ||
           sweep_within(t, tolerance_ppb, d->rates_hz[1], pixels);
}

/* In all five tables, the blanking limits are the total limits less the active count. */
bool model_accepts(const datasheet *d, const lvds_timing *t, int64_t tolerance_ppb)
{
    int64_t th = t->htotal / d->channels;
    return t->hactive == d->width && t->vactive == d->height && !t->interlaced &&
           t->htotal % d->channels == 0 && th >= d->th[0] && th <= d->th[1] &&
           t->vtotal >= d->tv[0] && t->vtotal <= d->tv[1] &&
           model_clock_holds(d, t, tolerance_ppb) && model_rate_holds(d, t, tolerance_ppb);
}
