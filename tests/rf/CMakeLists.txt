find_package(hwy 1.0 REQUIRED)
tvchain_add_tests(rf hwy::hwy tvchain_set rtl_if_demodulator rtl_if_demodulator_pal rtl_as44cc373 rtl_as44cc373_ntsc
                  rtl_as44cc373s rtl_as44cc374 rtl_as44cc374t1 rtl_as44cc373_48mhz rtl_as44cc373_upconverter)
