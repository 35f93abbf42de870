/* Any bits on the wire, against a small picture. The first byte picks the settings; then each five
 * bytes are a count and a value to XOR onto that many values of a faultless stream. */
#include "fuzz.h"

#include <lvdsim/diagnosis.h>

static void feed(lvds_diagnoser *diagnoser, const lvds_source_config *sent, const uint8_t *data,
                 size_t size)
{
    lvds_source *source = lvds_source_create(sent, NULL);
    REQUIRE(source);
    for (; size >= 5; data += 5, size -= 5) {
        lvds_wire wire[UINT8_MAX * LVDS_MAX_CHANNELS];
        lvds_wire flips = 0;
        memcpy(&flips, data + 1, sizeof flips);
        size_t clocks = lvds_source_wire(source, wire, data[0]);
        for (size_t i = 0; i < clocks * sent->channels; i++) {
            wire[i] ^= flips;
        }
        lvds_diagnoser_wire(diagnoser, wire, clocks);
    }
    lvds_source_free(source);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0) {
        return 0;
    }
    lvds_source_config sent = lvds_source_defaults(NULL);
    sent.timing =
        (lvds_timing){.clock_hz = 1000000, .hactive = 16, .htotal = 22, .vactive = 4, .vtotal = 7};
    sent.channels = 1 + (data[0] & 1U);
    sent.pattern = (lvds_pattern)((data[0] >> 4) % (LVDS_PATTERN_NOISE + 1));
    sent.frames = 4;
    lvds_diagnoser_config config = lvds_diagnoser_defaults(NULL);
    config.channels = sent.channels;
    config.pattern = sent.pattern;
    config.mapping = (lvds_mapping)(data[0] >> 1 & 3);
    config.width = data[0] & 8 ? 0 : sent.timing.hactive;
    config.height = data[0] & 8 ? 0 : sent.timing.vactive;
    lvds_diagnoser *diagnoser = lvds_diagnoser_create(&config, NULL);
    lvds_report *report = lvds_report_create(NULL);
    REQUIRE(diagnoser && report);
    feed(diagnoser, &sent, data + 1, size - 1);
    lvds_diagnoser_finish(diagnoser, report);
    REQUIRE(lvds_report_passed(report) == !lvds_diagnoser_result(diagnoser, 0));
    for (size_t i = 0; lvds_diagnoser_result(diagnoser, i); i++) {
        const lvds_diagnosis *result = lvds_diagnoser_result(diagnoser, i);
        REQUIRE(lvds_cause_name(result->cause) && result->message[0]);
    }
    lvds_report_free(report);
    lvds_diagnoser_free(diagnoser);
    return 0;
}
