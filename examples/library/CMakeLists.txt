cmake_minimum_required(VERSION 3.20)
project(square C)

find_package(romless 1 REQUIRED)
add_executable(square square.c)
target_link_libraries(square PRIVATE romless::romless)
