# Vivado: every word_synchroniser. Set this to the period of the fastest receiving clock, in ns:
set word_period 10.0

# The word is taken two clocks or more after its toggle moves, so neither may lag by more than one.
# Do not put the two clocks in separate groups: that would cancel this bound.
set word_held [get_cells -hierarchical -filter {NAME =~ *held_q_reg*}]
set word_taken [get_cells -hierarchical -filter {NAME =~ *word_o_reg*}]
set_max_delay -datapath_only -from $word_held -to $word_taken $word_period
set word_toggle [get_cells -hierarchical -filter {NAME =~ *toggle_q_reg}]
set word_watcher [get_cells -hierarchical -filter {NAME =~ *u_toggle/first_q_reg*}]
set_max_delay -datapath_only -from $word_toggle -to $word_watcher $word_period
