tvchain_add_tests(harness rtl_mx82c171 rtl_i2c_slave tvchain_set)
target_include_directories(test_harness SYSTEM PRIVATE ${VERILATOR_ROOT}/include)
