// The project's transmitter sending noise at V320B1-L05's typical timing; with WATCHED, to a panel.
module dropin_design (
    input  wire       slot_clk,
    output wire       clock,
    output wire [3:0] data
);
    reg [10:0] x = 0, y = 803;
    reg [31:0] noise = 1;
    wire take;
    wire de = x < 1366 && y < 768;

    always @(posedge slot_clk) if (take) begin
        x <= x == 1559 ? 0 : x + 1;
        if (x == 1559) y <= y == 805 ? 0 : y + 1;
        noise <= noise * 1664525 + 1013904223;
    end

    // verilator lint_off PINCONNECTEMPTY
    lvdsim_transmitter transmitter (
        .slot_clk(slot_clk), .pdwn_n(1'b1), .mapping(2'd1), .pixels(de ? noise[31:8] : 24'd0),
        .de(de), .hsync(1'b0), .vsync(1'b0), .take(take), .data_lanes(data), .clock_lanes(clock),
        .driving());

`ifdef WATCHED
    lvdsim_panel #(.PANEL("V320B1-L05")) panel (.clock(clock), .data(data));
`endif
endmodule
