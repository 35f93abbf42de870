/* A source's stream as words, slots and edges. */
#include "base/number.h"
#include "link/bits.h"
#include "source/source.h"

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

size_t lvds_source_slots(lvds_source *source, lvds_lanes *slots, size_t count)
{
    size_t done = 0;
    while (done < count && next_slot(source, &slots[done])) {
        done++;
    }
    return done;
}

size_t lvds_source_edges(lvds_source *source, lvds_edge *edges, size_t count)
{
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
