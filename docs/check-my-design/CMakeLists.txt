cmake_minimum_required(VERSION 3.25)
project(bench LANGUAGES CXX)

find_package(tvchain 0.1 REQUIRED COMPONENTS television)
find_package(verilator REQUIRED HINTS $ENV{VERILATOR_ROOT})

add_executable(bench bench.cpp)
verilate(bench SOURCES my_vga.sv)
target_link_libraries(bench PRIVATE tvchain::television)
