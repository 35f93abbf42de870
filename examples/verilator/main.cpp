// An ordinary Verilator harness: nothing in it knows of the panel, which ends the simulation.
#include "Vtop.h"

int main(int argc, char **argv)
{
    VerilatedContext context;
    context.commandArgs(argc, argv);
    Vtop top(&context);
    top.slot_clk = 0;
    while (!context.gotFinish()) {
        top.eval();
        context.timeInc(959); // picoseconds in half a slot: a pixel clock of 74.48 MHz
        top.slot_clk = !top.slot_clk;
    }
    top.final();
    return context.gotError() ? 1 : 0;
}
