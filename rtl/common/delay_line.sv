// Depth registers in a row, cleared by reset.
module delay_line #(
    parameter int Width = 12,
    parameter int Depth = 1    // 1 or more
) (
    input  logic             clk_i,
    input  logic             rst_ni,   // synchronous
    input  logic             en_i,     // clock enable
    input  logic [Width-1:0] value_i,
    output logic [Width-1:0] value_o
);
  logic [Depth*Width-1:0] line_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) line_q <= '0;
    else if (en_i) line_q <= (Depth * Width)'({line_q, value_i});
  end

  assign value_o = line_q[Depth*Width-1-:Width];
endmodule
