# Build-time half of tvchain_add_rtl: runs Verilator, then writes one source file that holds all of
# its output and a table of the module's ports.
file(REMOVE_RECURSE ${OUT}/obj)
set(ENV{VERILATOR_ROOT} ${ROOT})
execute_process(COMMAND ${VERILATOR} --cc -Wall -O3 --x-initial unique --output-split 0
                        --prefix V${NAME} --Mdir ${OUT}/obj ${FLAGS}
                COMMAND_ERROR_IS_FATAL ANY)

file(GLOB sources RELATIVE ${OUT} ${OUT}/obj/*.cpp)
foreach(source ${sources})
  string(APPEND INCLUDES "#include \"${source}\"\n")
endforeach()

file(STRINGS ${OUT}/obj/V${NAME}.h declarations REGEX "VL_(IN|OUT)(8|16)?\\(")
foreach(declaration ${declarations})
  if(declaration MATCHES "VL_(IN|OUT)[0-9]*\\(&([A-Za-z0-9_]+),([0-9]+),([0-9]+)\\)")
    math(EXPR bits "${CMAKE_MATCH_3} - ${CMAKE_MATCH_4} + 1")
    string(COMPARE EQUAL ${CMAKE_MATCH_1} IN is_input)
    string(APPEND PORTS "    add_port(\"${CMAKE_MATCH_2}\", &top_.${CMAKE_MATCH_2}, ${bits}, ${is_input});\n")
  endif()
endforeach()
file(READ ${CMAKE_CURRENT_LIST_DIR}/module.cpp.in template)
string(CONFIGURE "${template}" text @ONLY)
file(WRITE ${OUT}/${NAME}.cpp "${text}")

file(READ ${OUT}/obj/V${NAME}__ver.d rule)
string(REGEX REPLACE "^[^:]*:" "${OUT}/${NAME}.cpp:" rule "${rule}")
file(WRITE ${OUT}/${NAME}.d "${rule}")
