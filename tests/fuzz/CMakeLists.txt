# libFuzzer targets. `run` builds them and gives each its time.

foreach(name listings files recordings cartridges spectrum model1)
  add_test_program(fuzz_${name} ${name}.c common.c)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
