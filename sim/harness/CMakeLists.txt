include(cmake/tvchain_rtl.cmake)
tvchain_find_verilator()
find_package(ZLIB REQUIRED)

tvchain_sim_library(harness tvchain::models Threads::Threads)
add_library(tvchain::harness ALIAS tvchain_harness)

# GTKWave's FST library comes with Verilator. UBSan would stop at its unaligned stores and shifts.
set(fst ${VERILATOR_ROOT}/include/gtkwave)
set(fst_sources ${fst}/fstapi.c ${fst}/fastlz.c ${fst}/lz4.c)
target_sources(tvchain_harness PRIVATE ${fst_sources})
set_source_files_properties(
  ${fst_sources} PROPERTIES COMPILE_OPTIONS "-w;-O1;-fno-sanitize=undefined" COMPILE_DEFINITIONS
                            FST_CONFIG_INCLUDE="fst_config.h" SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(tvchain_harness SYSTEM PRIVATE ${VERILATOR_ROOT}/include)
target_link_libraries(tvchain_harness PRIVATE ZLIB::ZLIB)

file(GLOB core_lists CONFIGURE_DEPENDS cores/*.cmake)
foreach(core_list ${core_lists})
  include(${core_list})
endforeach()
