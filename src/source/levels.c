/* A source's stream as wire values, words, slots and edges. */
#include "base/number.h"
#include "link/bits.h"
#include "source/source.h"

size_t lvds_source_wire(lvds_source *source, lvds_wire *wire, size_t clocks)
{
    return source->injector ? lvds_inject_wire(source->injector, wire, clocks)
                            : lvds_source_scan(source, wire, clocks);
}

size_t lvds_source_words(lvds_source *source, lvds_word *words, size_t clocks)
{
    size_t got = lvds_source_wire(source, words, clocks);
    for (size_t i = 0; i < got * source->config.channels; i++) {
        words[i] = lvds_deserialize(words[i]);
    }
    return got;
}

static inline bool next_slot(lvds_source *source, lvds_lanes *lanes)
{
    const size_t channels = source->config.channels;
    if (source->used == source->buffered) {
        source->used = 0;
        source->buffered =
            channels * lvds_source_wire(source, source->buffer, LVDS_SOURCE_BUFFER / channels);
        if (source->buffered == 0) {
            return false;
        }
    }
    const lvds_wire *wire = source->buffer + source->used;
    *lanes = lvds_lanes_in_slot(wire[0], source->slot);
    if (channels == 2) {
        *lanes |= (lvds_lanes)(lvds_lanes_in_slot(wire[1], source->slot) << 8);
    }
    if (++source->slot == LVDS_SLOTS) {
        source->slot = 0;
        source->used += channels;
    }
    return true;
}

/* Here the clock lane is not taken for granted. */
static size_t faulty_slots(lvds_source *source, lvds_lanes *slots, size_t count)
{
    for (size_t done = 0; done < count; done++) {
        const unsigned slot = source->slot;
        if (slot == 0) {
            source->faulty = lvds_inject_clock(source->injector);
        }
        if (!source->faulty) {
            return done;
        }
        slots[done] = 0;
        for (unsigned channel = 0; channel < source->config.channels; channel++) {
            lvds_pairs pairs = source->faulty[channel];
            unsigned data = lvds_lanes_in_slot((lvds_wire)pairs, slot) & ~LVDS_LANE_CLOCK(0);
            unsigned clock = pairs >> (8 * LVDS_PAIR_CLOCK + 6 - slot) & 1U;
            slots[done] |= (lvds_lanes)((data | clock * LVDS_LANE_CLOCK(0)) << 8 * channel);
        }
        source->slot = (slot + 1) % LVDS_SLOTS;
    }
    return count;
}

size_t lvds_source_slots(lvds_source *source, lvds_lanes *slots, size_t count)
{
    if (source->injector) {
        return faulty_slots(source, slots, count);
    }
    size_t done = 0;
    while (done < count && next_slot(source, &slots[done])) {
        done++;
    }
    return done;
}

size_t lvds_source_edges(lvds_source *source, lvds_edge *edges, size_t count)
{
    if (source->injector) {
        return lvds_inject_edges(source->injector, edges, count);
    }
    const lvds_source_config *config = &source->config;
    size_t done = 0;
    for (lvds_lanes lanes = 0; done < count && next_slot(source, &lanes); source->slot_count++) {
        if (lanes != source->levels || source->slot_count == 0) {
            source->levels = lanes;
            edges[done++] = (lvds_edge){
                lvds_slot_time_fs(source->slot_count, config->timing.clock_hz, config->channels),
                lanes, 0};
        }
    }
    return done;
}
