# Released headers that now lie elsewhere. Each old path stays usable, in the build and installed,
# as a header that includes the new ones.

# tvchain_forward(<target> <install folder> <old path> <new path>...)
function(tvchain_forward target destination old)
  set(folder ${PROJECT_BINARY_DIR}/forwarders/${target})
  list(TRANSFORM ARGN REPLACE "(.+)" "#include \"\\1\"\n" OUTPUT_VARIABLE includes)
  list(JOIN includes "" includes)
  file(CONFIGURE OUTPUT ${folder}/${old} CONTENT "#pragma once\n${includes}")
  target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${folder}>)
  if(TVCHAIN_INSTALL)
    cmake_path(GET old PARENT_PATH parent)
    install(FILES ${folder}/${old} DESTINATION ${destination}/${parent})
  endif()
endfunction()

foreach(name if_agc if_amplifier if_carrier_loop if_demodulator if_detector if_kernels if_settings
             if_tuner_control if_video_filter if_video_output sound_audio_stage sound_channel_filter
             sound_detector sound_if)
  tvchain_forward(tvchain_models ${CMAKE_INSTALL_INCLUDEDIR} tvchain/common/${name}.hpp
                  tvchain/if_demodulator/${name}.hpp)
endforeach()

if(TVCHAIN_BUILD_SIM)
  # Empty: simulations use Verilator's own operators.
  tvchain_forward(tvchain_harness ${CMAKE_INSTALL_INCLUDEDIR}/tvchain/sim harness/verilated_arithmetic.hpp)
  tvchain_forward(tvchain_verify ${CMAKE_INSTALL_INCLUDEDIR}/tvchain/sim verify/rough_cores.hpp
                  verify/stress_cores.hpp)
endif()
