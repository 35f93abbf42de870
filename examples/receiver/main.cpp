// The library as the host: a source drives a Verilog receiver, whose pixels are compared with the
// picture that was sent.
#include "Vlvds_in.h"

#include <cstdio>
#include <lvdsim/lvdsim.h>
#include <vector>

static std::vector<lvds_pixel> receive(lvds_source *source)
{
    std::vector<lvds_pixel> pixels;
    Vlvds_in receiver;
    for (lvds_lanes lanes = 0; lvds_source_slots(source, &lanes, 1) == 1;) {
        receiver.clock = (lanes & LVDS_LANE_CLOCK(0)) != 0;
        receiver.data = lanes & 0xF;
        receiver.slot_clk = 0;
        receiver.eval();
        receiver.slot_clk = 1;
        receiver.eval();
        if (receiver.valid) {
            pixels.push_back(receiver.rgb);
        }
    }
    receiver.final();
    return pixels;
}

int main()
{
    const uint32_t width = 320;
    const uint32_t height = 240;
    std::vector<lvds_pixel> sent(size_t{width} * height);
    lvds_image picture = {width, height, sent.data()};
    lvds_pattern_draw(LVDS_PATTERN_NOISE, 0, &picture);

    lvds_source_config config = lvds_source_defaults(nullptr);
    config.timing.clock_hz = 25000000;
    config.timing.hactive = width;
    config.timing.htotal = 400;
    config.timing.vactive = height;
    config.timing.vtotal = 260;
    config.pattern = LVDS_PATTERN_NOISE;
    lvds_error error;
    lvds_source *source = lvds_source_create(&config, &error);
    if (!source) {
        std::puts(error.message);
        return 2;
    }
    std::vector<lvds_pixel> received = receive(source);
    lvds_source_free(source);

    received.resize(sent.size()); // the stream ends with the start of one more frame
    std::puts(received == sent ? "PASS" : "FAIL");
    return received == sent ? 0 : 1;
}
