tvchain_add_tests(m61251 rtl_m61251 rtl_mc44002 rtl_as44cc373 rtl_as44cc373s tvchain_set tvchain_instruments)
target_sources(test_m61251 PRIVATE ../rf/rf_bench.cpp)
