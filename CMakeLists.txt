cmake_minimum_required(VERSION 3.20)

file(STRINGS include/romless.h version_line REGEX "#define ROMLESS_VERSION")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(romless VERSION ${version} LANGUAGES C
        DESCRIPTION "ZX Spectrum and HT-1080Z (TRS-80 Model I) that need no ROM")

option(ROMLESS_LTO "Optimise across files" ON)
option(ROMLESS_WERROR "Treat warnings as errors" OFF)
option(ROMLESS_WINDOW "Build the window, if SDL2 is there" ON)
option(ROMLESS_TESTS "Build the tests, if cmocka is there" ON)
option(ROMLESS_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
set(ROMLESS_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/Compiler.cmake)
include(cmake/Library.cmake)
add_subdirectory(app)
if(ROMLESS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
