// Multiplies by a constant with the fewest adders (canonical signed digits), so that synthesis
// spends no hardware multiplier on it. Combinational.
module shift_add_multiplier #(
    parameter int InBits  = 16,
    parameter int OutBits = 24,  // must hold the product
    parameter int Factor  = 1    // within +-2^29
) (
    input  logic signed [ InBits-1:0] value_i,
    output logic signed [OutBits-1:0] product_o
);
  localparam int Adds = (3 * Factor & ~Factor) >>> 1;
  localparam int Subtracts = (~(3 * Factor) & Factor) >>> 1;

  function automatic logic signed [OutBits-1:0] times_factor(input logic signed [OutBits-1:0] x);
    times_factor = '0;
    for (int digit = 0; digit < OutBits; digit++) begin
      if ((Adds >> digit & 1) != 0) times_factor = times_factor + (x <<< digit);
    end
    for (int digit = 0; digit < OutBits; digit++) begin
      if ((Subtracts >> digit & 1) != 0) times_factor = times_factor - (x <<< digit);
    end
  endfunction

  assign product_o = times_factor(OutBits'(value_i));
endmodule
