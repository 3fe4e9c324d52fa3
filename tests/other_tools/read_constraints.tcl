# Usage: tclsh read_constraints.tcl FILE
#
# Runs an SDC or XDC file in place of the vendor's tool. It fails on a command or option that is
# not listed here, and prints each port and register that the file asks for.
set shared {
  create_clock {-name -period -waveform}
  set_clock_groups {-asynchronous -group}
  set_false_path {-from -to -hold}
  set_input_delay {-clock -clock_fall -max -min -add_delay}
  set_max_delay {-from -to}
}
set file [lindex $argv 0]
set reader [interp create -safe]
set clocks {}

proc constrain {command options args} {
  foreach word $args next [lrange [list {*}$args {}] 1 end] {
    if {[string match {-[a-z]*} $word] && $word ni $options} { error "$command has no $word" }
    if {$word eq "-name"} { lappend ::clocks $next }
    if {$word eq "-clock"} { get_clocks $next }
  }
}

proc get_clocks {name} {
  if {$name ni $::clocks} { error "there is no clock $name" }
  return $name
}

proc ask {kind patterns} {
  foreach pattern [split $patterns] { puts "$kind $pattern" }
  return collection
}

proc get_cells {hierarchical filter expression} {
  if {"$hierarchical $filter" ne "-hierarchical -filter"} { error "get_cells needs a filter" }
  ask register [string map {"NAME =~ " "" " || " " "} $expression]
}

if {[file extension $file] eq ".xdc"} {
  # XDC has no control structures.
  foreach command {if for foreach while proc} { $reader hide $command }
  dict lappend shared set_max_delay -datapath_only
  $reader alias get_cells get_cells
} else {
  $reader alias get_registers ask register
}
dict for {command options} $shared { $reader alias $command constrain $command $options }
$reader alias get_ports ask port
$reader alias get_clocks get_clocks
$reader eval [read [open $file]]
