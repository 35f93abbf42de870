#include "dropin_models.h"

#include "Vbare.h"
#include "Vwatched.h"

template <class Model> static bool run(uint64_t clocks)
{
    VerilatedContext context;
    Model model(&context);
    for (uint64_t half_slot = 0; half_slot < clocks * 14; half_slot++) {
        model.slot_clk = half_slot % 2;
        model.eval();
        context.timeInc(959);
    }
    model.final();
    return !context.gotError();
}

bool bench_run_transmitter(bool watched, uint64_t clocks)
{
    return watched ? run<Vwatched>(clocks) : run<Vbare>(clocks);
}
