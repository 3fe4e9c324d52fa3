tvchain_add_tests(cli tvchain_media tvchain_set)
add_dependencies(test_cli tvchain)
