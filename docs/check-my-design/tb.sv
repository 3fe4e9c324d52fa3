`timescale 1ns / 1ps
module tb;
  logic clk = 0, rst_n = 0;
  logic [7:0] uo_out;
  my_vga dut (.*);
  always #19.861 clk = !clk;
  initial begin
    $dumpvars(1, uo_out);
    #100 rst_n = 1;
    #17_000_000 $finish;
  end
endmodule
