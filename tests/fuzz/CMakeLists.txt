# scripts/fuzz runs the same checks under libFuzzer.
tvchain_add_tests(fuzz tvchain_cli)
target_compile_definitions(test_fuzz PRIVATE SEEDS="${CMAKE_CURRENT_SOURCE_DIR}/seeds")
