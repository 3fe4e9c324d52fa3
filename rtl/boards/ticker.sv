// One-clock pulses at a mean rate that need not divide the clock.
module ticker #(
    parameter int ClockHz = 25_125_000,
    parameter int TickHz  = 1_000_000    // met to within ClockHz / 8192
) (
    input  logic clk_i,
    input  logic run_i,  // the first tick comes one period after this rises
    output logic tick_o
);
  localparam int Step = $rtoi(4096.0 * TickHz / ClockHz + 0.5);

  logic [11:0] phase_q;

  always_ff @(posedge clk_i) begin
    if (!run_i) {tick_o, phase_q} <= 13'(Step);
    else {tick_o, phase_q} <= 13'(phase_q) + 13'(Step);
  end
endmodule
