tvchain_sim_library(set tvchain::models tvchain_instruments SOURCES *.cpp */*.cpp)
target_link_libraries(tvchain_set PRIVATE hwy::hwy tvchain::soxr Threads::Threads)
# GCC notes each structure with a complex float in it, whose ABI was another before version 4.4.
target_compile_options(tvchain_set PRIVATE -Wno-psabi)
