# A user's project. It fetches the source when given TVCHAIN_URL, and else finds an installation.
cmake_minimum_required(VERSION 3.25)
project(white CXX)

if(TVCHAIN_URL)
  include(FetchContent)
  FetchContent_Declare(tvchain GIT_REPOSITORY ${TVCHAIN_URL} GIT_TAG main)
  FetchContent_MakeAvailable(tvchain)
else()
  find_package(tvchain 0.1 REQUIRED)
endif()

add_executable(white main.cpp)
target_link_libraries(white PRIVATE tvchain::models)

if(TARGET tvchain::television)
  add_executable(round_trip round_trip.cpp)
  target_link_libraries(round_trip PRIVATE tvchain::television)
endif()
