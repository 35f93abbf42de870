/* The edge level of a monitor: from lane changes to clocks. */
#include "base/number.h"
#include "monitor/monitor.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

/* Outside these a period is no clock. The bounds keep every product within 64 bits. */
#define SHORTEST_PERIOD_FS (LVDS_FS_PER_SECOND / (int64_t)LVDS_MAX_CLOCK_HZ)
#define LONGEST_PERIOD_FS (10 * LVDS_FS_PER_SECOND)

enum {
    UNKNOWN = 16, /* the shift from a lane's level to its flag */
    CLOCK_HIGH = LVDS_LANE_CLOCK(0),
    CLOCK_UNKNOWN = CLOCK_HIGH << UNKNOWN,
    CLOCK_STATE = CLOCK_HIGH | CLOCK_UNKNOWN,
    ALL_LANES = 0x1F1F,
    FLOATING = LVDS_LANE_FLOATING(0) | LVDS_LANE_FLOATING(1),
    CONTROL = LVDS_WIRE_DE | LVDS_WIRE_HSYNC | LVDS_WIRE_VSYNC
};

void lvds_sampler_init(lvds_sampler *sampler, uint64_t resolution_fs)
{
    sampler->settled = (uint32_t)ALL_LANES << UNKNOWN;
    sampler->latest = sampler->settled;
    sampler->resolution_fs = LVDS_MAX((int64_t)resolution_fs, 1);
    sampler->worst_skew_fs = -1;
    for (unsigned i = 1; i < 256; i++) {
        sampler->spread[i] = sampler->spread[i >> 1] << 8 | (i & 1);
    }
    const lvds_window unseen = {INT64_MAX, INT64_MAX};
    for (unsigned channel = 0; channel < LVDS_MAX_CHANNELS; channel++) {
        lvds_receiver *r = &sampler->receivers[channel];
        r->rise_fs = -1;
        r->worst_jitter_fs = -1;
        for (unsigned lanes = 0; lanes < LVDS_LANE_SETS; lanes++) {
            r->notable[lanes] = unseen;
            r->worst[lanes % LVDS_DATA_LANES] = unseen;
        }
    }
}

ALWAYS_INLINE unsigned data_lanes(uint32_t state)
{
    return (state & 0x0FU) | (state >> (UNKNOWN - 4) & 0xF0U);
}

ALWAYS_INLINE void hand_over(lvds_monitor *monitor, lvds_wire first, lvds_wire second,
                             int64_t start_fs)
{
    lvds_deframer *d = &monitor->deframer;
    d->timebase.clock = d->clock;
    d->timebase.time_fs = start_fs;
    lvds_monitor_take(monitor, first, second);
}

/* Clocks of the two channels belong together if they start within half a period. */
static void pair(lvds_monitor *monitor, unsigned channel, lvds_wire wire, int64_t start_fs)
{
    lvds_sampler *s = &monitor->sampler;
    lvds_receiver *first = &s->receivers[0];
    lvds_receiver *second = &s->receivers[1];
    lvds_receiver *r = &s->receivers[channel];
    if (channel == 0 && first->waiting) {
        hand_over(monitor, first->wire, LVDS_UNLOCKED, first->start_fs);
    }
    r->waiting = true;
    r->wire = wire;
    r->start_fs = start_fs;
    r->slot_5_fs = r->rise_fs;
    if (!first->waiting || !second->waiting ||
        lvds_distance(first->start_fs, second->start_fs) > r->period_fs / 2) {
        return;
    }
    first->waiting = false;
    second->waiting = false;
    int64_t skew_fs = second->slot_5_fs - first->slot_5_fs;
    bool both_locked = !((first->wire | second->wire) & LVDS_UNLOCKED);
    if (both_locked && (skew_fs != 0 || s->worst_skew_fs < 0)) {
        lvds_judge_skew(monitor, skew_fs);
    }
    hand_over(monitor, first->wire, second->wire, first->start_fs);
}

ALWAYS_INLINE void deliver(lvds_monitor *monitor, unsigned channel, lvds_wire wire,
                           int64_t start_fs)
{
    if (monitor->deframer.channels == 1) {
        hand_over(monitor, wire, wire, start_fs);
    } else {
        pair(monitor, channel, wire, start_fs);
    }
}

/* The seven strobes of the open period, the first in bit 6 of each byte. */
ALWAYS_INLINE uint64_t strobe(lvds_monitor *monitor, unsigned channel, int64_t period_fs,
                              bool judged)
{
    const lvds_sampler *s = &monitor->sampler;
    const lvds_receiver *r = &s->receivers[channel];
    /* The double only picks the nearest slot boundary; the distances from it are exact. */
    const double slots_per_tick = 0.5 / (double)period_fs;
    const int64_t rise_fs = r->rise_fs;
    uint64_t bits = s->spread[r->lanes_at_rise] * 0x7FU;
    for (size_t i = 0, count = r->change_count; i < count; i++) {
        int64_t ticks = (r->change_fs[i] - rise_fs) * LVDS_TICKS_PER_FS + period_fs;
        int64_t boundary = (int64_t)((double)ticks * slots_per_tick);
        unsigned toggled = r->toggled[i];
        bits ^= s->spread[toggled] * (0x7FU >> boundary);
        lvds_window window = {.hold = ticks - boundary * 2 * period_fs};
        window.setup = 2 * period_fs - window.hold;
        unsigned lanes = (toggled | toggled >> 4) & 0xFU;
        const lvds_window *notable = &r->notable[lanes];
        if (__builtin_expect(window.setup < notable->setup || window.hold < notable->hold, 0) &&
            judged) {
            lvds_judge_change(monitor, channel, lanes, window, r->change_fs[i]);
        }
    }
    return bits;
}

/* Slots 0 to 4 of one period and 5 and 6 of the next: levels, and above them the unknown bits. */
ALWAYS_INLINE uint64_t join(uint64_t earlier, uint64_t later)
{
    return (earlier & EACH_BYTE(0x1F)) << 2 | (later >> 5 & EACH_BYTE(0x03));
}

/* X in a bit is start-up rubbish until the bit has had a level, or DE has been high. */
ALWAYS_INLINE lvds_wire read_clock(lvds_monitor *monitor, unsigned channel, uint64_t clock)
{
    lvds_receiver *r = &monitor->sampler.receivers[channel];
    lvds_wire unknown = (lvds_wire)(clock >> 32);
    r->driven |= clock & LVDS_WIRE_DE ? ~0U : ~unknown;
    if (unknown & r->driven) {
        lvds_report_unknown_data(monitor, channel, unknown & r->driven);
    }
    return (lvds_wire)clock;
}

/* Periods agree if they differ by clearly less than a slot. */
ALWAYS_INLINE bool agree(int64_t a, int64_t b, int64_t resolution_fs)
{
    uint64_t shorter = (uint64_t)LVDS_MIN(a, b);
    return (uint64_t)lvds_distance(a, b) <=
           LVDS_MIN(shorter / 8 + 2 * (uint64_t)resolution_fs, shorter / 3);
}

/* Whether the clock that ends in this period is read. The first period of a run may be a start-up
 * one, so its bits count only if it looks just like the second. */
static bool acquire(lvds_monitor *monitor, lvds_receiver *r, int64_t period_fs, uint64_t clock)
{
    const int64_t slack_fs = period_fs / 64 + 2 * monitor->sampler.resolution_fs;
    if (r->run < 2 || r->run <= monitor->config.lock_clocks ||
        (r->run == 2 && (lvds_distance(period_fs, r->period_fs) > slack_fs ||
                         lvds_distance(r->fall_fs - r->rise_fs, r->high_fs) > slack_fs))) {
        return false;
    }
    r->regular_seen = true;
    if (!r->ever_locked && (clock >> 32 & CONTROL)) {
        return false;
    }
    r->ever_locked = true;
    if (monitor->deframer.timebase.clock_hz == 0) {
        int64_t hz = LVDS_FS_PER_SECOND * monitor->deframer.channels / period_fs;
        monitor->deframer.timebase.clock_hz = (uint64_t)LVDS_MAX(hz, 1);
    }
    return true;
}

ALWAYS_INLINE void judge_period(lvds_monitor *monitor, unsigned channel, int64_t period_fs)
{
    lvds_sampler *s = &monitor->sampler;
    const lvds_receiver *r = &s->receivers[channel];
    if (lvds_distance(period_fs, r->period_fs) >= r->notable_jitter_fs) {
        lvds_judge_jitter(monitor, channel, period_fs);
    }
    /* Assumption: the fall may be a quarter of a slot from the end of slot 1. */
    if (lvds_distance((r->fall_fs - r->rise_fs) * LVDS_TICKS_PER_FS, 8 * period_fs) >
        (period_fs >> 1) + s->resolution_fs * LVDS_TICKS_PER_FS) {
        lvds_report_shape(monitor, channel, period_fs);
    }
    if (r->change_count == LVDS_MOST_CHANGES) {
        lvds_report_flood(monitor, channel);
    }
    if (channel == 0) {
        s->total.periods++;
        s->total.fs += period_fs;
    }
}

/* The start of slot 0 in the period before the open one. */
ALWAYS_INLINE int64_t clock_start(const lvds_receiver *r)
{
    return r->rise_fs - (int64_t)(((uint64_t)r->period_fs * 5 + 3) / LVDS_SLOTS);
}

ALWAYS_INLINE void period_ends(lvds_monitor *monitor, unsigned channel, int64_t time_fs)
{
    lvds_receiver *r = &monitor->sampler.receivers[channel];
    const int64_t period_fs = time_fs - r->rise_fs;
    const int64_t start_fs = clock_start(r);
    lvds_wire wire = LVDS_UNLOCKED;
    if (period_fs < SHORTEST_PERIOD_FS || period_fs > LONGEST_PERIOD_FS) {
        r->run = 0;
        r->period_fs = 0;
        r->locked = false;
    } else {
        if (!agree(period_fs, r->period_fs, monitor->sampler.resolution_fs)) {
            r->run = 0;
            r->locked = false;
        }
        r->run++;
        uint64_t bits = strobe(monitor, channel, period_fs, r->locked);
        uint64_t clock = join(r->bits, bits);
        if (r->locked) {
            judge_period(monitor, channel, period_fs);
        } else {
            r->locked = acquire(monitor, r, period_fs, clock);
        }
        if (r->locked) {
            wire = read_clock(monitor, channel, clock);
        }
        r->bits = bits;
        r->period_fs = period_fs;
        r->high_fs = r->fall_fs - r->rise_fs;
    }
    deliver(monitor, channel, wire, start_fs);
}

static void clock_rises(lvds_monitor *monitor, unsigned channel, int64_t time_fs, uint32_t state)
{
    lvds_receiver *r = &monitor->sampler.receivers[channel];
    if (r->rise_fs >= 0) {
        period_ends(monitor, channel, time_fs);
    }
    r->rise_fs = time_fs;
    r->lanes_at_rise = data_lanes(state);
    r->change_count = 0;
}

/* Whether slot 6 of the open period was seen. Unless all lanes change together, more of its changes
 * may have been cut off until its strobe. */
static bool last_slot_seen(const lvds_sampler *s, const lvds_receiver *r)
{
    const int64_t slack = 2 * s->resolution_fs * LVDS_TICKS_PER_FS;
    bool together = true;
    for (unsigned lane = 0; lane < LVDS_DATA_LANES; lane++) {
        together &= LVDS_MIN(r->worst[lane].setup, r->worst[lane].hold) >= r->period_fs - slack;
    }
    int64_t ticks = LVDS_MIN(s->latest_fs - r->rise_fs, r->period_fs) * LVDS_TICKS_PER_FS;
    return ticks > (together ? 1 : 3) * r->period_fs;
}

/* With no rise to end the open period, it is taken to be as long as the one before. */
static void finish_last_clock(lvds_monitor *monitor, unsigned channel)
{
    lvds_receiver *r = &monitor->sampler.receivers[channel];
    while (r->change_count > 0 && r->change_fs[r->change_count - 1] - r->rise_fs > r->period_fs) {
        r->change_count--;
    }
    uint64_t clock = join(r->bits, strobe(monitor, channel, r->period_fs, false));
    /* In blanking slot 6 carries nothing, but a pixel is not guessed. */
    if (!(clock & LVDS_WIRE_DE) || last_slot_seen(&monitor->sampler, r)) {
        deliver(monitor, channel, read_clock(monitor, channel, clock), clock_start(r));
    }
}

static void lose_lock(lvds_monitor *monitor, unsigned channel, int64_t time_fs)
{
    lvds_receiver *r = &monitor->sampler.receivers[channel];
    if (r->locked) {
        monitor->sampler.receivers[0].waiting = false;
        hand_over(monitor, LVDS_UNLOCKED, LVDS_UNLOCKED, time_fs);
    }
    r->locked = false;
    r->rise_fs = -1;
    r->period_fs = 0;
}

static void clock_turns_unknown(lvds_monitor *monitor, unsigned channel, int64_t time_fs)
{
    if (monitor->sampler.receivers[channel].locked) {
        lvds_report_unknown_clock(monitor, channel, time_fs);
    }
    lose_lock(monitor, channel, time_fs);
}

ALWAYS_INLINE void settle(lvds_monitor *monitor, unsigned channel, int64_t time_fs, uint32_t before,
                          uint32_t after)
{
    lvds_receiver *r = &monitor->sampler.receivers[channel];
    const uint32_t changed = (before ^ after) >> 8 * channel;
    const unsigned toggled = data_lanes(changed);
    const size_t count = r->change_count;
    r->change_fs[count] = time_fs;
    r->toggled[count] = (uint8_t)toggled;
    r->change_count = count + (size_t)((toggled != 0) & (count < LVDS_MOST_CHANGES));
    if (!(changed & CLOCK_STATE)) {
        return;
    }
    const uint32_t state = after >> 8 * channel;
    if (changed & CLOCK_UNKNOWN) {
        clock_turns_unknown(monitor, channel, time_fs); /* or was so until now: no rise either */
    } else if (state & CLOCK_HIGH) {
        clock_rises(monitor, channel, time_fs, state);
    } else {
        r->fall_fs = time_fs;
    }
}

ALWAYS_INLINE uint32_t state_of(const lvds_edge *edge)
{
    uint32_t unknown = edge->unknown;
    if (__builtin_expect((unknown | (edge->levels & FLOATING)) == 0, 1)) {
        return edge->levels;
    }
    unknown |= (edge->levels & FLOATING) / LVDS_LANE_FLOATING(0) * 0x1FU;
    return (edge->levels & ~unknown) | unknown << UNKNOWN;
}

/* Whether the next seven edges follow `from_fs` at even steps, with no X, and an eighth is later.
 */
ALWAYS_INLINE bool is_even(const lvds_edge *edges, int64_t from_fs, int64_t slot_fs)
{
    uint64_t time_fs = (uint64_t)from_fs;
    for (int i = 0; i < LVDS_SLOTS; i++) {
        time_fs += (uint64_t)slot_fs;
        if ((uint64_t)edges[i].time_fs != time_fs || edges[i].unknown) {
            return false;
        }
    }
    return edges[LVDS_SLOTS].time_fs > edges[6].time_fs && edges[6].time_fs > from_fs;
}

/* The bits of such a period, unless its clock lane is odd or one of its changes is notable. */
ALWAYS_INLINE bool strobe_even(const lvds_receiver *r, unsigned channel, const lvds_edge *edges,
                               uint64_t *bits)
{
    const uint64_t gather = UINT64_C(0x0102040810204080); /* bit 0 of each byte into the top one */
    uint64_t rows = r->lanes_at_rise | CLOCK_HIGH; /* a byte a slot, and one for the next rise */
    for (int i = 0; i < LVDS_SLOTS; i++) {
        rows = rows << 8 | (uint8_t)(edges[i].levels >> 8 * channel);
    }
    *bits = 0;
    for (unsigned lane = 0; lane < LVDS_DATA_LANES; lane++) {
        *bits |= (rows >> (8 + lane) & EACH_BYTE(1)) * gather >> 56 << 8 * lane;
    }
    const lvds_window *notable = &r->notable[LVDS_LANE_SETS - 1];
    if (notable->setup > r->period_fs || notable->hold > r->period_fs) {
        uint64_t toggled = (rows ^ rows >> 8) << 8; /* perhaps only on account of an idle lane */
        toggled |= toggled >> 32;
        toggled |= toggled >> 16;
        notable = &r->notable[(toggled | toggled >> 8) & 0xF];
        if (notable->setup > r->period_fs || notable->hold > r->period_fs) {
            return false;
        }
    }
    return (rows & EACH_BYTE(0x30)) == UINT64_C(0x1010101000000010);
}

ALWAYS_INLINE bool is_steady(const lvds_receiver *r, int64_t slot_fs)
{
    return r->locked && r->period_fs == LVDS_SLOTS * slot_fs && r->notable_jitter_fs > 0 &&
           r->lanes_at_rise < LVDS_LANE_SETS && r->bits >> 32 == 0;
}

/* A short cut with the same results, for a simulation that gives one edge in every slot, at even
 * steps: no such period can be a finding. Every channel's clock has just risen. Returns the first
 * edge that it did not take. */
ALWAYS_INLINE const lvds_edge *take_even_periods(lvds_monitor *monitor, const lvds_edge *edges,
                                                 const lvds_edge *end, unsigned channels)
{
    lvds_sampler *s = &monitor->sampler;
    lvds_receiver *receivers = s->receivers;
    const int64_t period_fs = receivers[0].period_fs;
    const int64_t slot_fs = period_fs / LVDS_SLOTS;
    if (!is_steady(&receivers[0], slot_fs) || !is_steady(&receivers[channels - 1], slot_fs) ||
        (channels == 2 && (receivers[0].waiting || s->worst_skew_fs < 0))) {
        return edges;
    }
    uint64_t bits[LVDS_MAX_CHANNELS];
    while (end - edges > LVDS_SLOTS && is_even(edges, receivers[0].rise_fs, slot_fs) &&
           strobe_even(&receivers[0], 0, edges, &bits[0]) &&
           (channels == 1 || strobe_even(&receivers[1], 1, edges, &bits[1]))) {
        const int64_t start_fs = receivers[0].rise_fs - 5 * slot_fs;
        lvds_wire wire[LVDS_MAX_CHANNELS];
        for (unsigned channel = 0; channel < channels; channel++) {
            lvds_receiver *r = &receivers[channel];
            wire[channel] = read_clock(monitor, channel, (lvds_wire)join(r->bits, bits[channel]));
            r->bits = bits[channel];
            r->rise_fs = edges[6].time_fs;
            r->lanes_at_rise = edges[6].levels >> 8 * channel & 0xFU;
        }
        s->total.periods++;
        s->total.fs += period_fs;
        hand_over(monitor, wire[0], wire[channels - 1], start_fs);
        edges += LVDS_SLOTS;
    }
    return edges;
}

/* A time stamp is acted on when a later one comes, so only the last state at each one counts. */
ALWAYS_INLINE void take_edges(lvds_monitor *monitor, const lvds_edge *edges, size_t count,
                              unsigned channels)
{
    lvds_sampler *s = &monitor->sampler;
    uint32_t settled = s->settled;
    uint32_t latest = s->latest;
    int64_t latest_fs = s->latest_fs;
    for (const lvds_edge *edge = edges; edge < edges + count; edge++) {
        if (__builtin_expect(edge->time_fs > latest_fs, 1)) {
            settle(monitor, 0, latest_fs, settled, latest);
            if (channels == 2) {
                settle(monitor, 1, latest_fs, settled, latest);
            }
            settled = latest;
            if (count > LVDS_SLOTS && s->receivers[0].rise_fs == latest_fs &&
                s->receivers[channels - 1].rise_fs == latest_fs) {
                const lvds_edge *next = take_even_periods(monitor, edge, edges + count, channels);
                settled = next == edge ? settled : state_of(next - 1);
                edge = next;
            }
            latest_fs = edge->time_fs;
        } else if (edge->time_fs < latest_fs) {
            lvds_report_time_reversed(monitor, latest_fs, edge->time_fs);
        }
        latest = state_of(edge);
    }
    s->settled = settled;
    s->latest = latest;
    s->latest_fs = latest_fs;
}

void lvds_monitor_edges(lvds_monitor *monitor, const lvds_edge *edges, size_t count)
{
    if (monitor->finished || count == 0) {
        return;
    }
    if (!monitor->sampler.fed) {
        monitor->sampler.fed = true;
        monitor->deframer.timebase.clock_hz = 0; /* a stated clock gives way to the measured one */
    }
    if (monitor->deframer.channels == 2) {
        take_edges(monitor, edges, count, 2);
    } else {
        take_edges(monitor, edges, count, 1);
    }
}

void lvds_monitor_edge(lvds_monitor *monitor, int64_t time_fs, lvds_lanes levels,
                       lvds_lanes unknown)
{
    const lvds_edge edge = {time_fs, levels, unknown};
    lvds_monitor_edges(monitor, &edge, 1);
}

void lvds_sampler_flush(lvds_monitor *monitor)
{
    lvds_sampler *s = &monitor->sampler;
    const unsigned channels = monitor->deframer.channels;
    /* X at the very last time stamp lasts for no time: it is how a dump is switched off. */
    if (!((s->latest & ~s->settled) >> UNKNOWN)) {
        for (unsigned channel = 0; channel < channels; channel++) {
            settle(monitor, channel, s->latest_fs, s->settled, s->latest);
        }
    }
    const unsigned earlier = channels == 2 && s->receivers[1].rise_fs < s->receivers[0].rise_fs;
    for (unsigned i = 0; i < channels; i++) {
        if (s->receivers[i ^ earlier].locked) {
            finish_last_clock(monitor, i ^ earlier);
        }
    }
    for (unsigned channel = 0; channel < channels; channel++) {
        const lvds_receiver *r = &s->receivers[channel];
        if (r->locked && s->latest_fs - r->rise_fs > 2 * r->period_fs) {
            lose_lock(monitor, channel, r->rise_fs + r->period_fs);
        }
    }
}
