# One program from every <block>_bench.cpp. It is no CTest test: timings depend on the machine.
find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(benchmarks ${sources})
target_include_directories(benchmarks PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(benchmarks PRIVATE benchmark::benchmark_main tvchain_shipped_rtl
                                         tvchain_transmitter_cores)
target_compile_options(benchmarks PRIVATE -O1)
set_target_properties(benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
tvchain_warnings(benchmarks)
