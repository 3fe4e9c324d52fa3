// NTSC colour bars in 262 lines, through video_out to a 6-bit ladder.
module ladder (
    input  logic       clk,
    output logic [5:0] composite,
    output logic [5:0] luma,
    output logic [5:0] chroma
);
  logic [9:0] x_q;
  logic [8:0] y_q;
  logic [2:0] bar;
  logic [7:0] level;

  assign bar   = 3'((x_q - 10'd135) / 10'd94);
  assign level = bar == 0 ? 255 : 191;

  always_ff @(posedge clk) begin
    x_q <= x_q == 909 ? '0 : x_q + 1'b1;
    if (x_q == 909) y_q <= y_q == 261 ? '0 : y_q + 1'b1;
  end

  video_out #(
      .ClockHz(14_318_182),
      .Bits   (6)
  ) u_video (
      .clk_i(clk),
      .rst_ni(1'b1),
      .en_i(1'b1),
      .pal_i(1'b0),
      .variant_i(2'd0),
      .step_high_i(16'd0),
      .step_low_i(16'd0),
      .red_i(bar[1] ? '0 : level),
      .green_i(bar[2] ? '0 : level),
      .blue_i(bar[0] ? '0 : level),
      .hsync_i(x_q < 67),
      .vsync_i(y_q >= 8 && y_q < 11),
      .active_i(x_q >= 135 && x_q < 887 && (y_q >= 27 || y_q < 5)),
      .composite_o(composite),
      .luma_o(luma),
      .chroma_o(chroma)
  );
endmodule
