// A bench with no C++ in it, for FuseSoC and vendor simulators. The raster source and the MC13077
// send a white PAL field at 13.5 MHz, and one line of it is held against BT.470.
module encoder_bench;
  localparam int ClockHz = 13_500_000;
  localparam int LineClocks = 864;
  localparam int SyncCodes = -307;  // -300 mV
  localparam int WhiteCodes = 717;  // 700 mV

  logic clk = 1'b0;
  logic rst_n = 1'b0;
  logic sync_n, active;
  logic signed [11:0] composite;

  always #1 clk = ~clk;

  raster #(
      .ClockHz(ClockHz)
  ) u_raster (
      .clk_i(clk),
      .rst_ni(rst_n),
      .en_i(1'b1),
      .mode_i(2'd0),
      .progressive_i(1'b0),
      .extra_line_i(1'b0),
      .sync_no(sync_n),
      .hsync_no(),
      .vsync_no(),
      .active_o(active),
      .x_o(),
      .y_o(),
      .field_o()
  );

  mc13077 #(
      .ClockHz(ClockHz)
  ) u_encoder (
      .clk_i(clk),
      .rst_ni(rst_n),
      .en_i(1'b1),
      .red_i(8'd255),
      .green_i(8'd255),
      .blue_i(8'd255),
      .b_y_i(9'sd0),
      .r_y_i(9'sd0),
      .luma_i(12'sd0),
      .luma_external_i(1'b0),
      .sync_ni(sync_n),
      .blank_ni(active),
      .crystal_i(2'd1),
      .subcarrier_i(12'sd0),
      .lock_i(1'b0),
      .burst_external_i(1'b0),
      .burst_flag_i(1'b0),
      .pal_i(1'b1),
      .ire_i(1'b0),
      .setup_i(1'b0),
      .composite_o(composite),
      .luma_o(),
      .chroma_o(),
      .burst_flag_o(),
      .pal_square_o()
  );

  task automatic require_near(input string name, input int got, input int wanted, input int margin);
    $display("%s: %0d (%0d +- %0d)", name, got, wanted, margin);
    if (got < wanted - margin || got > wanted + margin) $fatal(1, "out of limits");
  endtask

  int lowest = 0, highest = 0, sync_clocks = 0;
  initial begin
    repeat (2) @(negedge clk);
    rst_n = 1'b1;
    repeat (25 * LineClocks) @(negedge clk);
    repeat (LineClocks) begin
      @(negedge clk);
      if (composite < lowest) lowest = composite;
      if (composite > highest) highest = composite;
      if (composite < 2 * SyncCodes / 3) sync_clocks++;
    end
    require_near("sync tip", lowest, SyncCodes, 3);
    require_near("white", highest, WhiteCodes, 7);
    require_near("sync clocks", sync_clocks, 63, 3);  // 4.7 +- 0.2 us
    $display("PASS");
    $finish;
  end
endmodule
