find_library(TVCHAIN_SOXR_LIBRARY soxr REQUIRED)

tvchain_sim_library(set tvchain::models SOURCES *.cpp */*.cpp)
target_link_libraries(tvchain_set PRIVATE hwy::hwy ${TVCHAIN_SOXR_LIBRARY})
