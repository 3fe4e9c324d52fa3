// 640 x 480 on eight pins, wired as Tiny Tapeout's VGA board takes them.
module my_vga (
    input  logic       clk,
    input  logic       rst_n,
    output logic [7:0] uo_out
);
  logic [9:0] x, y;
  logic hsync_n, vsync_n;
  logic [1:0] r, g, b;

  assign hsync_n = !(x >= 656 && x < 752);
  assign vsync_n = !(y >= 490 && y < 492);
  assign {r, g, b} = x < 640 && y < 480 ? {x[7:6], y[7:6], x[5:4] ^ y[5:4]} : '0;

  always_ff @(posedge clk) begin
    x <= !rst_n || x == 799 ? '0 : x + 1'b1;
    if (!rst_n || x == 799) y <= !rst_n || y == 524 ? '0 : y + 1'b1;
    uo_out <= {hsync_n, b[0], g[0], r[0], vsync_n, b[1], g[1], r[1]};
  end
endmodule
