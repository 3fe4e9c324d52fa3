include(cmake/tvchain_rtl.cmake)

tvchain_sim_library(harness tvchain::models Threads::Threads)

file(GLOB core_lists CONFIGURE_DEPENDS cores/*.cmake)
foreach(core_list ${core_lists})
  include(${core_list})
endforeach()
