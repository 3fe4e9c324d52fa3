tvchain_add_rtl(mx82c171 SOURCES ${PROJECT_SOURCE_DIR}/rtl/mx82c171/mx82c171.sv STREAMS p_i blank_ni)
tvchain_add_rtl(mx82c171_vga TOP mx82c171 SOURCES ${PROJECT_SOURCE_DIR}/rtl/mx82c171/mx82c171.sv
                PARAMETERS "Snow=1'b0" "IncrementOnFetch=1'b1")
