// The levels of each standard, turned from volts to the data path's units.
module video_levels #(
    parameter int Taps       = 9,     // of chroma_modulator
    parameter int VAmplitude = 14500  // of the V carrier
) (
    input  logic               clk_i,
    input  logic               rst_ni,
    input  logic               en_i,
    input  logic               pal_i,
    input  logic               ire_i,
    input  logic               setup_i,
    input  logic               luma_external_i,
    output logic signed [11:0] pedestal_o,       // quarter codes; not registered
    output logic signed [10:0] burst_b_y_o,      // likewise
    output logic signed [10:0] burst_r_y_o,
    output logic        [14:0] y_gain_o,         // for encoder_output; 2 registers late
    output logic        [14:0] c_gain_o
);
  localparam real White = 1020.0;  // in quarter codes
  localparam real Setup = 0.075;
  localparam real UWeight = 0.493;
  localparam real VWeight = 0.877;
  localparam real BoxcarGain = 1.0 * Taps / (1 << $clog2(Taps));
  localparam real ModulatorGain = BoxcarGain * BoxcarGain * VAmplitude / 2048;
  localparam int Pedestal = $rtoi(White * Setup / (1 - Setup) + 0.5);

  // By {ire, setup}.
  logic [10:0] ntsc_b_y[4], pal_b_y[4], pal_r_y[4];
  logic [14:0] y_gains[4], c_gains[4];
  for (genvar i = 0; i < 4; i++) begin : g_levels
    localparam real PictureVolts = (i >= 2 ? 100.0 / 140 : 0.7) * (i % 2 == 1 ? 1 - Setup : 1.0);
    localparam real Gain = PictureVolts * 1024 / White;
    localparam real NtscBurst = (i >= 2 ? 40.0 / 140 : 0.3) / 2 / PictureVolts * White;
    localparam real PalBurst = 0.3 / 2 / PictureVolts * White;
    localparam int NtscBY = $rtoi(NtscBurst / UWeight + 0.5);
    localparam int PalBY = $rtoi(PalBurst / $sqrt(2.0) / UWeight + 0.5);
    localparam int PalRY = $rtoi(PalBurst / $sqrt(2.0) / VWeight + 0.5);
    localparam int YGain = $rtoi(16384 * Gain + 0.5);
    localparam int CGain = $rtoi(32768 * Gain * VWeight / ModulatorGain + 0.5);
    assign ntsc_b_y[i] = 11'(-NtscBY);
    assign pal_b_y[i]  = 11'(-PalBY);
    assign pal_r_y[i]  = 11'(PalRY);
    assign y_gains[i]  = 15'(YGain);
    assign c_gains[i]  = 15'(CGain);
  end

  logic [1:0] choice, choice_q;
  logic luma_external_q;

  assign choice = {ire_i, setup_i};
  assign pedestal_o = setup_i ? 12'(Pedestal) : '0;
  assign burst_b_y_o = pal_i ? pal_b_y[choice] : ntsc_b_y[choice];
  assign burst_r_y_o = pal_i ? pal_r_y[choice] : '0;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {y_gain_o, c_gain_o} <= '0;
      {choice_q, luma_external_q} <= '0;
    end else if (en_i) begin
      y_gain_o        <= luma_external_q ? 15'd16384 : y_gains[choice_q];
      c_gain_o        <= c_gains[choice_q];
      choice_q        <= choice;
      luma_external_q <= luma_external_i;
    end
  end
endmodule
