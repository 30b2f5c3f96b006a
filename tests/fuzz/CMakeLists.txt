# libFuzzer targets. `run` builds them and gives each its time.

foreach(name listings files recordings cartridges spectrum model1)
  add_test_program(fuzz_${name} ${name}.c common.c)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()

# Instrumented, a Z80 that is inlined whole or optimised takes clang many minutes.
file(GLOB processors ${PROJECT_SOURCE_DIR}/src/*/cpu*.c)
set_source_files_properties(${processors} TARGET_DIRECTORY romless_static
                            PROPERTIES COMPILE_OPTIONS "-O0;-Dalways_inline=unused")
