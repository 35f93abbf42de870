// Stands for your receiver: one channel, in the VESA mapping.
module lvds_in (
    input  wire        slot_clk,  // rises in the middle of each slot
    input  wire        clock,
    input  wire [3:0]  data,
    output wire        valid,     // an active pixel has just ended
    output wire [23:0] rgb
);
    reg [6:0] pattern = 0, d0 = 0, d1 = 0, d2 = 0;
    reg [5:0] d3 = 0;

    always @(posedge slot_clk) begin
        pattern <= {pattern[5:0], clock};
        d0 <= {d0[5:0], data[0]};
        d1 <= {d1[5:0], data[1]};
        d2 <= {d2[5:0], data[2]};
        d3 <= {d3[4:0], data[3]};
    end

    assign valid = pattern == 7'b1100011 && d2[6];
    assign rgb = {d3[1:0], d0[5:0], d3[3:2], d1[4:0], d0[6], d3[5:4], d2[3:0], d1[6:5]};
endmodule
