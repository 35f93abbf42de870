// A plain Verilog bench. Icarus is slow, so it uses a small panel.
`timescale 1ns / 1ps

module bench;
    reg slot_clk = 0;
    always #0.959 slot_clk = !slot_clk;

    wire [23:0] rgb;
    wire [3:0] data;
    wire de, next_pixel, clock;

    video #(.H_ACTIVE(64), .H_TOTAL(80), .V_ACTIVE(24), .V_TOTAL(30))
        video (.clk(slot_clk), .enable(next_pixel), .rgb(rgb), .de(de));
    lvds_out out (.slot_clk(slot_clk), .rgb(rgb), .de(de), .next_pixel(next_pixel),
                  .clock(clock), .data(data));

    // So small a frame at the real clock has no real frame rate.
    lvdsim_panel #(.PANEL("small.ini"), .ALLOW("frame-rate"), .OUT("frames"), .FRAMES(2))
        panel (.clock(clock), .data(data));
endmodule
