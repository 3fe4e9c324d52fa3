tvchain_sim_library(view tvchain_media)

find_package(SDL2 2.0.14 CONFIG)
if(SDL2_FOUND)
  target_link_libraries(tvchain_view PRIVATE SDL2::SDL2)
  target_compile_definitions(tvchain_view PRIVATE TVCHAIN_HAS_SDL)
endif()
