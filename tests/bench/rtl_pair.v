// Our transmitter wired to our receiver: one channel, VESA, no overdrive.
`default_nettype none

module rtl_pair (
    input  wire        slot_clk,
    input  wire [23:0] pixel,
    input  wire        de,
    output wire        active,
    output wire [47:0] pixels,
    output wire [15:0] h_active, h_total, v_active, v_total,
    output wire [31:0] frames
);
    wire [3:0] data_lanes;
    wire clock_lane, driving;

    lvdsim_transmitter transmitter (
        .slot_clk, .pdwn_n(1'b1), .mapping(2'd1), .pixels(pixel), .de, .hsync(1'b0), .vsync(1'b0),
        .take(), .data_lanes, .clock_lanes(clock_lane), .driving
    );

    lvdsim_receiver #(.SECOND_CHANNEL(1'b0), .OVERDRIVE(1'b0)) receiver (
        .slot_clk, .pdwn_n(1'b1), .two_channels(1'b0), .lock_clocks(32'd8), .latency_clocks(3'd2),
        .mapping(2'd1), .data_lanes({4'd0, data_lanes}), .clock_lanes({1'b0, clock_lane}),
        .floating({1'b1, !driving}), .word_strobe(), .locked(), .first_word(), .second_word(),
        .pixel_strobe(), .pixels, .active, .x(), .y(), .h_active, .h_total, .v_active, .v_total,
        .frames, .odsel_truth_table(40'd0), .odsel(3'd0), .odsel_choice(), .load(1'b0),
        .load_address(13'd0), .load_entry(8'd0), .previous(48'd0), .drive_strobe(), .drive()
    );
endmodule
