# Released headers that now lie elsewhere. Each old path stays usable, in the build and installed,
# as a header that includes the new ones. tvchain/released_names.hpp does the same for names.

# tvchain_forward_text(<target> <install folder> <old path> <the header's text>)
function(tvchain_forward_text target destination old text)
  set(folder ${PROJECT_BINARY_DIR}/forwarders/${target})
  file(CONFIGURE OUTPUT ${folder}/${old} CONTENT "${text}")
  target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${folder}>)
  if(TVCHAIN_INSTALL)
    cmake_path(GET old PARENT_PATH parent)
    install(FILES ${folder}/${old} DESTINATION ${destination}/${parent})
  endif()
endfunction()

# tvchain_forward(<target> <install folder> <old path> <new path>...)
function(tvchain_forward target destination old)
  list(TRANSFORM ARGN REPLACE "(.+)" "#include \"\\1\"\n" OUTPUT_VARIABLE includes)
  list(JOIN includes "" includes)
  tvchain_forward_text(${target} ${destination} ${old} "#pragma once\n${includes}")
endfunction()

foreach(name if_agc if_amplifier if_carrier_loop if_demodulator if_detector if_kernels if_settings
             if_tuner_control if_video_filter if_video_output sound_audio_stage sound_channel_filter
             sound_detector sound_if)
  tvchain_forward(tvchain_models ${CMAKE_INSTALL_INCLUDEDIR} tvchain/common/${name}.hpp
                  tvchain/if_demodulator/${name}.hpp)
endforeach()

set(old_names beat history short_past stage)
set(new_names line_segment delay_line shift_register delay_line)
foreach(old new IN ZIP_LISTS old_names new_names)
  tvchain_forward(tvchain_models ${CMAKE_INSTALL_INCLUDEDIR} tvchain/common/${old}.hpp
                  tvchain/common/${new}.hpp)
endforeach()

# Highway reads this one again for each instruction set.
tvchain_forward_text(tvchain_models ${CMAKE_INSTALL_INCLUDEDIR} tvchain/common/pipeline_inl.hpp [[
#include "tvchain/common/vector_inl.hpp"

#if defined(TVCHAIN_PIPELINE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef TVCHAIN_PIPELINE_INL
#undef TVCHAIN_PIPELINE_INL
#else
#define TVCHAIN_PIPELINE_INL
#endif
HWY_BEFORE_NAMESPACE();
namespace tvchain::HWY_NAMESPACE {
using Line = ShiftRegister;
template <class Step>
HWY_INLINE void each_place(std::size_t count, Step step) { each_vector(count, step); }
}
HWY_AFTER_NAMESPACE();
#endif
]])

if(TVCHAIN_BUILD_SIM)
  # Empty: simulations use Verilator's own operators.
  tvchain_forward(tvchain_harness ${CMAKE_INSTALL_INCLUDEDIR}/tvchain/sim harness/verilated_arithmetic.hpp)
  tvchain_forward(tvchain_verify ${CMAKE_INSTALL_INCLUDEDIR}/tvchain/sim verify/rough_cores.hpp
                  verify/stress_cores.hpp)
endif()
