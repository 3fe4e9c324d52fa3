# Runs a block's regression on RTL that scripts/mutate or scripts/coverage has built as a plugin.
add_executable(plugin_runner plugin_runner.cpp)
target_link_libraries(plugin_runner PRIVATE tvchain_verify ${CMAKE_DL_LIBS}
                                            $<LINK_LIBRARY:WHOLE_ARCHIVE,tvchain_verilated>)
set_target_properties(plugin_runner PROPERTIES ENABLE_EXPORTS ON
                                               RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
tvchain_warnings(plugin_runner)
