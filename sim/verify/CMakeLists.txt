# The stimuli know the models only, so that they can drive anyone's RTL.
tvchain_sim_library(verify tvchain_harness tvchain_instruments tvchain_set)
add_library(tvchain::verify ALIAS tvchain_verify)

# Our own RTL for each block. A block has the name of its tvchain_add_rtl.
set(modules
    i2c_slave i2c_slave_48mhz
    as44cc373 as44cc373_ntsc as44cc373_48mhz as44cc373s as44cc374 as44cc374t1 as44cc373_upconverter
    if_demodulator if_demodulator_pal
    raster raster_17734475 raster_whole_lines sync_combiner
    mc13077 mc13077_13500000 mc13077_17734475 mc13077_48000000
    secam_encoder secam_encoder_17734475
    mx82c171 mx82c171_vga)
add_library(tvchain_shipped_rtl STATIC ${CMAKE_CURRENT_BINARY_DIR}/shipped_rtl.cpp)
target_link_libraries(tvchain_shipped_rtl PUBLIC tvchain_verify)
foreach(module ${modules})
  string(APPEND includes "#include \"rtl/${module}.hpp\"\n")
  string(APPEND cases "  if (block == \"${module}\") return rtl::${module};\n")
  target_link_libraries(tvchain_shipped_rtl PRIVATE rtl_${module})
endforeach()
configure_file(shipped_rtl.cpp.in shipped_rtl.cpp @ONLY)
