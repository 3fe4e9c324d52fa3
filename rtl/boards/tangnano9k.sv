// Tang Nano 9K (GW1NR-9): the transmitter, with a ladder and a 12-bit VGA port on the headers.
// Block RAM holds the frame buffer at four bits a pixel.
module tangnano9k #(
    parameter int Baud = 1_000_000  // the UART's
) (
    input  logic       clk_i,          // 27 MHz
    input  logic       button_ni,      // switches between PAL and NTSC
    input  logic       uart_rx_i,
    output logic       uart_tx_o,
    inout  wire        scl_io,
    inout  wire        sda_io,
    output logic [7:0] ladder_o,
    output logic [7:6] ladder_twin_o,  // second pins for the two bits that carry most current
    output logic [3:0] vga_red_o,
    output logic [3:0] vga_green_o,
    output logic [3:0] vga_blue_o,
    output logic       vga_hsync_no,
    output logic       vga_vsync_no,
    output logic       led_ntsc_no,
    output logic       led_card_no
);
  // 25.2 MHz, by way of 252: the direct ratio, 14 / 15, is too slow for the phase detector.
  localparam int InputDivider = 3, Multiplier = 28, OutputDivider = 10;
  localparam int ClockHz = 27_000_000 / InputDivider * Multiplier / OutputDivider;

  logic signed [11:0] composite, corrected;
  logic clk, locked, rst_n, scl, sda, ntsc, card;

  rPLL #(
      .DEVICE      ("GW1NR-9C"),
      .FCLKIN      ("27"),
      .IDIV_SEL    (InputDivider - 1),
      .FBDIV_SEL   (Multiplier - 1),
      .ODIV_SEL    (2),                 // the VCO runs at 504 MHz
      .DYN_SDIV_SEL(OutputDivider)
  ) u_pll (
      .CLKIN  (clk_i),
      .CLKFB  (1'b0),
      .RESET  (1'b0),
      .RESET_P(1'b0),
      .FBDSEL (6'b0),
      .IDSEL  (6'b0),
      .ODSEL  (6'b0),
      .PSDA   (4'b0),
      .DUTYDA (4'b0),
      .FDLY   (4'b0),
      .CLKOUTD(clk),
      .LOCK   (locked)
  );

  power_on_reset #(
      .ClockHz(ClockHz)
  ) u_reset (
      .clk_i   (clk),
      .locked_i(locked),
      .rst_no  (rst_n)
  );

  board_transmitter #(
      .ClockHz  (ClockHz),
      .PixelBits(4),
      .Board    (1),
      .Baud     (Baud)
  ) u_transmitter (
      .clk_i       (clk),
      .rst_ni      (rst_n),
      .button_i    (!button_ni),
      .uart_rx_i,
      .uart_tx_o,
      .scl_o       (scl),
      .sda_o       (sda),
      .sda_i       (sda_io),
      .composite_o (composite),
      .vga_colour_o({vga_red_o, vga_green_o, vga_blue_o}),
      .vga_hsync_no,
      .vga_vsync_no,
      .ntsc_o      (ntsc),
      .card_o      (card)
  );

  droop_corrector u_droop (
      .clk_i  (clk),
      .video_i(composite),
      .video_o(corrected)
  );

  dac_driver u_ladder (
      .clk_i  (clk),
      .video_i(corrected),
      .code_o (ladder_o)
  );

  assign ladder_twin_o = ladder_o[7:6];
  assign scl_io = scl ? 1'bz : 1'b0;
  assign sda_io = sda ? 1'bz : 1'b0;
  assign {led_ntsc_no, led_card_no} = ~{ntsc, card};
endmodule
