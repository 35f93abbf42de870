// Recovers lines and frames from DE alone, and measures them in clocks of one channel.
//
// Assumption: DE low for longer than a line is vertical blanking. The line's length is that of the
// latest line. The first line after lock counts as a frame's start, but that frame is complete only
// if vertical blanking was seen before it.
`default_nettype none

module lvdsim_deframer (
    input  wire        slot_clk,
    input  wire        strobe,  // a clock has ended, with these two:
    input  wire        locked,
    input  wire        de,
    output reg         active = 1'b0,          // the clock lies in a line whose start was seen
    output reg         between_frames = 1'b1,  // the next line starts a frame
    output reg  [15:0] x = 16'd0,              // of the latest active clock
    output reg  [15:0] y = 16'd0,
    output reg  [15:0] h_active = 16'd0,       // these four are 0 until measured
    output reg  [15:0] h_total = 16'd0,
    output reg  [15:0] v_active = 16'd0,
    output reg  [15:0] v_total = 16'd0,
    output reg  [31:0] frames = 32'd0          // complete ones
);
    reg        was_low = 1'b0;    // DE, in the clock before
    reg [16:0] low_for = 17'd0;   // clocks; saturates
    reg [16:0] lead_in = 17'd0;   // low_for at the frame's start
    reg [15:0] elapsed = 16'd0;   // clocks since DE rose
    reg [15:0] phase = 16'd0;     // that, modulo h_total,
    reg [15:0] periods = 16'd0;   // and divided by it
    reg        complete = 1'b0;   // the frame before this blanking was

    always @(posedge slot_clk)
        if (strobe) begin
            if (!locked) begin
                active <= 1'b0;
                between_frames <= 1'b1;
                complete <= 1'b0;
                h_total <= 16'd0;
            end else if (de && was_low) begin
                if (between_frames) begin
                    if (complete)
                        v_total <= y + periods;
                    lead_in <= low_for;
                    y <= 16'd0;
                end else begin
                    h_total <= elapsed;
                    y <= y + 16'd1;
                end
                active <= 1'b1;
                between_frames <= 1'b0;
                x <= 16'd0;
            end else if (active) begin
                if (de)
                    x <= x + 16'd1;
                else
                    h_active <= x + 16'd1;
                active <= de;
            end else if (!between_frames && h_total != 16'd0 && low_for >= {1'b0, h_total}) begin
                between_frames <= 1'b1;
                complete <= 1'b0;
                if (y == 16'd0) begin
                    h_total <= 16'd0;  // one line is no frame: a glitch has spoilt this figure
                end else if (lead_in > {1'b0, h_total}) begin
                    complete <= 1'b1;
                    v_active <= y + 16'd1;
                    frames <= frames + 32'd1;
                end
            end
        end

    always @(posedge slot_clk)
        if (strobe) begin
            if (de && was_low) begin
                elapsed <= 16'd1;
                phase <= 16'd1;
                periods <= 16'd0;
            end else begin
                elapsed <= elapsed + 16'd1;
                if (phase + 16'd1 == h_total) begin
                    phase <= 16'd0;
                    periods <= periods + 16'd1;
                end else begin
                    phase <= phase + 16'd1;
                end
            end
            was_low <= locked && !de;
            low_for <= !locked || de ? 17'd0 : low_for + {16'd0, !low_for[16]};
        end
endmodule

`default_nettype wire
