// The five-tap filter (1, +-4, 6, +-4, 1) / 2^Shift. With w in radians a sample, its gain at
// Shift 4 is cos^4(Spacing w / 2), or sin^4(Spacing w / 2) with alternating signs.
// Latency: 2 x Spacing + 1 enabled clocks.
module binomial_filter #(
    parameter int Spacing   = 1,     // samples between taps
    parameter bit Alternate = 1'b0,
    parameter int Shift     = 4      // 1 to 4
) (
    input  logic                     clk_i,
    input  logic                     rst_ni,   // synchronous
    input  logic                     en_i,     // clock enable
    input  logic signed [      11:0] value_i,  // within +-2047
    output logic signed [15-Shift:0] value_o
);
  localparam int Bits = 4 * Spacing * 12;
  localparam logic signed [15:0] Half = 16'(1 << (Shift - 1));

  logic [Bits-1:0] past_q;
  logic signed [11:0] tap1, tap2, tap3, tap4;
  logic signed [15:0] even, odd;

  assign tap1 = past_q[1*Spacing*12-1-:12];
  assign tap2 = past_q[2*Spacing*12-1-:12];
  assign tap3 = past_q[3*Spacing*12-1-:12];
  assign tap4 = past_q[4*Spacing*12-1-:12];
  assign even = 16'(value_i) + 16'(tap4) + (16'(tap2) <<< 2) + (16'(tap2) <<< 1) + Half;
  assign odd  = (16'(tap1) + 16'(tap3)) <<< 2;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      past_q  <= '0;
      value_o <= '0;
    end else if (en_i) begin
      past_q  <= {past_q[Bits-13:0], value_i};
      value_o <= (16 - Shift)'((Alternate ? even - odd : even + odd) >>> Shift);
    end
  end
endmodule
