find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_package(Threads REQUIRED)
find_library(CMOCKA cmocka)
find_library(Z80EX z80ex)

# A program that sees the library's insides.
function(add_test_program name)
  add_executable(${name} ${ARGN})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/src .)
  target_compile_definitions(${name} PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE romless_static Threads::Threads
                        ${LIBSPECTRUM_LINK_LIBRARIES} ${LIBSNDFILE_LINK_LIBRARIES})
  target_link_options(${name} PRIVATE ${ROMLESS_QUICK_LINK})
endfunction()

if(CMOCKA AND Z80EX)
  file(GLOB support CONFIGURE_DEPENDS unit/common/*.c differential/common/*.c)
  if(support)
    add_library(test_support STATIC ${support})
    target_include_directories(test_support PRIVATE ${PROJECT_SOURCE_DIR}/src .)
    target_link_libraries(test_support PUBLIC romless_static ${CMOCKA} ${Z80EX})
  else()
    add_library(test_support INTERFACE)
    target_link_libraries(test_support INTERFACE ${CMOCKA} ${Z80EX})
  endif()

  file(GLOB programs CONFIGURE_DEPENDS unit/*.c differential/*.c)
  foreach(source ${programs})
    cmake_path(GET source STEM name)
    if(source MATCHES "/unit/[^/]*$")
      set(name test_${name})
      add_test(NAME ${name} COMMAND ${name})
    endif()
    add_test_program(${name} ${source})
    target_link_libraries(${name} PRIVATE test_support)
  endforeach()
else()
  message(STATUS "No unit tests: they need cmocka and z80ex")
endif()

file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
foreach(script ${scripts})
  cmake_path(GET script STEM name)
  add_test(NAME cli_${name} COMMAND Python3::Interpreter -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(cli_${name} PROPERTIES ENVIRONMENT ROMLESS=$<TARGET_FILE:romless>)
endforeach()

add_test(NAME conformance
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/conformance/check --timing
                 --known-failures ${CMAKE_CURRENT_SOURCE_DIR}/conformance/known-failures.txt
                 $<TARGET_FILE:romless> ${CMAKE_CURRENT_SOURCE_DIR}/conformance/cases
                 ${PROJECT_SOURCE_DIR}/bench/zx48 ${PROJECT_SOURCE_DIR}/bench/trs80)

if(ROMLESS_FUZZ)
  add_subdirectory(fuzz)
endif()

add_executable(bench_machines ${PROJECT_SOURCE_DIR}/bench/machines.c)
target_link_libraries(bench_machines PRIVATE romless_static Threads::Threads)
target_link_options(bench_machines PRIVATE ${ROMLESS_QUICK_LINK})
