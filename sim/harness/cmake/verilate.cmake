# Build-time half of tvchain_add_rtl: runs Verilator, then writes one source file that holds all of
# its output, a table of the module's ports and a loop that clocks streams through them.
cmake_minimum_required(VERSION 3.25)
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
  string(REGEX MATCHALL "('act' region trigger index|'ico' region trigger index [1-9])[^\"]*" found "${code}")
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
      string(APPEND READS "      if (wired[${index}]) top.${port} = from[${index}][n] & VL_MASK_I(${bits});\n")
      list(APPEND inputs ${port})
    else()
      string(APPEND WRITES "      if (wired[${index}]) to[${index}][n] = static_cast<std::int16_t>(top.${port});\n")
    endif()
    math(EXPR index "${index} + 1")
  endif()
endforeach()
set(PORT_COUNT ${index})

# Verilator's scheduler costs as much as a small design's logic. Where every event is an edge of an
# input, and the fall of clk_i is none, a cycle in which only clk_i moves needs two of its regions,
# once each. Any other design, or a Verilator that names things otherwise, goes through eval().
set(RISE "    return false;\n")
set(region V${NAME}___024root___eval)
file(READ ${OUT}/obj/V${NAME}___024root.h root)
set(others ${triggers})
list(FILTER others EXCLUDE REGEX "@\\(posedge clk_i\\)")
set(unmoved true)
foreach(trigger ${others})
  if(trigger MATCHES "@\\((pos|neg)edge ([A-Za-z0-9_]+)\\)" AND CMAKE_MATCH_2 IN_LIST inputs
     AND NOT CMAKE_MATCH_2 STREQUAL clk_i)
    string(APPEND unmoved " && top.${CMAKE_MATCH_2} == top.__Vtrigrprev__TOP__${CMAKE_MATCH_2}")
  else()
    set(root "")
  endif()
endforeach()
if(root MATCHES " __Vtrigrprev__TOP__clk_i;"
   AND triggers MATCHES "index ([0-9]+) is active: @\\(posedge clk_i\\)")
  set(RISE "    if (!(${unmoved})) return false;\n")
  string(APPEND RISE "    top.__VnbaTriggered.clear();\n"
                     "    top.__VnbaTriggered.at(${CMAKE_MATCH_1}) = true;\n")
  if(root MATCHES " __VicoTriggered;")
    string(APPEND RISE "    top.__VicoTriggered.at(0) = true;\n    ${region}_ico(&top);\n")
  endif()
  string(APPEND RISE "    ${region}_nba(&top);\n    return true;\n")
endif()

file(READ ${CMAKE_CURRENT_LIST_DIR}/module.cpp.in template)
string(CONFIGURE "${template}" text @ONLY)
file(WRITE ${OUT}/${NAME}.cpp "${text}")

file(READ ${OUT}/obj/V${NAME}__ver.d rule)
string(REGEX REPLACE "^[^:]*:" "${OUT}/${NAME}.cpp:" rule "${rule}")
file(WRITE ${OUT}/${NAME}.d "${rule}")
