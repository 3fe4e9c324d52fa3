# Most of the compiler's time goes on the standard library's, Verilator's and GoogleTest's headers.
# In a unity build with g++, targets that are compiled alike share one precompiled copy of them.
set(tvchain_standard_headers algorithm array bit chrono cmath complex cstdint cstring deque filesystem
    functional map memory numbers numeric optional ranges span stdexcept string utility vector)

# The options and the headers of each kind of target. -fno-trapping-math lets clamps be vectorised.
# Fused multiply-adds would round differently from one instruction set to the next.
set(tvchain_fast_options -fno-trapping-math -ffp-contract=off)
set(tvchain_fast_headers ${tvchain_standard_headers})
# Code that only directs the work.
set(tvchain_plain_options -O1)
set(tvchain_plain_headers ${tvchain_standard_headers})
set(tvchain_test_options -O1)
set(tvchain_test_headers ${tvchain_standard_headers} fstream random gtest/gtest.h)
# These have their options from tvchain_add_rtl, which users' projects call too.
set(tvchain_verilated_headers bitset verilated.h)

# tvchain_compile_as(<target> <kind>)
# The target may add no option that changes the code: g++ can crash on headers compiled otherwise.
function(tvchain_compile_as target kind)
  target_compile_options(${target} PRIVATE ${tvchain_${kind}_options})
  if(NOT PROJECT_IS_TOP_LEVEL OR NOT CMAKE_UNITY_BUILD OR NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU
     OR TVCHAIN_SANITIZE)
    return()
  endif()
  set(shared tvchain_${kind}_pch)
  if(NOT TARGET ${shared})
    file(CONFIGURE OUTPUT ${shared}.cpp CONTENT "")
    add_library(${shared} OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/${shared}.cpp)
    get_target_property(options ${target} COMPILE_OPTIONS)
    target_compile_options(${shared} PRIVATE ${options})
    if(kind STREQUAL verilated)
      target_link_libraries(${shared} PRIVATE tvchain_verilated)
    elseif(kind STREQUAL test)
      target_link_libraries(${shared} PRIVATE GTest::gtest)
    endif()
    list(TRANSFORM tvchain_${kind}_headers REPLACE ".+" "<\\0>" OUTPUT_VARIABLE headers)
    target_precompile_headers(${shared} PRIVATE ${headers})
  endif()
  # A program would otherwise get -fPIE, where the headers have -fPIC.
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  target_compile_options(${target} PRIVATE -fPIC)
  target_precompile_headers(${target} REUSE_FROM ${shared})
endfunction()
