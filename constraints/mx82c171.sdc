# Quartus: the MX82C171's asynchronous bus, on pins. Read it after the pixel clock is created.
# Times are in ns. Set these to your design's names and figures:
set ramdac_wr [get_ports {wr_ni}]
set ramdac_rd [get_ports {rd_ni}]
set ramdac_rs [get_ports {rs_i[*]}]
set ramdac_data_in [get_ports {d_i[*]}]
set ramdac_data_out [get_ports {d_o[*] d_oe_o}]
set ramdac_pixel_period 28.0
set ramdac_access_time 40.0

# Each strobe is a clock: high for three pixel clocks and low for 50 ns, at the least.
set ramdac_high [expr {3 * $ramdac_pixel_period}]
set ramdac_cycle [expr {$ramdac_high + 50}]
create_clock -name ramdac_wr -period $ramdac_cycle -waveform [list 0 $ramdac_high] $ramdac_wr
create_clock -name ramdac_rd -period $ramdac_cycle -waveform [list 0 $ramdac_high] $ramdac_rd
set_clock_groups -asynchronous -group [get_clocks ramdac_wr] -group [get_clocks ramdac_rd]

# 15 ns of set-up and of hold: for data about the write's rise, for the select about either fall.
set ramdac_latest [expr {$ramdac_cycle - 15}]
set_input_delay -clock ramdac_wr -max $ramdac_latest $ramdac_data_in
set_input_delay -clock ramdac_wr -min 15 $ramdac_data_in
set_input_delay -clock ramdac_wr -clock_fall -max $ramdac_latest $ramdac_rs
set_input_delay -clock ramdac_wr -clock_fall -min 15 $ramdac_rs
set_input_delay -clock ramdac_rd -clock_fall -max $ramdac_latest -add_delay $ramdac_rs
set_input_delay -clock ramdac_rd -clock_fall -min 15 -add_delay $ramdac_rs

# What a strobe's rise stores is used two pixel clocks later or more, once its toggle has crossed.
# Do not put the strobes in a clock group apart from the pixel clock: that would cancel this bound.
set ramdac_stored [get_registers {*written_q[*] *u_write|done_rs_o[*] *u_read|done_rs_o[*]}]
set_max_delay -from $ramdac_stored $ramdac_pixel_period
set_false_path -hold -from $ramdac_stored
set ramdac_toggles [get_registers {*u_write|toggle_q *u_read|toggle_q}]
set ramdac_watchers [get_registers {*u_write|*first_q* *u_read|*first_q* *u_write|origin_q *u_read|origin_q}]
set_max_delay -from $ramdac_toggles -to $ramdac_watchers $ramdac_pixel_period
set_false_path -hold -from $ramdac_toggles -to $ramdac_watchers

# Read data follows the strobe's fall through logic alone. The registers behind it are then still.
set_max_delay -from $ramdac_rd -to $ramdac_data_out $ramdac_access_time
set_max_delay -from [get_registers {*u_read|select_q[*]}] -to $ramdac_data_out $ramdac_access_time
set_max_delay -from [get_registers {*u_registers|*}] -to $ramdac_data_out $ramdac_access_time
