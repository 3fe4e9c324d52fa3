# Build-time half of tvchain_add_rtl: runs Verilator, then writes one source file that holds all of
# its output, a table of the module's ports and a loop that clocks streams through them.
cmake_minimum_required(VERSION 3.25)
file(MAKE_DIRECTORY ${OUT})
set(ENV{VERILATOR_ROOT} ${ROOT})

function(verilate)
  file(REMOVE_RECURSE ${OUT}/obj)
  execute_process(COMMAND ${VERILATOR} --cc -Wall -O3 --x-initial unique --output-split 0
                          --prefix V${NAME} --Mdir ${OUT}/obj ${ARGN}
                  COMMAND_ERROR_IS_FATAL ANY)
endfunction()

verilate(${FLAGS})

file(READ ${OUT}/obj/V${NAME}__ver.d rule)
string(REGEX REPLACE "^[^:]*:" "${OUT}/${NAME}.cpp:" rule "${rule}")
file(WRITE ${OUT}/${NAME}.d "${rule}")

file(STRINGS ${OUT}/obj/V${NAME}.h declarations REGEX "VL_(IN|OUT)(8|16)?\\(")
set(ports)
foreach(declaration ${declarations})
  if(declaration MATCHES "VL_(IN|OUT)[0-9]*\\(&([A-Za-z0-9_]+),([0-9]+),([0-9]+)\\)")
    set(port ${CMAKE_MATCH_2})
    math(EXPR bits "${CMAKE_MATCH_3} - ${CMAKE_MATCH_4} + 1")
    string(COMPARE EQUAL ${CMAKE_MATCH_1} IN is_input)
    list(LENGTH ports index)
    list(APPEND ports ${port})
    set(bits_of_${port} ${bits})
    set(is_input_${port} ${is_input})
    string(APPEND PORTS "    add_port(\"${port}\", &top_.${port}, ${bits}, ${is_input});\n")
    if(is_input)
      math(EXPR mask "(1 << ${bits}) - 1" OUTPUT_FORMAT HEXADECIMAL)
      string(APPEND READS "      if (wired[${index}]) top_.${port} = from[${index}][n] & ${mask}U;\n")
    else()
      string(APPEND WRITES "      if (wired[${index}]) to[${index}][n] = static_cast<std::int16_t>(top_.${port});\n")
    endif()
  endif()
endforeach()
list(LENGTH ports PORT_COUNT)

if(DEFINED STREAMS)
  include(${CMAKE_CURRENT_LIST_DIR}/run_clock.cmake)
endif()

file(GLOB sources RELATIVE ${OUT} ${OUT}/obj/*.cpp)
foreach(source ${sources})
  # Without the checkout's path in its messages, the code is the same for a compiler cache.
  file(READ ${OUT}/${source} code)
  string(REPLACE "${RTL_DIR}/" "rtl/" code "${code}")
  string(REPLACE "${OUT}/" "" code "${code}")
  file(WRITE ${OUT}/${source} "${code}")
  if(source MATCHES "__Slow\\.cpp$")
    string(APPEND SLOW_INCLUDES "#include \"${source}\"\n")
  else()
    string(APPEND INCLUDES "#include \"${source}\"\n")
  endif()
endforeach()

file(READ ${CMAKE_CURRENT_LIST_DIR}/module.cpp.in template)
string(CONFIGURE "${template}" text @ONLY)
file(WRITE ${OUT}/${NAME}.cpp "${text}")
