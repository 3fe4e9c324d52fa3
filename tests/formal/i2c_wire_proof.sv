// The I2C slave moves SDA only while SCL is low, whatever the master does with SDA.
// sources: common/i2c_slave.sv common/spike_filter.sv common/synchroniser.sv
module i2c_wire_proof (
    input logic       clk_i,
    input logic       scl_i,
    input logic       sda_i,
    input logic [7:0] data_i
);
  localparam int ShortestLow = 8;  // 0.6 us at 13.5 MHz

  logic rst_n = 1'b0, sda, last_sda_q = 1'b1;
  logic [ShortestLow-1:0] scl_q = '1;  // the newest sample is bit 0

  i2c_slave #(
      .EnableHz(13_500_000)
  ) dut (
      .clk_i,
      .rst_ni(rst_n),
      .en_i  (1'b1),
      .scl_i,
      .sda_i,
      .sda_o (sda),
      .data_i
  );

  always_ff @(posedge clk_i) begin
    rst_n      <= 1'b1;
    scl_q      <= {scl_q, scl_i};
    last_sda_q <= sda || !rst_n;
  end

  always_comb begin
    if (scl_i && !scl_q[0]) assume (scl_q == '0);
    if (rst_n && sda != last_sda_q) assert (!scl_i && !scl_q[0]);
    cover (rst_n && last_sda_q && !sda);
    cover (rst_n && !last_sda_q && sda);
  end

`ifdef COVER
  // The covers lie too deep for a free search: START, the address 44, and then any bits.
  localparam logic [8:0] Opening = 9'b10_1000100;
  logic [3:0] phase_q = '0;
  logic [4:0] slot_q = '0;

  always_ff @(posedge clk_i) begin
    phase_q <= phase_q == 4'd11 ? '0 : phase_q + 1'b1;
    slot_q  <= slot_q + (phase_q == 4'd11);
  end

  always_comb begin
    assume (scl_i == (slot_q < 5'd2 || phase_q >= 4'd8));
    if (slot_q < 5'd9) assume (sda_i == Opening[8-slot_q]);
  end
`endif
endmodule
