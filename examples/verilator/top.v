// A design with a panel attached. main.cpp drives the clock.
`timescale 1ns / 1ps

module top (input wire slot_clk);
    wire [23:0] rgb;
    wire [3:0] data;
    wire de, next_pixel, clock;

    video video (.clk(slot_clk), .enable(next_pixel), .rgb(rgb), .de(de));
    lvds_out out (.slot_clk(slot_clk), .rgb(rgb), .de(de), .next_pixel(next_pixel),
                  .clock(clock), .data(data));

    lvdsim_panel #(.PANEL("V320B1-L05"), .PINS("SELLVDS=L"), .OUT("frames"), .FRAMES(1))
        panel (.clock(clock), .data(data));
endmodule
