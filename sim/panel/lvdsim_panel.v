// An LCD panel for a test bench: connect a transmitter's lanes, and get pictures and a verdict.
// It runs under Verilator (DPI) and Icarus (VPI); docs/harness.md shows how to build with each.
// The file sets no timescale and needs none: it reads time in the simulation's own precision.

// An untyped parameter that is given a value of type string reads as "" in Verilator 5.006, and
// plain Verilog has no such type.
`ifdef VERILATOR
`define LVDSIM_TEXT string
`else
`define LVDSIM_TEXT
`endif

// verilator lint_off TIMESCALEMOD
module lvdsim_panel #(
    parameter `LVDSIM_TEXT PANEL   = "",  // a built-in model or a panel file; "" judges no limits
    parameter `LVDSIM_TEXT PINS    = "",  // such as "SELLVDS=H ODSEL=L"
    parameter `LVDSIM_TEXT OUT     = "",  // the folder for frame-0000.png onward; "" writes none
    parameter integer CHANNELS     = 1,
    parameter integer LANES        = 4,   // of a channel; 3 is jeida-18
    parameter `LVDSIM_TEXT MAPPING = "",  // what the design sends; "" is what the panel reads
    parameter `LVDSIM_TEXT EXPECT  = "",  // a PNG file or a pattern that the design should send
    parameter `LVDSIM_TEXT ALLOW   = "",  // rules whose errors are only warnings
    parameter integer FAIL         = 1,   // 1: an error makes the simulator exit with status 1
    parameter integer FRAMES       = 0,   // end the simulation after this many; 0 never does
    parameter integer TIMEOUT_MS   = 200, // with FRAMES: give up after so long with no frame
    parameter integer LOCK_CLOCKS  = 8,   // regular clocks that pass unread
    parameter integer TIME_STEP_FS = 0    // for a bench with no real time: what one step stands for
) (
    input wire [CHANNELS-1:0]       clock,  // the P side of each pair
    input wire [LANES*CHANNELS-1:0] data    // lane 0 of the first channel in bit 0
);
    wire [15:0] lanes;  // as an lvds_lanes

    genvar n;
    generate
        for (n = 0; n < 16; n = n + 1) begin : lane
            if (n / 8 < CHANNELS && n % 8 == 4) begin : is_clock
                assign lanes[n] = clock[n / 8];
            end else if (n / 8 < CHANNELS && n % 8 < LANES) begin : is_data
                assign lanes[n] = data[n / 8 * LANES + n % 8];
            end else begin : is_absent
                assign lanes[n] = 1'b0;
            end
        end
    endgenerate

`ifdef VERILATOR
    import "DPI-C" function chandle lvdsim_dpi_open(
        input string name, input string panel, input string pins, input string out,
        input string mapping, input string expected, input string allow, input int channels,
        input int lane_count, input int fail, input int frames, input int timeout_ms,
        input int lock_clocks, input int time_step_fs, input int precision);
    import "DPI-C" function int lvdsim_dpi_change(
        input chandle handle, input longint unsigned now, input shortint unsigned levels);
    import "DPI-C" function int lvdsim_dpi_close(input chandle handle, input longint unsigned now);

    chandle handle;

    // $time would round to this module's time unit, so the model's own context is asked.
`define LVDSIM_NOW $c64("vlSymsp->_vm_contextp__->time()")

    initial begin
        handle = lvdsim_dpi_open($sformatf("%m"), PANEL, PINS, OUT, MAPPING, EXPECT, ALLOW,
                                 CHANNELS, LANES, FAIL, FRAMES, TIMEOUT_MS, LOCK_CLOCKS,
                                 TIME_STEP_FS,
                                 $c32("vlSymsp->_vm_contextp__->timeprecision()"));
    end

    always @* begin
        if (lvdsim_dpi_change(handle, `LVDSIM_NOW, lanes) != 0) begin
            $c("vlSymsp->_vm_contextp__->gotFinish(true);");
        end
    end

    // After $finish, a timed main loop still moves on to the next event, however far off it is.
    longint unsigned ended;
`ifdef VERILATOR_TIMING
    always @(`LVDSIM_NOW) ended <= `LVDSIM_NOW;
`endif

    // $fatal would abort before other panels have reported and waveforms are closed.
    final begin
`ifndef VERILATOR_TIMING
        ended = `LVDSIM_NOW;
`endif
        if (lvdsim_dpi_close(handle, ended) != 0) begin
            $c("vlSymsp->_vm_contextp__->gotError(true);");
        end
        handle = null;
    end
`undef LVDSIM_NOW
`else
    initial $lvdsim_panel(lanes, PANEL, PINS, OUT, MAPPING, EXPECT, ALLOW, CHANNELS, LANES, FAIL,
                          FRAMES, TIMEOUT_MS, LOCK_CLOCKS, TIME_STEP_FS);
`endif
endmodule
`undef LVDSIM_TEXT
// verilator lint_on TIMESCALEMOD
