// A sine from a quarter-wave table that fits one 256 x 16 block RAM.
//
// Each of the 1024 phases stands for the middle of its step, so the wave mirrors by inverting the
// address, and the negative half is the ones' complement of the positive. Latency: 2 registers.
module sine_table #(
    parameter int Amplitude = 16000  // at most 16380
) (
    input  logic               clk_i,
    input  logic               rst_ni,
    input  logic               en_i,
    input  logic        [ 9:0] phase_i,  // 1024 to the turn
    output logic signed [14:0] sine_o
);
  function automatic integer multiply_q15(input integer a, input integer b);
    multiply_q15 = (a * b + 16384) >>> 15;
  endfunction

  // The fifth-order minimax polynomial for sin(x pi / 2), within 0.007 %. A model can evaluate it
  // in vector registers, where it could not look up a table.
  function automatic integer quarter_wave(input integer index);
    integer x, square, sum;
    x = (2 * index + 1) * 64;
    square = multiply_q15(x, x);
    sum = multiply_q15(square, multiply_q15(Amplitude, 2355)) - multiply_q15(Amplitude, 21041);
    sum = multiply_q15(square, sum) + multiply_q15(Amplitude, 51456);
    quarter_wave = multiply_q15(x, sum);
  endfunction

  logic [13:0] magnitudes[256];
  initial for (int i = 0; i < 256; i++) magnitudes[i] = 14'(quarter_wave(i));

  logic [13:0] magnitude_q;  // the RAM's own register, which has no reset
  logic negative_q, valid_q;

  always_ff @(posedge clk_i) begin
    if (en_i) magnitude_q <= magnitudes[phase_i[7:0]^{8{phase_i[8]}}];
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      sine_o     <= '0;
      negative_q <= 1'b0;
      valid_q    <= 1'b0;
    end else if (en_i) begin
      sine_o     <= valid_q ? {1'b0, magnitude_q} ^ {15{negative_q}} : '0;
      negative_q <= phase_i[9];
      valid_q    <= 1'b1;
    end
  end
endmodule
