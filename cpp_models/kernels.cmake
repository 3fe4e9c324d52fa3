# tvchain_kernels(<target> <source>...) prepares those that are named *_kernels.cpp for Highway,
# which includes such a file again for each instruction set.
function(tvchain_kernels target)
  list(FILTER ARGN INCLUDE REGEX "_kernels\\.cpp$")
  # Highway's own headers take longer to compile than any kernel, so a unity build reads them once.
  if(ARGN AND CMAKE_UNITY_BUILD)
    set(joined ${CMAKE_CURRENT_BINARY_DIR}/Unity/${target}_kernels.cpp)
    list(TRANSFORM ARGN REPLACE ".+" "#include \"\\0\"\n" OUTPUT_VARIABLE includes)
    list(JOIN includes "" includes)
    # Each source names itself as the file to include again.
    set(again "#undef HWY_TARGET_INCLUDE\n#define HWY_TARGET_INCLUDE \"${joined}\"\n")
    file(CONFIGURE OUTPUT ${joined} CONTENT "${again}#include <hwy/foreach_target.h>\n${includes}${again}")
    set_source_files_properties(${ARGN} PROPERTIES HEADER_FILE_ONLY ON)
    target_sources(${target} PRIVATE ${joined})
    set(ARGN ${joined})
  endif()
  # Kernels keep vectors in classes, which vectors of no fixed size cannot be, so Arm takes NEON.
  # SSSE3 serves every x86 that lacks AVX2.
  set(unused "HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV|HWY_SSE4")
  set_source_files_properties(${ARGN} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                                                 COMPILE_DEFINITIONS "HWY_DISABLED_TARGETS=(${unused})")
endfunction()
