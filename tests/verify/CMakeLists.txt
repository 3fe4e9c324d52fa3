find_package(hwy 1.0 REQUIRED)
tvchain_add_tests(verify tvchain_shipped_rtl hwy::hwy)
