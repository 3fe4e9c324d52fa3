// Runs the iCEBreaker's synthesised netlist beside its RTL, and compares every output pin on every
// clock. Each stretch starts at vertical sync and ends inside the picture: the card in PAL, and then
// pixels that came over the UART in NTSC. The netlist alone has the silicon's erratum: scripts/synth
// wires ram_awake to every block RAM, which reads zero and takes no write until that rises.
module netlist_bench #(
    parameter int Baud = 1_000_000
);
  localparam int ClockHz = 25_125_000, ClocksInBit = ClockHz / Baud, ClocksInLine = 1608;
  localparam int Settled = 64;  // clocks: reset has gone through the registers that have none

  logic clk = 1'b0, button_n = 1'b1, uart = 1'b1;
  logic [26:0] pins[2];
  tri1 [1:0] scl, sda;

  // Time has no unit here: only the count of clocks matters.
  initial forever #1 clk = !clk;

  icebreaker #(
      .Baud(Baud)
  ) u_rtl (
      .clk_i       (clk),
      .button_ni   (button_n),
      .uart_rx_i   (uart),
      .scl_io      (scl[0]),
      .sda_io      (sda[0]),
      .ladder_o    (pins[0][7:0]),
      .vga_red_o   (pins[0][11:8]),
      .vga_green_o (pins[0][15:12]),
      .vga_blue_o  (pins[0][19:16]),
      .vga_hsync_no(pins[0][20]),
      .vga_vsync_no(pins[0][21]),
      .uart_tx_o   (pins[0][22]),
      .led_card_no (pins[0][23]),
      .led_ntsc_no (pins[0][24])
  );

  icebreaker_netlist u_netlist (
      .clk_i       (clk),
      .button_ni   (button_n),
      .uart_rx_i   (uart),
      .scl_io      (scl[1]),
      .sda_io      (sda[1]),
      .ladder_o    (pins[1][7:0]),
      .vga_red_o   (pins[1][11:8]),
      .vga_green_o (pins[1][15:12]),
      .vga_blue_o  (pins[1][19:16]),
      .vga_hsync_no(pins[1][20]),
      .vga_vsync_no(pins[1][21]),
      .uart_tx_o   (pins[1][22]),
      .led_card_no (pins[1][23]),
      .led_ntsc_no (pins[1][24])
  );

  assign pins[0][26:25] = {scl[0], sda[0]};
  assign pins[1][26:25] = {scl[1], sda[1]};

  localparam int RamAsleep = ClockHz / 100_000;  // 10 us: three times what is reported

  int clocks = 0, low_for = 0, broad_pulses = 0;
  logic [255:0] codes_seen = '0;
  logic ram_awake;

  assign ram_awake = clocks >= RamAsleep;

  always @(negedge clk) begin
    clocks <= clocks + 1;
    if (clocks >= Settled) begin
      if (pins[0] != pins[1]) begin
        $fatal(1, "clock %0d: the RTL gives %b and the netlist %b", clocks, pins[0], pins[1]);
      end
      codes_seen[pins[1][7:0]] <= 1'b1;
      low_for <= pins[1][7:0] < 8'd20 ? low_for + 1 : 0;
      if (low_for == ClocksInLine / 3) broad_pulses <= broad_pulses + 1;
    end
  end

  task automatic pause(input int count);
    repeat (count) @(negedge clk);
  endtask

  task automatic send_byte(input logic [7:0] data);
    for (logic [10:0] bits = {2'b11, data, 1'b0}; bits != 11'd1; bits >>= 1) begin
      uart = bits[0];
      pause(ClocksInBit);
    end
  endtask

  logic [15:0] crc = '1;

  task automatic send(input logic [7:0] data);
    if (data == 8'hc0 || data == 8'hdb) send_byte(8'hdb);
    send_byte(data == 8'hc0 ? 8'hdc : data == 8'hdb ? 8'hdd : data);
    crc ^= {data, 8'h00};
    repeat (8) crc = (crc << 1) ^ (crc[15] ? 16'h1021 : 16'h0);
  endtask

  task automatic send_command(input logic [7:0] operation, input int count, input int data);
    send(operation);
    send(8'(count));
    for (int i = count - 1; i >= 0; i--) send(8'(data >> 8 * i));
  endtask

  initial begin
    logic [15:0] check;
    pause(8 * ClocksInLine);
    send_command(8'h08, 3, 320);  // the second row
    send(8'h09);
    send(8'd140);
    for (int entry = 0; entry < 140; entry++) send(8'(entry));
    send_command(8'h10, 1, 'h88);  // an I2C address
    send_command(8'h13, 1, 0);
    pause(60 * ClocksInLine);  // past the top of the circle, to the bars
    send_command(8'h0b, 1, 0);  // show the frame buffer
    check = ~crc;
    send(check[15:8]);
    send(check[7:0]);
    send_byte(8'hc0);

    pause(4 * ClocksInLine);
    button_n = 1'b0;
    pause(26 * ClocksInLine);

    if (pins[1][24:23] != 2'b01) $fatal(1, "the LEDs do not show NTSC from the frame buffer");
    if (broad_pulses != 5 + 6) $fatal(1, "%0d broad pulses, not 11", broad_pulses);
    if ($countones(codes_seen) < 150) $fatal(1, "the ladder carried no picture");
    $display("the netlist equals the RTL on %0d clocks, with %0d different ladder codes",
             clocks - Settled, $countones(codes_seen));
    $finish;
  end
endmodule
