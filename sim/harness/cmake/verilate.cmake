# Build-time half of tvchain_add_rtl: runs Verilator, then writes one source file that holds all of
# its output, a table of the module's ports and a loop that clocks streams through them.
file(REMOVE_RECURSE ${OUT}/obj)
file(MAKE_DIRECTORY ${OUT})
set(ENV{VERILATOR_ROOT} ${ROOT})
execute_process(COMMAND ${VERILATOR} --cc -Wall -O3 --x-initial unique --output-split 0
                        --prefix V${NAME} --Mdir ${OUT}/obj ${FLAGS}
                COMMAND_ERROR_IS_FATAL ANY)

file(GLOB sources RELATIVE ${OUT} ${OUT}/obj/*.cpp)
set(triggers)
foreach(source ${sources})
  # Without the checkout's path in its messages, the code is the same for a compiler cache.
  file(READ ${OUT}/${source} code)
  string(REPLACE "${RTL_DIR}/" "rtl/" code "${code}")
  file(WRITE ${OUT}/${source} "${code}")
  string(APPEND INCLUDES "#include \"${source}\"\n")
  file(STRINGS ${OUT}/${source} found REGEX "'act' region trigger index")
  list(APPEND triggers ${found})
endforeach()

file(STRINGS ${OUT}/obj/V${NAME}.h declarations REGEX "VL_(IN|OUT)(8|16)?\\(")
set(index 0)
foreach(declaration ${declarations})
  if(declaration MATCHES "VL_(IN|OUT)[0-9]*\\(&([A-Za-z0-9_]+),([0-9]+),([0-9]+)\\)")
    set(port ${CMAKE_MATCH_2})
    math(EXPR bits "${CMAKE_MATCH_3} - ${CMAKE_MATCH_4} + 1")
    string(COMPARE EQUAL ${CMAKE_MATCH_1} IN is_input)
    string(APPEND PORTS "    add_port(\"${port}\", &top_.${port}, ${bits}, ${is_input});\n")
    if(is_input)
      string(APPEND READS "      if (from[${index}]) top_.${port} = from[${index}][n] & VL_MASK_I(${bits});\n")
    else()
      string(APPEND WRITES "      if (to[${index}]) to[${index}][n] = static_cast<std::int16_t>(top_.${port});\n")
    endif()
    math(EXPR index "${index} + 1")
  endif()
endforeach()

# Where the rise of clk_i is the design's only event, its fall needs no evaluation: it is enough to
# tell Verilator's edge detector that the clock was low. Any other design takes both evaluations.
set(CYCLE "clock.set(0);\n      top_.eval();\n      clock.set(1);\n      top_.eval();")
file(READ ${OUT}/obj/V${NAME}___024root.h root)
if(triggers MATCHES "^[^@]*@\\(posedge clk_i\\)[^@]*$"
   AND root MATCHES " (__Vtrig[a-z]*prev[a-z]*_+TOP__clk_i[_0]*);")
  set(CYCLE "top_.rootp->${CMAKE_MATCH_1} = 0;\n      V${NAME}___024root___eval(top_.rootp);")
endif()

file(READ ${CMAKE_CURRENT_LIST_DIR}/module.cpp.in template)
string(CONFIGURE "${template}" text @ONLY)
file(WRITE ${OUT}/${NAME}.cpp "${text}")

file(READ ${OUT}/obj/V${NAME}__ver.d rule)
string(REGEX REPLACE "^[^:]*:" "${OUT}/${NAME}.cpp:" rule "${rule}")
file(WRITE ${OUT}/${NAME}.d "${rule}")
