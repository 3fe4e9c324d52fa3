# Quartus: every word_synchroniser. Set this to the period of the fastest receiving clock, in ns:
set word_period 10.0

# The word is taken two clocks or more after its toggle moves, so neither may lag by more than one.
# Do not put the two clocks in separate groups: that would cancel this bound.
set word_held [get_registers {*held_q[*]}]
set word_taken [get_registers {*word_o[*]}]
set_max_delay -from $word_held -to $word_taken $word_period
set_false_path -hold -from $word_held -to $word_taken
set word_toggle [get_registers {*toggle_q}]
set word_watcher [get_registers {*u_toggle|first_q*}]
set_max_delay -from $word_toggle -to $word_watcher $word_period
set_false_path -hold -from $word_toggle -to $word_watcher
