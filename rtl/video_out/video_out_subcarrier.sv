// The subcarriers, from a phase of 40 bits: enough to keep to the line within a degree a minute.
//
// A clock within 1 ppm of a multiple of the subcarrier is taken to be that multiple, since no whole
// number of hertz is one for NTSC. Latency: 4 registers from the step.
module video_out_subcarrier #(
    parameter int ClockHz = 27_000_000
) (
    input  logic               clk_i,
    input  logic               rst_ni,
    input  logic               en_i,
    input  logic        [ 1:0] crystal_i,    // 0 NTSC, 1 PAL, 2 PAL-M, 3 PAL-N
    input  logic        [31:0] step_i,       // 2^32 to the turn; 0 takes the crystal's
    input  logic               invert_v_i,
    output logic signed [14:0] u_carrier_o,
    output logic signed [14:0] v_carrier_o
);
  // 2^40 x cycles / clocks, divided in two parts to stay within 64 bits.
  function automatic logic [39:0] step_of(input logic [63:0] cycles, input logic [63:0] clocks);
    logic [63:0] whole, rest;
    whole = (cycles << 20) / clocks;
    rest = (cycles << 20) % clocks;
    step_of = 40'((whole << 20) + ((rest << 20) + clocks / 2) / clocks);
  endfunction

  logic [39:0] steps[4];
  genvar i;
  generate
    for (i = 0; i < 4; i++) begin : g_steps
      // Every subcarrier makes a whole number of cycles in 572 seconds.
      localparam logic [63:0] Cycles =
          i == 0 ? 64'd455 * 4_500_000 : i == 1 ? 64'd143 * 17_734_475 :
          i == 2 ? 64'd909 * 2_250_000 : 64'd143 * 14_328_225;
      localparam logic [63:0] Clocks = 64'(ClockHz) * 572;
      localparam logic [63:0] Multiple = (Clocks + Cycles / 2) / Cycles;
      localparam logic [63:0] Locked = Multiple * Cycles;
      localparam logic [63:0] Miss = Clocks > Locked ? Clocks - Locked : Locked - Clocks;
      localparam logic [39:0] Step = step_of(Cycles, Miss * 1_000_000 <= Locked ? Locked : Clocks);
      assign steps[i] = Step;
    end
  endgenerate

  logic [39:0] step_q, phase_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {step_q, phase_q} <= '0;
    end else if (en_i) begin
      phase_q <= phase_q + step_q;
      step_q  <= step_i != '0 ? {step_i, 8'd0} : steps[crystal_i];
    end
  end

  subcarrier_tables u_tables (
      .clk_i,
      .rst_ni,
      .en_i,
      .phase_i(phase_q[39:30]),
      .invert_v_i,
      .u_carrier_o,
      .v_carrier_o
  );
endmodule
