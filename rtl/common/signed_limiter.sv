// Narrows a signed value; one that does not fit becomes the nearest that does. Combinational.
module signed_limiter #(
    parameter int InBits  = 17,
    parameter int OutBits = 16
) (
    input  logic signed [ InBits-1:0] value_i,
    output logic signed [OutBits-1:0] value_o
);
  logic negative, fits;

  assign negative = value_i[InBits-1];
  assign fits = value_i[InBits-1:OutBits-1] == {(InBits - OutBits + 1) {negative}};
  assign value_o = fits ? value_i[OutBits-1:0] : {negative, {(OutBits - 1) {!negative}}};
endmodule
