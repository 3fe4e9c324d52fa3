tvchain_add_rtl(i2c_slave SOURCES ${PROJECT_SOURCE_DIR}/rtl/common/i2c_slave.sv
                PARAMETERS EnableHz=13500000)
tvchain_add_rtl(i2c_slave_48mhz TOP i2c_slave SOURCES ${PROJECT_SOURCE_DIR}/rtl/common/i2c_slave.sv
                PARAMETERS EnableHz=48000000 WriteLimit=2 "Address=7'h65")
