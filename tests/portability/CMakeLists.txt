# For `scripts/test --portability`; arm/ builds the same program for another machine.
add_executable(replay_models replay_models.cpp)
target_link_libraries(replay_models PRIVATE tvchain_verify)
set_target_properties(replay_models PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests
                                               EXCLUDE_FROM_ALL ON)
tvchain_warnings(replay_models)
