// One turn of a sine in 1024 steps, each taken at its middle. Latency: one enabled clock.
module sine_rom (
    input  logic               clk_i,
    input  logic               rst_ni,   // synchronous
    input  logic               en_i,     // clock enable
    input  logic        [ 9:0] angle_i,
    output logic signed [11:0] sine_o    // 2047 = 1
);
  logic [10:0] quarter[256];
  logic [10:0] size_q;
  logic negative_q, valid_q;

  initial begin
    for (int i = 0; i < 256; i++) begin
      quarter[i] = 11'($rtoi(2047.0 * $sin((i + 0.5) * 3.141592653589793 / 512.0) + 0.5));
    end
  end

  // No reset, so that this is a block RAM's own output register.
  always_ff @(posedge clk_i) begin
    if (en_i) size_q <= quarter[angle_i[7:0]^{8{angle_i[8]}}];
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) {negative_q, valid_q} <= '0;
    else if (en_i) {negative_q, valid_q} <= {angle_i[9], 1'b1};
  end

  assign sine_o = !valid_q ? 12'd0 : negative_q ? -{1'b0, size_q} : {1'b0, size_q};
endmodule
