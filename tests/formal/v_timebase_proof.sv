// The vertical counter stays in its window: whatever pulses come and however the mode changes, a
// field lasts 448 to 740 half lines, and at least 524 while the count is forced or counting down.
// sources: common/v_timebase.sv
module v_timebase_proof (
    input logic       clk_i,
    input logic       en_i,
    input logic       half_end_i,
    input logic       line_end_i,
    input logic       field_i,
    input logic [1:0] mode_i,
    input logic       double_rate_i
);
  logic rst_n = 1'b0, counting_down, synced, rigid_q, stepped_q = 1'b0, steps;
  logic [9:0] count, reached_q;

  v_timebase dut (
      .clk_i,
      .rst_ni         (rst_n),
      .en_i,
      .half_end_i,
      .line_end_i,
      .field_i,
      .mode_i,
      .double_rate_i,
      .count_o        (count),
      .synced_o       (synced),
      .counting_down_o(counting_down)
  );

  assign steps = rst_n && en_i && (half_end_i || line_end_i);

  always_ff @(posedge clk_i) begin
    rst_n     <= 1'b1;
    stepped_q <= steps;
    reached_q <= rst_n ? count + (steps ? 10'd1 + double_rate_i : 10'd0) : 10'd448;
    rigid_q   <= mode_i < 2'd2 || (mode_i == 2'd3 && counting_down);
  end

  always_comb begin
    if (rst_n) assert (count < 10'd740);
    if (rst_n && count != reached_q) begin
      assert (stepped_q && count <= 10'd1);
      assert (reached_q >= (rigid_q ? 10'd524 : 10'd448));
      cover (synced && !rigid_q);
      cover (!synced && rigid_q);
      cover (reached_q == 10'd740);
    end
  end

`ifdef COVER
  // The covers lie too deep for a free search: count as fast as can be.
  always_comb assume (en_i && line_end_i && double_rate_i);
`endif
endmodule
