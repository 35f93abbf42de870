// The host's end of the link: pixels in, lanes out, on one or two channels.
// Needs lvdsim_serializer.v. Run the video timing on slot_clk, with `take` as its clock enable.
`default_nettype none

module lvdsim_transmitter #(
    parameter integer CHANNELS       = 1,
    parameter [31:0]  LOCK_CLOCKS    = 32'd8,
    parameter [2:0]   LATENCY_CLOCKS = 3'd1
) (
    input  wire                   slot_clk,  // 7 x the channel's clock
    input  wire                   pdwn_n,
    input  wire [1:0]             mapping,   // 1 vesa-24, 2 jeida-24, 3 jeida-18
    input  wire [24*CHANNELS-1:0] pixels,    // RRGGBB; the first channel's in the low bits
    input  wire                   de,
    input  wire                   hsync,
    input  wire                   vsync,
    output wire                   take,      // high: the next rising edge reads the inputs above
    output wire [4*CHANNELS-1:0]  data_lanes,
    output wire [CHANNELS-1:0]    clock_lanes,
    output wire                   driving    // low: the lanes read 0, and a pad would float them
);
    // A colour in the order of the pins: two bits for lane 3, then six for the other lanes.
    function [7:0] arranged(input [7:0] level, input [1:0] kind);
        case (kind)
            2'd2:    arranged = {level[1:0], level[7:2]};
            2'd3:    arranged = {2'b00, level[7:2]};
            default: arranged = level;
        endcase
    endfunction

    wire [CHANNELS-1:0] takes, drives;
    assign take = &takes;
    assign driving = &drives;

    genvar n;
    generate
        for (n = 0; n < CHANNELS; n = n + 1) begin : channel
            wire [7:0] r = arranged(pixels[24*n+16 +: 8], mapping);
            wire [7:0] g = arranged(pixels[24*n+8 +: 8], mapping);
            wire [7:0] b = arranged(pixels[24*n +: 8], mapping);

            lvdsim_serializer serializer (
                .slot_clk(slot_clk),
                .pdwn_n(pdwn_n),
                .lock_clocks(LOCK_CLOCKS),
                .latency_clocks(LATENCY_CLOCKS),
                .tx_in({r[6], de, vsync, hsync, 1'b0, b[5:1], b[7:6], b[0],  // TxIN27 to 15
                        g[5:3], g[7:6], g[2:0], r[5], r[7], r[4:0]}),        // TxIN14 to 0
                .take(takes[n]),
                .data_lanes(data_lanes[4*n +: 4]),
                .clock_lane(clock_lanes[n]),
                .driving(drives[n])
            );
        end
    endgenerate
endmodule

`default_nettype wire
