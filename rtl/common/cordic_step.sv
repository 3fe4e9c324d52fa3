// One step of a vectoring CORDIC: turns (x, y) towards the x axis and adds the turn to the angle.
module cordic_step (
    input  logic        [ 3:0] step_i,
    input  logic        [15:0] turn_i,   // atan(2^-step), 65536 to the turn
    input  logic signed [15:0] x_i,
    input  logic signed [15:0] y_i,
    input  logic        [15:0] angle_i,
    output logic signed [15:0] x_o,
    output logic signed [15:0] y_o,
    output logic        [15:0] angle_o
);
  logic below;

  assign below = y_i < 0;
  assign x_o = below ? x_i - (y_i >>> step_i) : x_i + (y_i >>> step_i);
  assign y_o = below ? y_i + (x_i >>> step_i) : y_i - (x_i >>> step_i);
  assign angle_o = below ? angle_i - turn_i : angle_i + turn_i;
endmodule
