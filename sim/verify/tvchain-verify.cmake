# The component `verify`: the targets tvchain::harness and tvchain::verify, and tvchain_add_rtl.
find_dependency(fmt)
find_dependency(Threads)
find_dependency(ZLIB)
include(${CMAKE_CURRENT_LIST_DIR}/tvchain-verify-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/tvchain_rtl.cmake)
set(tvchain_verify_FOUND TRUE)
