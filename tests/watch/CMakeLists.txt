tvchain_add_tests(watch tvchain_set)
