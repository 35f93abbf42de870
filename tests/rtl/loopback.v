// Sends the pixel pairs in pixels.hex as lines of 4 clocks in 6, through the transmitter and the
// receiver. Prints the lanes in every slot, and every active pair that comes out.
`default_nettype none

module loopback;
    parameter [1:0] MAPPING = 2'd1;

    reg slot_clk = 1'b0;
    always #1 slot_clk = !slot_clk;

    reg [47:0] sent[0:95];
    initial $readmemh("pixels.hex", sent);

    wire take, driving, pixel_strobe, active;
    wire [7:0] data_lanes;
    wire [1:0] clock_lanes;
    wire [47:0] received;
    integer clock = 0;

    lvdsim_transmitter #(.CHANNELS(2), .LOCK_CLOCKS(0), .LATENCY_CLOCKS(0)) transmitter (
        .slot_clk(slot_clk), .pdwn_n(1'b1), .mapping(MAPPING), .pixels(sent[clock]),
        .de(clock % 6 >= 2), .hsync(clock % 5 == 0), .vsync(clock % 7 == 0), .take(take),
        .data_lanes(data_lanes), .clock_lanes(clock_lanes), .driving(driving)
    );

    lvdsim_receiver #(.OVERDRIVE(1'b0)) receiver (
        .slot_clk(slot_clk), .pdwn_n(1'b1), .two_channels(1'b1), .lock_clocks(32'd0),
        .latency_clocks(3'd1), .mapping(MAPPING), .data_lanes(data_lanes),
        .clock_lanes(clock_lanes), .floating({2{!driving}}), .pixel_strobe(pixel_strobe),
        .pixels(received), .active(active)
    );

    always @(posedge slot_clk) begin
        if (take)
            clock <= clock + 1;
        if (driving)
            $display("lanes %h", {3'd0, clock_lanes[1], data_lanes[7:4],
                                  3'd0, clock_lanes[0], data_lanes[3:0]});
        if (pixel_strobe && active)
            $display("pixels %h", received);
        if (take && clock == 92)
            $finish;
    end
endmodule
