# The language, the warnings, and how everything is optimised or instrumented.

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS ON)
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra)
# For the product; tests go without.
set(ROMLESS_STRICT -Wconversion -Wshadow -Wmissing-prototypes -Wstrict-prototypes)
if(ROMLESS_WERROR)
  add_compile_options(-Werror)
endif()

if(ROMLESS_TUNE AND NOT CMAKE_CROSSCOMPILING)
  include(CheckCSourceRuns)
  check_c_source_runs("int main(void) { return !__builtin_cpu_supports(\"bmi2\"); }" HAS_BMI2)
  if(HAS_BMI2) # every processor that has it has the others too
    add_compile_options(-mlzcnt -mbmi -mbmi2 -mmovbe)
  endif()
endif()

# With plain code beside GCC's own form, each test links without optimising the library again.
if(ROMLESS_LTO AND CMAKE_C_COMPILER_ID STREQUAL GNU)
  set(ROMLESS_FAT_OBJECTS -ffat-lto-objects)
  set(ROMLESS_QUICK_LINK -fno-lto)
endif()

if(ROMLESS_SANITIZE)
  add_compile_options(-fsanitize=${ROMLESS_SANITIZE} -fno-sanitize-recover=all -g1 -O1)
  add_link_options(-fsanitize=${ROMLESS_SANITIZE})
  # Instrumented, a Z80 that is inlined whole takes many minutes to compile.
  add_compile_definitions(always_inline=unused flatten=unused)
  # GCC's checks hide the ranges of values from -Wconversion. The plain build has it.
  list(REMOVE_ITEM ROMLESS_STRICT -Wconversion)
else()
  # From -O2 up a last call is a jump. __OPTIMIZE__ would be true at -O1 and -Og as well.
  add_compile_definitions($<$<CONFIG:Release,RelWithDebInfo,MinSizeRel>:ROMLESS_OPTIMISED>)
endif()
if(ROMLESS_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
