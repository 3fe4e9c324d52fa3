# Turns a SystemVerilog module into a library that the harness drives by port name.
find_package(verilator 5 REQUIRED HINTS $ENV{VERILATOR_ROOT})
find_package(Threads REQUIRED)

add_library(tvchain_verilated STATIC ${VERILATOR_ROOT}/include/verilated.cpp
                                     ${VERILATOR_ROOT}/include/verilated_threads.cpp)
target_include_directories(tvchain_verilated SYSTEM PUBLIC ${VERILATOR_ROOT}/include
                                                           ${VERILATOR_ROOT}/include/vltstd)
target_compile_options(tvchain_verilated PRIVATE -O1)
target_link_libraries(tvchain_verilated PUBLIC Threads::Threads)

# tvchain_add_rtl(<name> SOURCES <top file> [more...] [TOP <module>] [PARAMETERS <name>=<value>...])
#
# Makes the library rtl_<name>, whose header "rtl/<name>.hpp" declares tvchain::rtl::<name>().
# TOP defaults to <name>. Modules that SOURCES does not hold are found in the folders of rtl/.
function(tvchain_add_rtl name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "TOP" "SOURCES;PARAMETERS")
  if(NOT arg_TOP)
    set(arg_TOP ${name})
  endif()
  set(out ${CMAKE_CURRENT_BINARY_DIR}/verilated/${name})
  set(flags --top-module ${arg_TOP} +libext+.sv)
  foreach(folder common raster mx82c171 mc13077 as44cc373 mc44002 m61251 boards)
    list(APPEND flags -y ${PROJECT_SOURCE_DIR}/rtl/${folder})
  endforeach()
  list(TRANSFORM arg_PARAMETERS PREPEND -G)
  list(APPEND flags ${arg_PARAMETERS} ${arg_SOURCES})

  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/verilate.cmake)
  add_custom_command(
    OUTPUT ${out}/${name}.cpp
    COMMAND ${CMAKE_COMMAND} -DVERILATOR=${VERILATOR_BIN} -DROOT=${VERILATOR_ROOT} -DNAME=${name}
            -DOUT=${out} "-DFLAGS=${flags}" -P ${script}
    DEPENDS ${script} ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/module.cpp.in ${arg_SOURCES}
    DEPFILE ${out}/${name}.d
    COMMENT "Verilating ${name}"
    VERBATIM)
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/module.hpp.in ${out}/include/rtl/${name}.hpp @ONLY)

  add_library(rtl_${name} STATIC ${out}/${name}.cpp)
  target_include_directories(rtl_${name} PUBLIC ${out}/include)
  target_compile_options(rtl_${name} PRIVATE -O2)
  target_link_libraries(rtl_${name} PUBLIC tvchain_harness PRIVATE tvchain_verilated)
endfunction()
