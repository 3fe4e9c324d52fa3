tvchain_add_tests(watch tvchain_media)
add_dependencies(test_watch tvchain)
target_compile_definitions(test_watch PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
