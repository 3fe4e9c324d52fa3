// A television around the M61251, with the ports of mc44002_set.
module m61251_set (
    input  logic               clk_i,
    input  logic               rst_ni,
    input  logic               scl_i,
    input  logic               sda_i,
    output logic               sda_o,
    input  logic signed [15:0] i_i,
    input  logic signed [15:0] q_i,
    input  logic               external_i,      // show video_i in place of the RF
    input  logic signed [11:0] video_i,         // also the chip's second input
    output logic        [35:0] guns_o,          // red, green, blue
    output logic signed [15:0] audio_o,
    output logic               line_start_o,
    output logic        [ 5:0] line_phase_o,
    output logic        [ 9:0] line_position_o
);
  logic signed [11:0] tuned, video_q;

  always_ff @(posedge clk_i) video_q <= external_i ? video_i : tuned;

  // A digital display has no use for the tuner's, the tube's or the deflection's outputs.
  /* verilator lint_off PINMISSING */
  m61251 u_processor (
      .clk_i,
      .rst_ni,
      .en_i         (1'b1),
      .scl_i,
      .sda_i,
      .sda_o,
      .vif_on_i     (1'b1),
      .tuner_58m75_i(1'b0),
      .if_i_i       (i_i),
      .if_q_i       (q_i),
      .ext_audio_i  (16'sd0),
      .tv_i         (video_q),
      .ext_i        (video_i),
      .y_i          (12'sd0),
      .u_i          (12'sd0),
      .v_i          (12'sd0),
      .osd_red_i    (12'sd0),
      .osd_green_i  (12'sd0),
      .osd_blue_i   (12'sd0),
      .fast_blank_i (1'b0),
      .acl_i        (8'd160),
      .fbp_i        (8'd0),
      .clock_on_i   (1'b0),
      .vif_trapped_o(tuned),
      .audio_o,
      .red_o        (guns_o[35:24]),
      .green_o      (guns_o[23:12]),
      .blue_o       (guns_o[11:0]),
      .line_start_o,
      .line_phase_o,
      .line_position_o
  );
  /* verilator lint_on PINMISSING */
endmodule
