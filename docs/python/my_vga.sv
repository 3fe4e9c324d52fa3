// Sixty-four colours in tiles, at 640 x 480, with two bits a gun.
module my_vga (
    input  logic       clk_i,
    input  logic       rst_ni,
    output logic [1:0] red_o,
    output logic [1:0] green_o,
    output logic [1:0] blue_o,
    output logic       hsync_no,
    output logic       vsync_no
);
  logic [9:0] x_q, y_q;

  assign {red_o, green_o, blue_o} = x_q < 640 && y_q < 480 ? {y_q[8:6], x_q[8:6]} : '0;
  assign hsync_no = !(x_q >= 656 && x_q < 752);
  assign vsync_no = !(y_q >= 490 && y_q < 492);

  always_ff @(posedge clk_i) begin
    x_q <= x_q == 799 ? '0 : x_q + 1'b1;
    if (x_q == 799) y_q <= y_q == 524 ? '0 : y_q + 1'b1;
    if (!rst_ni) {x_q, y_q} <= {10'd0, 10'd480};
  end
endmodule
