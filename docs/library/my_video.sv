// A grey ramp above a chequerboard, in 312 lines, for a 6-bit resistor ladder at 13.5 MHz.
module my_video (
    input  logic       clk_i,
    output logic [5:0] dac_o
);
  localparam logic [5:0] Black = 19, White = 63;

  logic [9:0] x_q;
  logic [8:0] y_q;
  logic sync, active;
  logic [5:0] ramp, squares;

  assign sync = x_q < (y_q < 3 ? 801 : 63);
  assign active = x_q >= 142 && x_q < 844 && y_q >= 22 && y_q < 310;
  assign ramp = Black + 6'((x_q - 10'd142) >> 4);
  assign squares = x_q[6] ^ y_q[5] ? White : Black;

  always_ff @(posedge clk_i) begin
    x_q <= x_q == 863 ? '0 : x_q + 1'b1;
    if (x_q == 863) y_q <= y_q == 311 ? '0 : y_q + 1'b1;
    dac_o <= sync ? '0 : !active ? Black : y_q < 160 ? ramp : squares;
  end
endmodule
