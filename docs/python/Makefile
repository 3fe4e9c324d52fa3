VERILOG_SOURCES = my_vga.sv bench.sv
# cocotb 2 renamed these two.
ifeq ($(filter 1.%,$(shell cocotb-config --version)),)
  COCOTB_TOPLEVEL = bench
  COCOTB_TEST_MODULES = test_my_vga
else
  TOPLEVEL = bench
  MODULE = test_my_vga
endif
include $(shell cocotb-config --makefiles)/Makefile.sim
