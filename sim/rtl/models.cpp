// The only C++: it holds the Verilated models, and lets no exception out.
#include "models.h"

#include "clocking.hpp"

#include <Vdual.inc>
#include <Vfull.inc>
#include <Vserializer.inc>
#include <Vsingle.inc>
#include <memory>
#include <mutex>
#include <new>

LVDS_DIRECT_EVALUATION(Vfull)
LVDS_DIRECT_EVALUATION(Vsingle)
LVDS_DIRECT_EVALUATION(Vdual)
LVDS_DIRECT_EVALUATION(Vserializer)

namespace
{

// Verilator notes each new context in a global variable, which nothing here reads.
std::mutex construction;

VerilatedContext *without_threads(VerilatedContext &context)
{
    context.threads(1);
    return &context;
}

template <class Model> struct simulation {
    VerilatedContext context;
    Model model{without_threads(context)};
};

template <class Model> std::unique_ptr<simulation<Model>> start()
{
    const std::lock_guard<std::mutex> lock(construction);
    auto started = std::make_unique<simulation<Model>>();
    initialize(*started->model.rootp);
    return started;
}

template <class Ports> lvds_word word_of(const Ports &ports, unsigned channel)
{
    if (!(ports.locked >> channel & 1U)) {
        return LVDS_UNLOCKED;
    }
    return channel == 0 ? ports.first_word : ports.second_word;
}

template <class Ports> lvds_rx_counters counters_of(const Ports &ports)
{
    return {ports.active,  ports.x,        ports.y,       ports.h_active,
            ports.h_total, ports.v_active, ports.v_total, ports.frames};
}

void split_pair(uint64_t pair, lvds_pixel *pixels)
{
    pixels[0] = static_cast<lvds_pixel>(pair & 0xFFFFFFU);
    pixels[1] = static_cast<lvds_pixel>(pair >> 24);
}

template <class Ports>
[[gnu::flatten]] void step(Ports &ports, lvds_lanes lanes, lvds_rx_outputs &outputs)
{
    receive_slot(ports, lanes);
    for (unsigned channel = 0; channel < LVDS_MAX_CHANNELS; channel++) {
        outputs.word_strobe[channel] = ports.word_strobe >> channel & 1U;
        if (outputs.word_strobe[channel]) {
            outputs.words[channel] = word_of(ports, channel);
        }
    }
    outputs.pixel_strobe = ports.pixel_strobe;
    if (ports.pixel_strobe) {
        split_pair(ports.pixels, outputs.pixels);
        outputs.counters = counters_of(ports);
        outputs.odsel_choice = ports.odsel_choice;
    }
    outputs.drive_strobe = ports.drive_strobe;
    if (ports.drive_strobe) {
        split_pair(ports.drive, outputs.drive);
    }
}

template <size_t channels, class Ports>
[[gnu::flatten]] size_t words_of(Ports &ports, const lvds_lanes *slots, size_t count,
                                 lvds_word *words)
{
    size_t clocks = 0;
    for (size_t i = 0; i < count; i++) {
        receive_slot(ports, channels == 2 ? slots[i] : slots[i] & 0xFFU);
        if (ports.word_strobe & 1U) {
            for (unsigned channel = 0; channel < channels; channel++) {
                words[clocks * channels + channel] = word_of(ports, channel);
            }
            clocks++;
        }
    }
    return clocks;
}

} // namespace

struct lvds_tx_model {
    std::unique_ptr<simulation<Vserializer>> chip;
};

lvds_tx_model *lvds_tx_model_create(uint32_t lock_clocks, uint32_t latency_clocks)
{
    try {
        auto *model = new lvds_tx_model{start<Vserializer>()};
        model->chip->model.lock_clocks = lock_clocks;
        model->chip->model.latency_clocks = static_cast<uint8_t>(latency_clocks);
        return model;
    } catch (const std::exception &) {
        return nullptr;
    }
}

void lvds_tx_model_free(lvds_tx_model *model)
{
    delete model;
}

[[gnu::flatten]] lvds_lanes lvds_tx_model_step(lvds_tx_model *model, bool powered, lvds_word tx_in)
{
    auto &ports = *model->chip->model.rootp;
    ports.pdwn_n = powered;
    ports.tx_in = tx_in & 0xFFFFFFFU;
    clock_cycle(ports);
    return static_cast<lvds_lanes>(ports.data_lanes | ports.clock_lane * LVDS_LANE_CLOCK(0) |
                                   (ports.driving ? 0 : LVDS_LANE_FLOATING(0)));
}

// One of the three is set.
struct lvds_rx_model {
    std::unique_ptr<simulation<Vsingle>> single;
    std::unique_ptr<simulation<Vdual>> dual;
    std::unique_ptr<simulation<Vfull>> full;
};

template <class Action> static auto with_ports(const lvds_rx_model *model, Action action)
{
    return model->single ? action(*model->single->model.rootp)
           : model->dual ? action(*model->dual->model.rootp)
                         : action(*model->full->model.rootp);
}

lvds_rx_model *lvds_rx_model_create(uint32_t channels, bool with_overdrive)
{
    try {
        auto *model =
            new lvds_rx_model{!with_overdrive && channels == 1 ? start<Vsingle>() : nullptr,
                              !with_overdrive && channels == 2 ? start<Vdual>() : nullptr,
                              with_overdrive ? start<Vfull>() : nullptr};
        with_ports(model, [channels](auto &ports) { ports.two_channels = channels == 2; });
        return model;
    } catch (const std::exception &) {
        return nullptr;
    }
}

void lvds_rx_model_free(lvds_rx_model *model)
{
    delete model;
}

void lvds_rx_model_set(lvds_rx_model *model, const lvds_rx_inputs *inputs)
{
    with_ports(model, [inputs](auto &ports) {
        ports.pdwn_n = inputs->powered;
        ports.lock_clocks = inputs->lock_clocks;
        ports.latency_clocks = static_cast<uint8_t>(inputs->latency_clocks);
        ports.mapping = static_cast<uint8_t>(inputs->mapping);
        ports.odsel = static_cast<uint8_t>(inputs->odsel);
        ports.odsel_truth_table = inputs->odsel_truth_table;
    });
}

void lvds_rx_model_load(lvds_rx_model *model, uint32_t address, uint8_t entry)
{
    auto &ports = *model->full->model.rootp;
    const uint8_t powered = ports.pdwn_n;
    ports.pdwn_n = 0;
    ports.load = 1;
    ports.load_address = static_cast<uint16_t>(address);
    ports.load_entry = entry;
    clock_cycle(ports);
    ports.load = 0;
    ports.pdwn_n = powered;
}

void lvds_rx_model_step(lvds_rx_model *model, lvds_lanes lanes, const lvds_pixel *previous,
                        lvds_rx_outputs *outputs)
{
    with_ports(model, [=](auto &ports) {
        ports.previous = static_cast<uint64_t>(previous[1]) << 24 | previous[0];
        step(ports, lanes, *outputs);
    });
}

size_t lvds_rx_model_words(lvds_rx_model *model, const lvds_lanes *slots, size_t count,
                           lvds_word *words)
{
    return model->single ? words_of<1>(*model->single->model.rootp, slots, count, words)
                         : words_of<2>(*model->dual->model.rootp, slots, count, words);
}

lvds_rx_counters lvds_rx_model_counters(const lvds_rx_model *model)
{
    return with_ports(model, [](auto &ports) { return counters_of(ports); });
}
