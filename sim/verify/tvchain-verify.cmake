# The component `verify`: the targets tvchain::harness and tvchain::verify, and tvchain_add_rtl.
if(NOT tvchain_television_FOUND)
  return()
endif()
include(${CMAKE_CURRENT_LIST_DIR}/tvchain-verify-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/tvchain_rtl.cmake)
set(tvchain_verify_FOUND TRUE)
