// Video pins for monitors.py. Only the design that `choice` names has a clock.
module pins (
    input logic floating
);
  logic [1:0] choice = 0;
  logic short_line = 0, vga_clk = 0, tv_clk = 0, stopped = 0;

  // Far slower and far faster than life, as many benches have it.
  always begin
    wait (choice == 1);
    #5000 vga_clk = !vga_clk;
  end
  always begin
    wait (choice == 2);
    #5 tv_clk = !tv_clk;
  end

  // 640 x 480, packed in one bus with each gun's bits apart.
  logic [9:0] x = 0, y = 480;
  logic [1:0] red, green, blue;
  logic [7:0] packed_pins;
  logic hsync_n, vsync_n;

  assign hsync_n = !(x >= 656 && x < 752);
  assign vsync_n = !(y >= 490 && y < 492);
  assign {red, green, blue} = x < 640 && y < 480 ? {y[8:6], x[8:6]} : '0;
  assign packed_pins = {hsync_n, blue[0], green[0], red[0], vsync_n, blue[1], green[1], red[1]};

  always @(posedge vga_clk) begin
    x <= x == 799 ? '0 : x + (short_line && y == 100 && x == 650 ? 10'd2 : 10'd1);
    if (x == 799) y <= y == 524 ? '0 : y + 1'b1;
  end

  // 312 lines at 9 MHz, in two's complement: sync -19, black 0, white 44. Grey is on the right.
  logic [9:0] column = 0, line = 300;
  logic signed [6:0] dac;

  always @(posedge tv_clk) begin
    column <= column == 575 ? '0 : column + 1'b1;
    if (column == 575) line <= line == 311 ? '0 : line + 1'b1;
    if (column < (line < 3 ? 534 : 42)) dac <= -19;
    else if (column < 95 || column >= 563 || line < 22 || line >= 310) dac <= 0;
    else dac <= column >= 329 ? 22 : line < 166 ? 44 : 0;
  end
endmodule
