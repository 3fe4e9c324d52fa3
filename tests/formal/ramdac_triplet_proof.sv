// An entry of the RAMDAC's table changes only when a whole triplet has been written to it, and then
// to that triplet. The solver chooses the entry and the accesses, at least three clocks apart.
// sources: mx82c171/ramdac_registers.sv mx82c171/ramdac_table.sv
module ramdac_triplet_proof (
    input logic       clk_i,
    input logic       write_i,
    input logic       read_i,
    input logic [1:0] rs_i,
    input logic [7:0] data_i
);
  localparam logic [1:0] WriteAddress = 2'b00, Colour = 2'b01, ReadAddress = 2'b11;

  (* anyconst *) logic [7:0] watched;
  logic rst_n = 1'b0, store, fetch;
  logic [7:0] entry;
  logic [17:0] to_table, from_table, shown;

  ramdac_registers dut (
      .clk_i,
      .rst_ni    (rst_n),
      .en_i      (1'b1),
      .write_i,
      .write_rs_i(rs_i),
      .data_i,
      .read_i,
      .read_rs_i (rs_i),
      .show_rs_i (rs_i),
      .store_o   (store),
      .fetch_o   (fetch),
      .entry_o   (entry),
      .colour_o  (to_table),
      .colour_i  (from_table)
  );

  // Without snow, the pixel port shows the watched entry on every clock.
  ramdac_table #(
      .Snow(1'b0)
  ) u_table (
      .clk_i,
      .en_i    (rst_n),
      .pixel_i (watched),
      .pixel_o (shown),
      .store_i (store),
      .fetch_i (fetch),
      .entry_i (entry),
      .colour_i(to_table),
      .colour_o(from_table)
  );

  // Flattening joins these to the registers' own signals.
  (* hierconn *) wire \dut.read_mode_q ;
  (* hierconn *) wire [1:0] \dut.gun_q ;
  (* hierconn *) wire [7:0] \dut.address_q ;

  // The data sheet's write sequence.
  logic writing_q = 1'b1, aborted_q = 1'b0;
  logic [1:0] guns_q = '0, busy_q = '0, age_q = '0;
  logic [2:0] due_q = '0;  // a triplet for the watched entry, on its way to the pixel port
  logic [7:0] address_q = '0;
  logic [17:0] triplet_q, last_shown_q;

  always_ff @(posedge clk_i) begin
    rst_n        <= 1'b1;
    age_q        <= age_q + (age_q != 2'd3);
    busy_q       <= {busy_q[0], write_i || read_i};
    due_q        <= due_q << 1;
    last_shown_q <= shown;
    if (write_i && (rs_i == WriteAddress || rs_i == ReadAddress)) begin
      {writing_q, address_q, guns_q} <= {rs_i == WriteAddress, data_i, 2'd0};
      aborted_q <= guns_q != 2'd0;
    end else if (write_i && rs_i == Colour && writing_q) begin
      triplet_q <= {triplet_q[11:0], data_i[5:0]};
      guns_q    <= guns_q + 1'b1;
      if (guns_q == 2'd2) begin
        {address_q, guns_q} <= {address_q + 1'b1, 2'd0};
        due_q[0] <= address_q == watched;
      end
    end
  end

  always_comb begin
    assume (!(write_i || read_i) || (rst_n && busy_q == '0 && write_i != read_i));
    if (age_q == 2'd3) begin
      assert (shown == (due_q[2] ? triplet_q : last_shown_q));
      cover (shown != last_shown_q && aborted_q);
      cover (fetch && entry == watched && shown != '0);
    end

    // What makes that inductive.
    if (rst_n) assert (\dut.read_mode_q == !writing_q);
    if (rst_n && writing_q) begin
      assert (\dut.address_q == address_q && \dut.gun_q == guns_q && guns_q != 2'd3);
      assert (((to_table ^ triplet_q) & ~(18'h3ffff << 6 * guns_q)) == '0);
    end
  end
endmodule
