cmake_minimum_required(VERSION 3.25)
project(own_rtl LANGUAGES CXX)

find_package(tvchain REQUIRED COMPONENTS verify)

tvchain_add_rtl(my_ramdac SOURCES my_ramdac.sv)

add_executable(check_my_ramdac check_my_ramdac.cpp)
target_link_libraries(check_my_ramdac PRIVATE rtl_my_ramdac tvchain::verify)

enable_testing()
add_test(NAME my_ramdac COMMAND check_my_ramdac)
