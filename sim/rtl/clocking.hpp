// Clocking a Verilated model.
#ifndef LVDS_SIM_RTL_CLOCKING_HPP
#define LVDS_SIM_RTL_CLOCKING_HPP

#include <lvdsim/link.h>

// Overloads that call a model's generated code directly. Its eval() would add a message queue in
// thread-local storage, whose first use on each thread allocates, and aborts if it cannot.
#define LVDS_DIRECT_EVALUATION(model)                                                              \
    inline void initialize(model##___024root &ports)                                               \
    {                                                                                              \
        model##___024root___eval_static(&ports);                                                   \
        model##___024root___eval_initial(&ports);                                                  \
        model##___024root___eval_settle(&ports);                                                   \
    }                                                                                              \
    inline void evaluate(model##___024root &ports)                                                 \
    {                                                                                              \
        model##___024root___eval(&ports);                                                          \
    }

// Once both evaluations are inlined, next to nothing is left of the falling edge's.
template <class Ports> inline void clock_cycle(Ports &ports)
{
    ports.slot_clk = 0;
    evaluate(ports);
    ports.slot_clk = 1;
    evaluate(ports);
}

template <class Ports> inline void receive_slot(Ports &ports, lvds_lanes lanes)
{
    ports.data_lanes = static_cast<uint8_t>((lanes & 0xFU) | (lanes >> 4 & 0xF0U));
    ports.clock_lanes = static_cast<uint8_t>((lanes >> 4 & 1U) | (lanes >> 11 & 2U));
    ports.floating = static_cast<uint8_t>((lanes >> 5 & 1U) | (lanes >> 12 & 2U));
    clock_cycle(ports);
}

#endif
