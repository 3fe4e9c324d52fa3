cmake_minimum_required(VERSION 3.25)
project(tvchain VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Analogue television cores for FPGAs, with bit-exact models")

option(TVCHAIN_BUILD_SIM "Build the RTL simulations and the tvchain command" ${PROJECT_IS_TOP_LEVEL})
option(TVCHAIN_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(TVCHAIN_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
include(GNUInstallDirs)

function(tvchain_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow $<$<BOOL:${TVCHAIN_WERROR}>:-Werror>)
endfunction()

add_subdirectory(cpp_models)
if(TVCHAIN_BUILD_SIM)
  add_subdirectory(sim)
  if(TVCHAIN_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
