// Stands for your transmitter: one channel, in the VESA mapping.
`timescale 1ns / 1ps

module lvds_out (
    input  wire        slot_clk,  // 7 x the pixel clock
    input  wire [23:0] rgb,
    input  wire        de,
    output wire        next_pixel,
    output wire        clock,
    output wire [3:0]  data
);
    wire [7:0] r = rgb[23:16], g = rgb[15:8], b = rgb[7:0];
    reg [6:0] pattern = 7'b1100011;
    reg [27:0] bits = 0;  // seven for each lane; the top one is on the wire

    assign next_pixel = pattern == 7'b1110001;  // in slot 6
    assign clock = pattern[6];
    assign data = {bits[27], bits[20], bits[13], bits[6]};

    always @(posedge slot_clk) begin
        pattern <= {pattern[5:0], pattern[6]};
        bits <= !next_pixel ? bits << 1 : {1'b0, b[7:6], g[7:6], r[7:6],
                                           de, 2'b00, b[5:2],
                                           b[1:0], g[5:1],
                                           g[0], r[5:0]};
    end
endmodule
