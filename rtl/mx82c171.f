common/synchroniser.sv
mx82c171/ramdac_strobe.sv
mx82c171/ramdac_registers.sv
mx82c171/ramdac_table.sv
mx82c171/mx82c171.sv
