/* The slot, word and wire levels of a monitor. */
#include "base/number.h"
#include "monitor/monitor.h"

enum {
    CHUNK = 2048
}; /* values at a time, to stay in the first-level cache */

static void clock_ends(lvds_monitor *monitor, lvds_wire first)
{
    /* Finding the boundary shifts the clocks against the slots, and time goes by the slots. */
    lvds_deframer *d = &monitor->deframer;
    d->timebase.slots = monitor->slot_count - (d->clock + 1) * LVDS_SLOTS;
    lvds_monitor_take(monitor, first, d->channels == 2 ? monitor->second_wire : first);
}

static inline void take_slot(lvds_monitor *monitor, lvds_lanes lanes)
{
    monitor->slot_count++;
    if (monitor->deframer.channels == 2) {
        lvds_align(&monitor->aligners[1], lanes >> 8U, &monitor->second_wire);
    }
    lvds_wire first = 0;
    if (lvds_align(&monitor->aligners[0], lanes, &first) && !monitor->finished) {
        clock_ends(monitor, first);
    }
}

void lvds_monitor_slot(lvds_monitor *monitor, lvds_lanes lanes)
{
    take_slot(monitor, lanes);
}

void lvds_monitor_slots(lvds_monitor *monitor, const lvds_lanes *slots, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        take_slot(monitor, slots[i]);
    }
}

/* Passes over as many of `clocks` as the lock still takes, and returns their number. */
static size_t wait_for_lock(lvds_monitor *monitor, size_t clocks)
{
    if (monitor->finished) {
        return clocks;
    }
    size_t waited = 0;
    for (; waited < clocks && monitor->unread_clocks > 0; waited++) {
        monitor->unread_clocks--;
        lvds_monitor_take(monitor, LVDS_UNLOCKED, LVDS_UNLOCKED);
    }
    return waited;
}

void lvds_monitor_word(lvds_monitor *monitor, lvds_word first, lvds_word second)
{
    if (monitor->unread_clocks > 0 || monitor->finished) {
        wait_for_lock(monitor, 1);
        return;
    }
    lvds_wire wire = lvds_serialize(first);
    lvds_monitor_take(monitor, wire,
                      monitor->deframer.channels == 2 ? lvds_serialize(second) : wire);
}

void lvds_monitor_wire(lvds_monitor *monitor, const lvds_wire *wire, size_t clocks)
{
    size_t waited = wait_for_lock(monitor, clocks);
    if (waited == clocks) {
        return;
    }
    wire += waited * monitor->config.channels;
    if (monitor->config.on_wire) {
        monitor->config.on_wire(monitor->config.wire_user, wire, clocks - waited);
    }
    lvds_deframe_run(&monitor->deframer, wire, clocks - waited);
}

void lvds_monitor_words(lvds_monitor *monitor, const lvds_word *words, size_t clocks)
{
    const size_t channels = monitor->config.channels;
    _Alignas(64) lvds_wire wire[CHUNK];
    for (size_t done = 0; done < clocks;) {
        size_t count = LVDS_MIN(clocks - done, CHUNK / channels);
        monitor->deframer.kernels->serialize(wire, words + done * channels, count * channels);
        lvds_monitor_wire(monitor, wire, count);
        done += count;
    }
}
