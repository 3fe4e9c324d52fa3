// The clock is made here, since one made in Python is many times slower.
module bench;
  logic clk = 0, rst_n, hsync_n, vsync_n;
  logic [1:0] red, green, blue;

  always #19.861 clk = !clk;

  my_vga u_design (
      .clk_i(clk),
      .rst_ni(rst_n),
      .red_o(red),
      .green_o(green),
      .blue_o(blue),
      .hsync_no(hsync_n),
      .vsync_no(vsync_n)
  );
endmodule
