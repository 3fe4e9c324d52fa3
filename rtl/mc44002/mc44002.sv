// MC44002 multistandard video processor with its MC44140 delay line; an MC44007 without HasSecam.
//
//   video1_i, video2_i -> video_input -+-> luma_channel ------------> + y2_i -+
//        |                             +-> chroma_channel -> mc44140 ---------+-> colour_matrix
//        |                                 red_i, green_i, blue_i -> overlay -+         |
//        +-> sync_separator -> h_timebase -> h_drive -> h_drive_o                  rgb_output
//                           -> v_timebase -> v_ramp  -> v_drive_o, east_west_o          |
//   scl_i, sda_i <-> mc44002_registers                                   red_o, green_o, blue_o
//
// Enabled clocks come at four times the subcarrier, and need not be locked to it. Latency to the
// RGB outputs: 47 of them from the video inputs, and 4 from the other signal inputs.
// Video is signed with 1024 = 1 V. Tie the inputs that are not used to 0, except where noted.
module mc44002 #(
    parameter bit HasSecam = 1'b1
) (
    input  logic               clk_i,
    input  logic               rst_ni,            // synchronous
    input  logic               en_i,              // clock enable
    input  logic               scl_i,             // pin 4; idles at 1
    input  logic               sda_i,             // pin 5; idles at 1
    output logic               sda_o,             // 0 pulls SDA low
    input  logic signed [11:0] video1_i,          // pin 40; every video input takes any offset
    input  logic signed [11:0] video2_i,          // pin 2
    input  logic signed [11:0] y2_i,              // pin 25
    input  logic signed [11:0] external_b_y_i,    // the MC44140's inputs, on the scale of luma
    input  logic signed [11:0] external_r_y_i,
    input  logic signed [11:0] red_i,             // pins 22 to 24
    input  logic signed [11:0] green_i,           // may carry sync
    input  logic signed [11:0] blue_i,
    input  logic               fast_commutate_i,  // pin 21; 1 shows the RGB inputs
    input  logic        [ 7:0] contrast_i,        // pin 10; 32 = 1 V; tie to 160
    input  logic               flyback_i,         // pin 13
    input  logic        [15:0] feedback_i,        // pin 20; 16 = 1 uA of cathode current
    input  logic signed [11:0] anode_i,           // pin 9; 1024 = 1 V; tie to 2047
    output logic signed [11:0] red_o,             // pins 17 to 19; black 0, blanking -384
    output logic signed [11:0] green_o,
    output logic signed [11:0] blue_o,
    output logic signed [11:0] y1_o,              // pin 29; latency 42
    output logic signed [11:0] b_y_o,             // pin 36; latency 42
    output logic signed [11:0] r_y_o,             // pin 37
    output logic               h_drive_o,         // pin 12
    output logic        [14:0] v_drive_o,         // pin 7; 4096 = 1 V
    output logic        [14:0] east_west_o,       // pin 8; 16 = 1 uA
    output logic        [ 7:0] sandcastle_o,      // pin 31; 32 = 1 V
    output logic        [ 7:0] system_select_o,   // pin 30; 32 = 1 V
    output logic               crystal_o,         // en_i should come at 0: 17.7 MHz, 1: 14.3 MHz
    // Extensions, for a digital display.
    output logic               line_start_o,      // the leading edge of sync is at the RGB outputs
    output logic        [ 5:0] line_phase_o,      // or rather, so many 64ths of a sample later
    output logic        [ 9:0] line_position_o    // half lines from field sync to this line
);
  localparam int DecoderLatency = 42, VideoLatency = 47, AuxiliaryLatency = 4, SyncLatency = 6;
  localparam int PeakCurrent = 54400;  // 6.8 V across 2 kohm

  logic video1_selected, separate_chroma, input_filter_on, y1_enabled, y2_enabled, low_crystal;
  logic secam, pal, ntsc, line_ident, field_ident, rgb_enabled, rgb_through_matrix, clear_peak;
  logic bright_samples, sample_every_line, short_line, sync_window, calibrate, driving;
  logic double_line_rate, long_field_sync, double_field_rate, blank_for_625;
  logic suppress_interlace, lift_odd_field, wide_screen;
  logic [1:0] input_filter, system, matrix, sync_source, field_mode;
  logic [2:0] peaking_step, delay_step, line_gain;
  logic [5:0] hue, saturation, contrast, brightness, horizontal_phase, horizontal_amplitude;
  logic [5:0] vertical_amplitude, vertical_breathing, vertical_linearity, vertical_position;
  logic [5:0] parabola_amplitude, parabola_tilt, corner_correction;
  logic [17:0] intensities;
  logic [15:0] flags;

  mc44002_registers u_registers (
      .clk_i,
      .rst_ni,
      .en_i,
      .scl_i,
      .sda_i,
      .sda_o,
      .flags_i(flags),
      .clear_peak_o(clear_peak),
      .video1_selected_o(video1_selected),
      .separate_chroma_o(separate_chroma),
      .input_filter_on_o(input_filter_on),
      .input_filter_o(input_filter),
      .peaking_step_o(peaking_step),
      .delay_step_o(delay_step),
      .y1_enabled_o(y1_enabled),
      .y2_enabled_o(y2_enabled),
      .low_crystal_o(low_crystal),
      .secam_o(secam),
      .pal_o(pal),
      .ntsc_o(ntsc),
      .system_o(system),
      .line_ident_o(line_ident),
      .field_ident_o(field_ident),
      .hue_o(hue),
      .saturation_o(saturation),
      .matrix_o(matrix),
      .rgb_enabled_o(rgb_enabled),
      .rgb_through_matrix_o(rgb_through_matrix),
      .contrast_o(contrast),
      .brightness_o(brightness),
      .intensities_o(intensities),
      .bright_samples_o(bright_samples),
      .sample_every_line_o(sample_every_line),
      .sync_source_o(sync_source),
      .short_line_o(short_line),
      .line_gain_o(line_gain),
      .sync_window_o(sync_window),
      .calibrate_o(calibrate),
      .driving_o(driving),
      .double_line_rate_o(double_line_rate),
      .horizontal_phase_o(horizontal_phase),
      .field_mode_o(field_mode),
      .long_field_sync_o(long_field_sync),
      .double_field_rate_o(double_field_rate),
      .blank_for_625_o(blank_for_625),
      .suppress_interlace_o(suppress_interlace),
      .lift_odd_field_o(lift_odd_field),
      .wide_screen_o(wide_screen),
      .vertical_amplitude_o(vertical_amplitude),
      .vertical_breathing_o(vertical_breathing),
      .vertical_linearity_o(vertical_linearity),
      .vertical_position_o(vertical_position),
      .horizontal_amplitude_o(horizontal_amplitude),
      .parabola_amplitude_o(parabola_amplitude),
      .parabola_tilt_o(parabola_tilt),
      .corner_correction_o(corner_correction)
  );

  // Timing.
  logic [10:0] burst_start, key_start, active_start, active_end, blanking_centre, drive_width;
  logic [10:0] count, into_burst;
  logic signed [10:0] offset, since_sync;
  logic signed [11:0] selected, sync_input_q;
  logic [11:0] area;
  logic [9:0] short_field_width, long_field_width, half_lines;
  logic [5:0] fraction, picture_top;
  logic half_end, line_end, pulse, field_pulse, porch_valid, locked, hurry;
  logic began_mid, short_field, counting_down, past_porch, active, field_blank;
  logic unused_sync, unused_synced;

  assign selected = video1_selected ? video1_i : video2_i;
  // For 11 lines after field sync the loop runs at full gain, to catch up with a tape's jump.
  assign hurry = line_position_o >= 10'd5 && line_position_o < 10'd28;
  assign into_burst = since_sync - burst_start - 11'(DecoderLatency - SyncLatency);
  assign past_porch = count >= active_start;
  assign active = past_porch && count < active_end;
  assign picture_top = blank_for_625 ? 6'd44 : 6'd36;
  assign field_blank = line_position_o < 10'(picture_top);

  line_plan u_plan (
      .low_crystal_i(low_crystal),
      .burst_start_o(burst_start),
      .key_start_o(key_start),
      .active_start_o(active_start),
      .active_end_o(active_end),
      .blanking_centre_o(blanking_centre),
      .drive_width_o(drive_width),
      .short_field_sync_o(short_field_width),
      .long_field_sync_o(long_field_width)
  );

  sync_separator u_separator (
      .clk_i,
      .rst_ni,
      .en_i,
      .video_i(sync_input_q),
      .since_sync_i(since_sync),
      .half_end_i(half_end),
      .slice_i(5'd16),
      .field_width_i(long_field_sync ? long_field_width : short_field_width),
      .sync_o(unused_sync),
      .pulse_o(pulse),
      .area_o(area),
      .field_o(field_pulse),
      .porch_valid_o(porch_valid)
  );

  h_timebase u_line (
      .clk_i,
      .rst_ni,
      .en_i,
      .pulse_i(pulse),
      .area_i(area),
      .nominal_i(short_line ? 11'd910 : 11'd1135),
      .gain_i(line_gain),
      .window_i(sync_window),
      .hurry_i(hurry),
      .calibrate_i(calibrate && line_position_o >> 1 == 10'd5),
      .lead_i(7'((sync_source == 2'd3 ? VideoLatency : AuxiliaryLatency) - SyncLatency)),
      .count_o(count),
      .offset_o(offset),
      .since_sync_o(since_sync),
      .half_end_o(half_end),
      .line_end_o(line_end),
      .fraction_o(fraction),
      .locked_o(locked)
  );

  v_timebase u_field (
      .clk_i,
      .rst_ni,
      .en_i,
      .half_end_i(half_end),
      .line_end_i(line_end),
      .field_i(field_pulse),
      .mode_i(field_mode),
      .double_rate_i(double_field_rate),
      .count_o(half_lines),
      .began_mid_o(began_mid),
      .short_o(short_field),
      .synced_o(unused_synced),
      .counting_down_o(counting_down)
  );

  // The picture.
  logic signed [11:0] luma, chroma, y2, y_d, y_q;
  logic signed [13:0] steering;
  logic [23:0] decoded, external, colour;  // R-Y, B-Y
  logic [35:0] overlay;
  logic [41:0] rgb;
  logic acc_active, pal_found, secam_found, overlay_on, g2_up, g2_down, flyback_present;

  video_input u_input (
      .clk_i,
      .rst_ni,
      .en_i,
      .selected_i(selected),
      .other_i(video1_selected ? video2_i : video1_i),
      .since_sync_i(since_sync),
      .line_end_i(line_end),
      .porch_valid_i(porch_valid),
      .filter_on_i(input_filter_on),
      .filter_i(input_filter),
      .separate_chroma_i(separate_chroma),
      .luma_o(luma),
      .chroma_o(chroma)
  );

  luma_channel u_luma (
      .clk_i,
      .rst_ni,
      .en_i,
      .luma_i(luma),
      .chroma_i(chroma),
      .steering_i(steering),
      .trap_i(!separate_chroma),
      .peaking_step_i(peaking_step),
      .delay_step_i(delay_step),
      .y1_o
  );

  chroma_channel #(
      .HasSecam(HasSecam)
  ) u_chroma (
      .clk_i,
      .rst_ni,
      .en_i,
      .chroma_i(chroma),
      .count_i(count),
      .half_end_i(half_end),
      .line_end_i(line_end),
      .burst_gate_i(into_burst < 11'd16),
      .active_i(active),
      .field_blank_i(field_blank),
      .position_i(line_position_o),
      .pal_i(pal),
      .ntsc_i(ntsc),
      .secam_i(secam),
      .line_ident_i(line_ident),
      .field_ident_i(field_ident),
      .hue_i(hue),
      .b_y_o,
      .r_y_o,
      .steering_o(steering),
      .acc_active_o(acc_active),
      .pal_found_o(pal_found),
      .secam_found_o(secam_found)
  );

  assign decoded  = {r_y_o, b_y_o};
  assign external = {external_r_y_i, external_b_y_i};

  genvar axis;
  generate
    for (axis = 0; axis < 2; axis++) begin : g_difference
      logic signed [11:0] clamped;

      black_clamp u_clamp (
          .clk_i,
          .rst_ni,
          .en_i,
          .since_sync_i(since_sync),
          .line_end_i(line_end),
          .porch_valid_i(porch_valid),
          .video_i(external[12*axis+:12]),
          .video_o(clamped)
      );

      mc44140 u_delay_line (
          .clk_i,
          .rst_ni,
          .en_i,
          .count_i(count),
          .line_end_i(line_end),
          .system_i(system),
          .decoded_i(decoded[12*axis+:12]),
          .external_i(clamped),
          .colour_o(colour[12*axis+:12])
      );
    end
  endgenerate

  black_clamp u_y2_clamp (
      .clk_i,
      .rst_ni,
      .en_i,
      .since_sync_i(since_sync),
      .line_end_i(line_end),
      .porch_valid_i(porch_valid),
      .video_i(y2_i),
      .video_o(y2)
  );

  limiter #(
      .InWidth(13)
  ) u_limit_y (
      .value_i((y1_enabled ? 13'(y1_o) : 13'sd0) + (y2_enabled ? 13'(y2) : 13'sd0)),
      .value_o(y_d)
  );

  rgb_overlay u_overlay (
      .clk_i,
      .rst_ni,
      .en_i,
      .since_sync_i(since_sync),
      .line_end_i(line_end),
      .porch_valid_i(porch_valid),
      .rgb_i({blue_i, green_i, red_i}),
      .commutate_i(rgb_enabled && fast_commutate_i),
      .rgb_o(overlay),
      .on_o(overlay_on)
  );

  colour_matrix u_matrix (
      .clk_i,
      .rst_ni,
      .en_i,
      .y_i(y_q),
      .b_y_i(colour[11:0]),
      .r_y_i(colour[23:12]),
      .overlay_i(overlay),
      .overlay_on_i(overlay_on),
      .through_matrix_i(rgb_through_matrix),
      .saturation_i(saturation),
      .matrix_i(matrix),
      .brightness_i(brightness),
      .rgb_o(rgb)
  );

  rgb_output u_output (
      .clk_i,
      .rst_ni,
      .en_i,
      .rgb_i(rgb),
      .feedback_i,
      .analogue_contrast_i(contrast_i),
      .tube_running_i(flyback_present),
      .first_half_i(offset >= 0),
      .half_end_i(half_end),
      .line_end_i(line_end),
      .past_porch_i(past_porch),
      .active_i(active),
      .position_i(line_position_o),
      .picture_top_i(picture_top),
      .contrast_i(contrast),
      .intensities_i(intensities),
      .bright_samples_i(bright_samples),
      .sample_every_line_i(sample_every_line),
      .rgb_o({blue_o, green_o, red_o}),
      .g2_up_o(g2_up),
      .g2_down_o(g2_down)
  );

  // Deflection. A step of phase is 2.5 samples.
  logic signed [10:0] shift;

  assign shift = 11'(horizontal_phase) - 11'd32;

  h_drive u_drive (
      .clk_i,
      .rst_ni,
      .en_i,
      .flyback_i,
      .offset_i(offset),
      .half_end_i(half_end),
      .centre_i($signed(blanking_centre) + ((shift + (shift <<< 2)) >>> 1)),
      .width_i(drive_width),
      .short_line_i(short_line),
      .double_rate_i(double_line_rate),
      .gentle_i(1'b0),
      .running_i(driving),
      .drive_o(h_drive_o),
      .flyback_present_o(flyback_present)
  );

  // The even field's sync starts in mid-line, and the short time constant ends a half line on.
  v_ramp u_ramp (
      .clk_i,
      .rst_ni,
      .en_i,
      .tick_i(half_end || line_end),
      .count_i(half_lines),
      .short_field_i(short_field),
      .lift_i(suppress_interlace && (began_mid == long_field_sync) != lift_odd_field),
      .anode_i,
      .wide_screen_i(wide_screen),
      .amplitude_i(vertical_amplitude),
      .breathing_i(vertical_breathing),
      .linearity_i(vertical_linearity),
      .position_i(vertical_position),
      .width_i(horizontal_amplitude),
      .parabola_i(parabola_amplitude),
      .tilt_i(parabola_tilt),
      .corner_i(corner_correction),
      .ramp_o(v_drive_o),
      .east_west_o
  );

  // Flags and timing outputs.
  logic excess_beam_q, beam_overload_q, peak_beam_q;

  assign flags = {
    {flyback_present, driving, !locked, excess_beam_q},
    {short_field, counting_down, beam_overload_q, 1'b0},
    {g2_up, g2_down, 1'b1, 1'b0},
    {acc_active, pal_found, secam_found, peak_beam_q}
  };

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {sync_input_q, y_q, excess_beam_q, beam_overload_q, peak_beam_q} <= '0;
      {sandcastle_o, system_select_o, crystal_o} <= '0;
      {line_start_o, line_phase_o, line_position_o} <= '0;
    end else if (en_i) begin
      case (sync_source)
        2'd0:    sync_input_q <= '0;
        2'd1:    sync_input_q <= green_i;
        2'd2:    sync_input_q <= y2_i;
        default: sync_input_q <= selected;
      endcase
      y_q <= y_d;
      peak_beam_q <= !clear_peak && (peak_beam_q || feedback_i >= 16'(PeakCurrent));
      // Below 1 V and below -1.2 V.
      if (line_end) {excess_beam_q, beam_overload_q} <= {anode_i < 12'sd1024, anode_i < -12'sd1228};

      // Picture 0.075 V, field blanking 1.55 V, line blanking 2.95 V, burst key 4 V.
      if (active) sandcastle_o <= field_blank ? 8'd50 : 8'd2;
      else sandcastle_o <= count >= key_start && !past_porch ? 8'd128 : 8'd94;
      // PAL 0.075 V, NTSC 1.65 V, SECAM 3 V, external 4 V.
      system_select_o <= system == 2'd0 ? 8'd2 : system == 2'd1 ? 8'd53 :
                         system == 2'd2 ? 8'd96 : 8'd128;
      crystal_o <= low_crystal;
      line_start_o <= count == '0;
      line_phase_o <= fraction;
      // The field counter restarts one or two half lines into field sync.
      if (count == '0) line_position_o <= half_lines + (long_field_sync ? 10'd2 : 10'd1);
    end
  end
endmodule
