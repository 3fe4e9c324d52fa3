// Limits a signed value to +-Limit. The symmetry lets a later stage negate it without overflow.
module limiter #(
    parameter int InWidth  = 16,
    parameter int OutWidth = 12,
    parameter int Limit    = (1 << (OutWidth - 1)) - 1
) (
    input  logic signed [ InWidth-1:0] value_i,
    output logic signed [OutWidth-1:0] value_o
);
  localparam logic signed [InWidth-1:0] Top = InWidth'(Limit);
  localparam logic signed [InWidth-1:0] Bottom = InWidth'(-Limit);

  assign value_o = OutWidth'(value_i > Top ? Top : value_i < Bottom ? Bottom : value_i);
endmodule
