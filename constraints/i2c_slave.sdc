# Quartus: the I2C pins of any chip. Set these to your design's names:
set i2c_inputs [get_ports {scl_i sda_i}]
set i2c_output [get_ports {sda_o}]

# Each input ends at the first of two flip-flops, and the slave allows 300 ns between the wires.
set_false_path -from $i2c_inputs -to [get_registers {*u_scl_filter|*first_q* *u_sda_filter|*first_q*}]
set_false_path -to $i2c_output
