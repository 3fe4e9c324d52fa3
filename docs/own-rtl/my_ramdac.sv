// Your core goes here. It needs the ports of the block that it stands in for; this one only wraps
// tvchain's.
module my_ramdac (
    input logic clk_i, rst_ni, en_i, blank_ni, wr_ni, rd_ni,
    input logic [1:0] rs_i,
    input logic [7:0] p_i, d_i,
    output logic [5:0] red_o, green_o, blue_o,
    output logic [7:0] d_o,
    output logic blank_no, d_oe_o
);
  mx82c171 #(.Snow(1'b1)) u_ramdac (.*);
endmodule
